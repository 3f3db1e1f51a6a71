import type { FlagMeaning } from '../../shared/model/products';
import type { Dataset } from '../containers/container';
import { numbersAttribute, textAttribute } from '../containers/lookup';

const ALL_BITS = -1;

function inWords(meaning: string): string {
  return meaning.replaceAll('__', ': ').replaceAll('_', ' ').trim();
}

/** REMSS numbers its meanings, as "0=text; 1=text" or "0_text 1_text", and lists too few masks. */
function numberedMeanings(text: string): [number, string][] | undefined {
  const items = text.includes('=') ? text.split(/[;,]\s*(?=\d+\s*=)/) : text.split(/\s+/);
  const matches = items.map((item) => /^(\d+)\s*[=_]\s*(.*?);?$/s.exec(item.trim()));
  if (!matches.every((match) => match !== null)) return undefined;
  const numbered = matches.map((match): [number, string] => [Number(match[1]), match[2]]);
  // A CF meaning may start with a digit by chance, as in "11_um_test".
  return text.includes('=') || numbered.every(([number], at) => number === at)
    ? numbered
    : undefined;
}

/** Decodes CF's `flag_meanings` with `flag_masks`, `flag_values` or both. */
export function flagMeanings({ attributes }: Dataset): FlagMeaning[] | undefined {
  const text = textAttribute(attributes, 'flag_meanings');
  if (!text) return undefined;
  const masks = numbersAttribute(attributes, 'flag_masks');
  const values = numbersAttribute(attributes, 'flag_values');

  const numbered = numberedMeanings(text);
  if (numbered) {
    const areBits = masks.length > 0 && values.length === 0;
    return numbered.map(([number, meaning]) => ({
      meaning: inWords(meaning),
      mask: areBits ? 2 ** number : ALL_BITS,
      value: areBits ? 2 ** number : number,
    }));
  }

  const words = text.split(/\s+/);
  return words.slice(0, Math.max(masks.length, values.length)).map((word, at) => {
    const mask = masks[at] ?? ALL_BITS;
    const value = values[at] ?? mask;
    const place = values.length ? `value ${value}` : `bit ${Math.log2(Math.abs(mask))}`;
    const repeated = words.indexOf(word) !== words.lastIndexOf(word);
    return { meaning: repeated ? `${inWords(word)} (${place})` : inWords(word), mask, value };
  });
}
