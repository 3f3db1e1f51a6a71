import { neutralField } from '../../shared/model/field-names';
import type { ImageField } from '../../shared/model/products';
import { storedImage } from './image-field';
import { FILL } from './packing';

/** REMSS's own definitions of its levels, by the bits of `l2p_flags` that cause them. Worst first. */
const LEVELS: [bits: number[], level: number][] = [
  [[1, 2, 3, 4, 6, 7, 8], 1], // land, ice, lake, river, glint, interference, other
  [[5], 2], // rain
  [[9], 3], // diurnal warming
  [[10, 11, 12, 13, 14, 15], 4], // possible error
];

function levelOf(flags: number): number {
  if (Number.isNaN(flags)) return flags;
  return LEVELS.find(([bits]) => bits.some((bit) => (flags >> bit) & 1))?.[1] ?? 5;
}

/** TMI version 4 leaves `quality_level` as fill wherever it is not 1, even in rain. */
export function qualityFromRemssFlags({ image }: ImageField): ImageField {
  const info = { ...neutralField('flag_quality'), nativeName: 'l2p_flags' };
  return storedImage(info, image, image.read, { decode: levelOf, whyMissing: () => FILL });
}
