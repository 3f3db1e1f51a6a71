import { polygonContains } from 'd3-polygon';
import type { Basin } from '../../shared/api/contamination';

const ARCTIC_DEG = 66.5;
const SOUTHERN_OCEAN_DEG = -60;

/** Longitude and latitude. The edges run over land, and south from the three capes. */
// biome-ignore format: a row for each stretch of the outline
const ATLANTIC: [number, number][] = [
  [-67.3, -61], [-67.3, -55.5], [-71, -50], [-68, -18], [-76.5, -5], [-76.5, 7],
  [-77.5, 8.2], [-78.5, 9.15], [-79.7, 9.15], [-80.5, 8.6], [-82, 8.6], [-83.5, 9.7],
  [-85, 11], [-87, 14.3], [-91, 15.5], [-95, 17.2], [-100, 20], [-105, 67],
  [60, 67], [60, 37], [36, 31], [32.3, 30.5], [25, 10], [20, -34], [20, -61],
];

// biome-ignore format: a row for each stretch of the outline
const INDIAN: [number, number][] = [
  [20, -61], [20, 37], [99, 37], [99.3, 12], [98.7, 9], [100.4, 6.5], [103.5, 1.7],
  [103, -2], [106, -6.3], [114, -8.1], [125, -9], [131, -13], [147, -37], [147, -61],
];

export function basinOf(latDeg: number, lonDeg: number): Basin {
  if (latDeg > ARCTIC_DEG || latDeg < SOUTHERN_OCEAN_DEG) return 'polar';
  if (polygonContains(ATLANTIC, [lonDeg, latDeg])) return 'atlantic';
  return polygonContains(INDIAN, [lonDeg, latDeg]) ? 'indian' : 'pacific';
}
