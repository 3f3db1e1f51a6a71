/** A heading as words, so that each of them is either understood or known not to be. */
import type { DateOrder } from '../series/dates';
import { REGION_NAME } from '../series/zones';
import { factorOf } from '../units';

export interface Column {
  index: number;
  /** As written. */
  heading: string;
  /** From the row of units, else from brackets. */
  units: string;
  /** The heading and its row of units together. */
  text: string;
  /** In lower case, without the phrases below. `name` has those outside brackets. */
  name: string[];
  words: string[];
  /** Such as "days since 1950-01-01". */
  epoch?: string;
  /** An offset or a region. */
  zone?: string;
  dateOrder?: DateOrder;
  /** As in "temp_5m". */
  depthM?: number;
}

const LONGEST_HEADING = 200;

const EPOCH = /[a-z]+[ _]+since[ _]+\d[^)\]]*/i;
const OFFSET =
  /(?:UTC?|GMT) ?[-+−] ?\d\d?(?:[:.]?\d\d?)?|(?<![\w:])[-+−](?:\d\d?:\d\d|\d{4}|\d\d?(?= ?h?[)\]]))/i;
const DATE_FORMAT =
  /(?<![a-z])(?:(?<ymd>[yj]{2,4}[-/. ]?mm?m?[-/. ]?(?:dd?|tt))|(?<dmy>(?:dd?|tt)[-/. ]?(?:mon|mm?m?)[-/. ]?[yja]{2,4})|mm?[-/. ]?dd?[-/. ]?y{2,4}|mon\/day\/yr)T?/i;
const CLOCK_FORMAT = /(?<![a-z])(?:hh?(?:24)?:m[mi]|hh[ .]?m[mi])(?::?ss)?(?:\.[sf]+)?/i;
const DEPTH = /(?<![\d.])-?(\d+(?:[.,p]\d+)?) ?(m|meters?|metres?|cm|ft|dbar)(?![a-z/])/i;
/** Serial numbers and standards. */
const LABELS =
  /\([^()]*S\/N[^()]*\)|S\/N ?: ?\d+|ISO[- ]?8601|WGS[- ]?84|IP?TS[- ]?(90|68)|EPSG:? ?\d+/gi;
const BRACKETS = /[([{]([^)\]}]*)[)\]}]?/g;

/** Words that people run together, as in "watertemp" or "datetimeutc". */
const PARTS =
  'temperature|temperatur|temp|tmp|ctd|sea|surface|surf|water|wasser|air|luft|sst|insitu|buoy|ship|date|time|stamp|zone|offset|utc|gmt|local|obs|observation|iso|and|ofday|latitude|longitude|lat|lon|degrees|deg|min|sec|platform|station|wmo|name|number|id|qc|flag|depth|adjusted';
const COMPOUND = new RegExp(`^(${PARTS})+[cfk]?$`);
const PART = new RegExp(`${PARTS}|[cfk]$`, 'g');

function wordsOf(text: string): string[] {
  const spaced = text.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll}{2})/gu, ' ');
  const words = spaced.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
  return words.flatMap((word) => (COMPOUND.test(word) ? (word.match(PART) ?? []) : word));
}

export function describeColumn(heading: string, index: number, unitsCell = ''): Column {
  const below = unitsCell.replace(/^[#([]+|[)\]]$/g, '').trim();
  const text = (below ? `${heading} (${below})` : heading).slice(0, LONGEST_HEADING);
  let rest = text.replace(LABELS, ' ');

  function take(pattern: RegExp, word = ''): RegExpExecArray | null {
    const match = pattern.exec(rest);
    rest = rest.replace(pattern, ` ${word} `);
    return match;
  }

  const [epoch, region] = [take(EPOCH, 'time'), take(REGION_NAME)];
  rest = rest.replaceAll('_', ' ');
  const [offset, format] = [take(OFFSET), take(DATE_FORMAT, 'date')];
  take(CLOCK_FORMAT, 'hhmm');
  const depth = take(DEPTH);
  const words = wordsOf(rest);
  const name = wordsOf(rest.replace(BRACKETS, ' '));
  const orders: DateOrder[] = ['ymd', 'dmy'];
  return {
    index,
    heading,
    units: below || ([...text.matchAll(BRACKETS)].at(0)?.[1].trim() ?? ''),
    text,
    name: name.length ? name : words,
    words,
    epoch: epoch?.[0].trim(),
    zone: (region ?? offset)?.[0],
    dateOrder: format ? (orders.find((order) => format.groups?.[order]) ?? 'mdy') : undefined,
    depthM: depth
      ? Number(depth[1].replace(/[,p]/i, '.')) * (factorOf('length', depth[2]) ?? 1)
      : undefined,
  };
}

/** A pattern for any one of these words. */
export function anyOf(words: string): RegExp {
  return new RegExp(`^(${words.trim().split(/\s+/).join('|')})$`, 'u');
}

export function hasWord({ words }: Column, pattern: RegExp): boolean {
  return words.some((word) => pattern.test(word));
}

/** What `parse` makes of the column's units, or else of its last words. */
export function unitOf<T>(
  { units, words }: Column,
  parse: (units: string) => T | undefined,
): T | undefined {
  const endings = [3, 2, 1]
    .filter((count) => count < words.length)
    .map((count) => words.slice(-count).join(' '));
  return [units, ...units.split(/[,;]/), ...endings].map(parse).find((unit) => unit !== undefined);
}
