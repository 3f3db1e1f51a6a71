import type { Sensor } from '../../shared/model/products';
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../../shared/model/units';

interface Scanner {
  /** Nominal. An error of 20 km moves the scan angle by 0.2° at the edge of the swath. */
  altitudeKm: number;
  /** Of the full-resolution product. */
  cols: number;
  rowsPerScan: number;
}

export const SCANNERS: Record<Sensor, Scanner> = {
  MODIS: { altitudeKm: 705, cols: 1354, rowsPerScan: 10 },
  VIIRS: { altitudeKm: 829, cols: 3200, rowsPerScan: 16 },
  AVHRR: { altitudeKm: 833, cols: 2048, rowsPerScan: 1 },
  VIRS: { altitudeKm: 402, cols: 261, rowsPerScan: 1 },
  ABI: { altitudeKm: 35_786, cols: 5424, rowsPerScan: 1 },
};

export function isFullWidth({ sensor, cols }: { sensor?: Sensor; cols: number }): boolean {
  return sensor !== undefined && SCANNERS[sensor].cols === cols;
}

/** The zenith angle at the ground, from the angle off nadir at the sensor, on a sphere. */
export function zenithFromScanAngleDeg(angleDeg: number, altitudeKm: number): number {
  const ratio = (EARTH_RADIUS_KM + altitudeKm) / EARTH_RADIUS_KM;
  return Math.asin(ratio * Math.sin(angleDeg * RADIANS_PER_DEGREE)) / RADIANS_PER_DEGREE;
}

/** MODIS samples at equal steps of the angle that 1 km subtends at nadir. */
export function modisScanAngleDeg(col: number): number {
  const { cols, altitudeKm } = SCANNERS.MODIS;
  return (col - (cols - 1) / 2) / altitudeKm / RADIANS_PER_DEGREE;
}

/** A swath whose zenith angle stays above this was cut from one side of the track. */
const NEAR_NADIR_DEG = 3;

/** From each column's mean zenith angle, the one under the satellite: fractional, and infinite where nadir was cut away. */
export function nadirColumn(means: Float64Array): number {
  const valid = [...means.keys()].filter((col) => !Number.isNaN(means[col]));
  const least = valid.reduce((low, col) => Math.min(low, means[col]), Number.POSITIVE_INFINITY);
  if (least > NEAR_NADIR_DEG) {
    const first = means[valid[0]];
    const last = means[valid[valid.length - 1]];
    // Whole degrees make the minimum a plateau, so compare values, not columns.
    if (first - least < 1 && first <= last) return Number.NEGATIVE_INFINITY;
    if (last - least < 1) return Number.POSITIVE_INFINITY;
  }
  const lowest = valid.filter((col) => means[col] < least + 1e-3);
  return (lowest[0] + lowest[lowest.length - 1]) / 2;
}
