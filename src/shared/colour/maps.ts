import { rgb } from 'd3-color';
import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolatePuOr,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';
import { QUALITY_NAMES } from '../model/field-names';

interface ColourMap {
  label: string;
  /** A CSS colour for a share from 0 to 1. */
  at(share: number): string;
}

const LEVELS = QUALITY_NAMES.length;

export const COLOUR_MAPS = {
  viridis: { label: 'Viridis', at: interpolateViridis },
  inferno: { label: 'Inferno', at: interpolateInferno },
  cividis: { label: 'Cividis', at: interpolateCividis },
  greys: { label: 'Grey (cold is white)', at: interpolateGreys },
  blueRed: { label: 'Blue to red', at: (share) => interpolateRdBu(1 - share) },
  purpleOrange: { label: 'Purple to orange', at: interpolatePuOr },
  levels: {
    label: 'Six steps',
    at: (share) =>
      interpolateViridis(Math.min(LEVELS - 1, Math.floor(share * LEVELS)) / (LEVELS - 1)),
  },
} satisfies Record<string, ColourMap>;

export type ColourMapName = keyof typeof COLOUR_MAPS;

/** Divisible by the number of quality levels, so that their steps are even. */
export const COLOUR_TABLE_SIZE = 252;

/** Red, green, blue and alpha of each entry. The map and its colour bar both draw from this. */
export function colourTable(name: ColourMapName): Uint8Array {
  const table = new Uint8Array(4 * COLOUR_TABLE_SIZE);
  for (let entry = 0; entry < COLOUR_TABLE_SIZE; entry++) {
    const { r, g, b } = rgb(COLOUR_MAPS[name].at((entry + 0.5) / COLOUR_TABLE_SIZE));
    table.set([r, g, b, 255], 4 * entry);
  }
  return table;
}
