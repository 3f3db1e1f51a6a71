/** A QC variable, of numbers or of characters, as flags. */
import { type Container, type Dataset, valueCount } from '../../containers/container';
import { numbersAttribute, readNumbers, readStrings, textAttribute } from '../../containers/lookup';
import { flagMeanings } from '../flag-meanings';
import { type Flags, flagText } from './flags';

function eachFlag(dataset: Dataset): ArrayLike<number | string> {
  if (dataset.type !== 'other') return readNumbers(dataset);
  const texts = dataset.readText ? readStrings(dataset) : [];
  const width = valueCount(dataset.shape) / texts.length;
  return width > 1 ? texts.flatMap((text) => [...text.padEnd(width)]) : texts;
}

function declaredMeanings({ attributes, type }: Dataset): Flags['meanings'] {
  const prefix = 'flag_meanings' in attributes ? '' : 'quality_control_';
  const meanings = textAttribute(attributes, `${prefix}flag_meanings`)?.split(/[\s,]+/) ?? [];
  const listed = textAttribute(attributes, `${prefix}flag_values`)
    ?.split(/[\s,]+/)
    .map((text) => text.replace(/(?<=\d)b$/, ''));
  const numbers = numbersAttribute(attributes, `${prefix}flag_values`);
  // SeaDataNet's flags are the codes of characters.
  const values =
    listed ??
    numbers.map((code) =>
      type === 'char' && code >= 48 ? String.fromCharCode(code) : String(code),
    );
  if (values.length === 0 || values.length !== meanings.length) return undefined;
  return new Map(values.map((value, at) => [flagText(value), meanings[at]]));
}

export function storedFlags(container: Container, dataset: Dataset): Flags {
  const { name, attributes, type } = dataset;
  const fills = type === 'char' ? [0] : numbersAttribute(attributes, '_FillValue');
  const known = new Map<number | string, number>();
  const codes = Uint32Array.from(eachFlag(dataset), (flag) => {
    if (!known.has(flag)) known.set(flag, known.size);
    return known.get(flag) as number;
  });
  const meanings = declaredMeanings(dataset);

  function textOf(flag: number | string): string {
    if (typeof flag === 'string') return flagText(flag);
    if (Number.isNaN(flag) || (fills.includes(flag) && !meanings?.has(String(flag)))) return '';
    return flagText(type === 'char' ? String.fromCharCode(flag) : String(flag));
  }

  const own = ['conventions', 'quality_control_conventions', 'standard_name', 'long_name'].map(
    (key) => textAttribute(attributes, key),
  );
  const global = ['Conventions', 'data_type', 'naming_authority'].map((key) =>
    textAttribute(container.attributes, key),
  );
  const bits = 'flag_masks' in attributes ? flagMeanings(dataset) : undefined;
  return {
    name,
    texts: [...known.keys()].map(textOf),
    codes,
    meanings: bits ? undefined : meanings,
    bits,
    convention: [...own, ...global].join(' '),
  };
}
