/** A SYNTHETIC VIIRS night swath of just over 2²² pixels, which the window takes strip by strip. */
import { writeL2p, writeL4 } from './write-scenes';

export const ROWS = 2200;
export const COLS = 2000;
/** The one pixel that the producer flags as ice. */
export const ICE = { row: 2100, col: 300 };

export const latOf = (row) => 0.005 * row;
export const lonOf = (col) => -150 + 0.005 * col;
/** The producer's SST: 280 K in the first 1,100 rows and 300 K in the rest. */
const sstOf = (row) => (row < ROWS / 2 ? 280 : 300);
/** In the eastern half the columns alternate by 1 K, which fails a uniformity limit under that. */
const ripple = (col) => (col < COLS / 2 ? 0 : col % 2);

export function writeLargeSwath() {
  const flags = new Int16Array(ROWS * COLS);
  flags[ICE.row * COLS + ICE.col] = 4;
  return writeL2p(
    ROWS,
    COLS,
    {
      lat: latOf,
      lon: (_, col) => lonOf(col),
      sea_surface_temperature: sstOf,
      brightness_temperature_11um: (_, col) => 295 + ripple(col),
      brightness_temperature_12um: (_, col) => 293 + ripple(col),
      satellite_zenith_angle: (_, col) => Math.abs(col - COLS / 2) / 100,
      l2p_flags: {
        values: flags,
        attributes: { flag_masks: Int16Array.of(4), flag_meanings: 'ice' },
      },
    },
    { sensor: 'VIIRS', platform: 'NPP' },
  );
}

/** 300 K under the whole swath. */
export const writeReference = () => writeL4([-1, 12], [-151, -139], () => 300);
