/** What a QC flag says of its value. */
import { counted } from '../../../shared/model/format';
import { type FlagMeaning, flagHolds } from '../../../shared/model/products';
import { offer } from '../../../shared/model/read-options';

/** In rising order, so that the greatest of several flags' verdicts holds. */
export const NO_FLAG = 0;
const GOOD = 1;
export const UNCHECKED = 2;
export const BAD = 3;

/** A flag for each value, as one of a few texts. A blank text is no flag. */
export interface Flags {
  name: string;
  texts: string[];
  /** Indexes into `texts`. */
  codes: ArrayLike<number>;
  /** The meaning of each text, or of each bit, where the file declares them. */
  meanings?: Map<string, string>;
  bits?: FlagMeaning[];
  /** Whatever in the file may name its convention. */
  convention?: string;
}

interface FlagScale {
  name: string;
  judge(text: string): number;
  isGuess?: boolean;
}

function listed(name: string, good: string, unchecked = ''): FlagScale {
  const holds = (list: string, text: string): boolean => list.split(' ').includes(text);
  return {
    name,
    judge(text) {
      if (holds(good, text)) return GOOD;
      return holds(unchecked, text) ? UNCHECKED : BAD;
    },
  };
}

/** Good, probably good, changed, nominal and interpolated. IMOS and SeaDataNet number theirs alike. */
const ARGO = listed("Argo's and OceanSITES's scale", '1 2 5 7 8', '0');
const QARTOD = listed("QARTOD's scale", '1', '2');
const IMOS_LETTERS = listed("IMOS's and SAMOS's letters", 'Z');
const WOCE = listed("WOCE's scale", '2 6', '1');
const ODV = listed("Ocean Data View's scale", '0', '1');
const GHRSST = listed("GHRSST's levels", '4 5');

const YES = /^(1|t|true|y|yes)$/i;
const YES_OR_NO = /^([01tfyn]|true|false|yes|no)$/i;
const UNCHECKED_WORDS =
  /no qc|not (evaluated|checked|tested|assessed|applied|performed)|no (quality )?control|unchecked|unknown|untested/;
const BAD_WORDS =
  /bad|fail|suspect|suspicious|question|doubt|erro|invalid|reject|spike|missing|no data|malfunction|out of|exceed|poor|worst|low quality|unacceptable|incorrect|inconsistent|outlier|\bnot? (good|ok|valid|pass|accept|us)/;
const GOOD_WORDS =
  /good|pass|\bok\b|accept|best|excellent|valid|correct|nominal|changed|interpolated|estimated|high quality/;

/** Undefined for words that pass no judgement, such as "daytime". */
function judgeWords(meaning: string): number | undefined {
  const words = meaning.toLowerCase().replace(/[_-]/g, ' ');
  if (UNCHECKED_WORDS.test(words)) return UNCHECKED;
  if (/^no (known )?(error|problem|flag|fail)/.test(words)) return GOOD;
  if (BAD_WORDS.test(words)) return BAD;
  return GOOD_WORDS.test(words) ? GOOD : undefined;
}

function declaredScale({ meanings, bits }: Flags): FlagScale | undefined {
  const name = 'its declared meanings';
  const faults = bits?.filter(({ meaning }) => judgeWords(meaning) === BAD) ?? [];
  if (faults.length > 0)
    return {
      name,
      judge: (text) => (faults.some((bit) => flagHolds(bit, Number(text))) ? BAD : GOOD),
    };
  if (![...(meanings?.values() ?? [])].some((meaning) => judgeWords(meaning) === GOOD))
    return undefined;
  return { name, judge: (text) => judgeWords(meanings?.get(text) ?? '') ?? BAD };
}

function conventionalScale(
  { name, convention = '' }: Flags,
  seen: string[],
): FlagScale | undefined {
  const all = (pattern: RegExp): boolean => seen.every((text) => pattern.test(text));
  const context = `${name} ${convention}`;
  if (seen.every((text) => judgeWords(text) !== undefined))
    return { name: 'its words', judge: (text) => judgeWords(text) ?? BAD };
  if (/^(is.?)?(valid(ity)?|good|ok|usable)$/i.test(name) && all(YES_OR_NO))
    return { name: 'its name', judge: (text) => (YES.test(text) ? GOOD : BAD) };
  if (
    /^(is.?)?(invalid|bad|outlier|spike|suspect|(reject|discard)(ed)?|excluded?)$/i.test(name) &&
    all(YES_OR_NO)
  )
    return { name: 'its name', judge: (text) => (YES.test(text) ? BAD : GOOD) };
  if (/imos|samos|quality.control/i.test(context) && all(/^[A-Z]$/) && seen.includes('Z'))
    return IMOS_LETTERS;
  if (!all(/^\d$/)) return undefined;
  if (/^qv:odv/i.test(name)) return ODV;
  if (/qartod|qc.agg/i.test(context)) return QARTOD;
  if (/woce|flag_w$/i.test(context)) return WOCE;
  if (/^quality.level$/i.test(name) && all(/[0-5]/)) return GHRSST;
  if (/argo|oceansites|imos|seadatanet|copernicus/i.test(context)) return ARGO;
  // A 0 is good on some scales and unchecked on others.
  const isUsual =
    /(^|[^a-z])qc|qc$|quality.control/i.test(name) && all(/[1-49]/) && seen.includes('1');
  return isUsual
    ? { ...listed('the scale that Argo and QARTOD share', '1 2'), isGuess: true }
    : undefined;
}

/** "01" and "1.0" are the flag 1. */
export function flagText(cell: string): string {
  const text = cell.trim().replace(/^b'(.*)'$/, '$1');
  return /^-?\d+([.,]0*)?$/.test(text) ? String(Number.parseInt(text, 10)) : text;
}

export interface Judgement {
  verdictAt(index: number): number;
  /** How the flag was understood. */
  readAs: string;
  warnings: string[];
}

const MOST_LISTED = 8;

function listOf(texts: string[]): string {
  return texts.slice(0, MOST_LISTED).join(', ') + (texts.length > MOST_LISTED ? ', …' : '');
}

/** `goodFlags` is the user's list. It replaces a known scale only for the flag of the temperature itself. */
export function judgeFlags(flags: Flags, isOfSst: boolean, goodFlags?: string): Judgement {
  const { name, texts, codes } = flags;
  const seen = texts.filter(Boolean).sort();
  const unapplied = { verdictAt: () => NO_FLAG, readAs: 'not applied', warnings: [] };
  if (seen.length === 0) return { ...unapplied, readAs: 'blank throughout' };
  if (goodFlags === 'any') return unapplied;
  const known = declaredScale(flags) ?? conventionalScale(flags, seen);
  const given = goodFlags && listed('--good-flags', goodFlags.split(',').map(flagText).join(' '));
  const scale = given && (isOfSst || !known || known.isGuess) ? given : known;
  if (!scale) {
    const remedy = offer('goodFlags', seen.slice(0, 3));
    const warning = `The flag "${name}" holds ${listOf(seen)}, on a scale that is not known, so it is not applied and bad values may be kept. Good values can be listed with commas. ${remedy}.`;
    return { ...unapplied, warnings: [warning] };
  }
  const verdicts = texts.map((text) => (text ? scale.judge(text) : NO_FLAG));
  const [bad, kept] = [true, false].map((isBad) =>
    seen.filter((text) => (scale.judge(text) === BAD) === isBad),
  );
  const outcome = [kept.length && `keeps ${listOf(kept)}`, bad.length && `rejects ${listOf(bad)}`];
  const readAs = `${scale.name}: ${outcome.filter(Boolean).join('; ')}`;
  const guess = `The flag "${name}" names no scale, and is read by ${readAs}. If that is wrong, list the good values with --good-flags.`;
  return {
    verdictAt: (index) => verdicts[codes[index]] ?? NO_FLAG,
    readAs,
    warnings: scale.isGuess && seen.length > 1 ? [guess] : [],
  };
}

export function describeUnchecked(count: number): string[] {
  return count ? [`By their flags, ${counted(count, 'SST value')} had no QC. They are kept.`] : [];
}
