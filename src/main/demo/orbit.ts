/** Where the demo's satellites look: a southbound night pass over Fiji and the date line. */
import {
  addScaled,
  cross,
  normalise,
  scale,
  toVector,
  type Vector,
} from '../../shared/model/sphere';
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../../shared/model/units';
import { modisScanAngleDeg, SCANNERS, zenithFromScanAngleDeg } from '../physics/scan-geometry';
import { ROWS_PER_SCAN, SCAN_PERIOD_MS } from '../products/modis/metadata';

export const START_MS = Date.UTC(2012, 7, 15, 13, 50);
export const SCANS = 120;
export const ROWS = SCANS * ROWS_PER_SCAN;
export const COLS = SCANNERS.MODIS.cols;
export const SYNTHETIC_NOTE = 'SYNTHETIC demo scene made by Swathscope; nothing in it was measured';

const KM_PER_SCAN = 10;
const HEADING = 193 * RADIANS_PER_DEGREE;
const CENTRE = toVector(-18.5, 176);
const EAST = normalise(cross([0, 0, 1], CENTRE));
const FORWARD = addScaled(scale(cross(CENTRE, EAST), Math.cos(HEADING)), EAST, Math.sin(HEADING));
const SIDEWAYS = cross(CENTRE, FORWARD);

/** The place at these distances from the middle of the granule. */
export function groundPoint(alongKm: number, acrossKm: number): Vector {
  const along = alongKm / EARTH_RADIUS_KM;
  const across = acrossKm / EARTH_RADIUS_KM;
  const onTrack = addScaled(scale(CENTRE, Math.cos(along)), FORWARD, Math.sin(along));
  return addScaled(scale(onTrack, Math.cos(across)), SIDEWAYS, Math.sin(across));
}

/** When Aqua is abreast of a place. */
export function timeAbreastMs(alongKm: number): number {
  return START_MS + (alongKm / KM_PER_SCAN + (SCANS - 1) / 2) * SCAN_PERIOD_MS;
}

export function scanMiddleKm(scan: number): number {
  return (scan - (SCANS - 1) / 2) * KM_PER_SCAN;
}

export interface ColumnView {
  zenithDeg: number;
  acrossKm: number;
  /** How far apart the detectors look. Above 1 km, scans overlap: the bow tie. */
  detectorStepKm: number;
}

export function columnView(col: number): ColumnView {
  const { altitudeKm } = SCANNERS.MODIS;
  const angleDeg = modisScanAngleDeg(col);
  const zenithDeg = zenithFromScanAngleDeg(angleDeg, altitudeKm);
  const arc = (zenithDeg - angleDeg) * RADIANS_PER_DEGREE;
  const rangeKm = (EARTH_RADIUS_KM * Math.sin(arc)) / Math.sin(angleDeg * RADIANS_PER_DEGREE);
  return {
    zenithDeg: Math.abs(zenithDeg),
    acrossKm: arc * EARTH_RADIUS_KM,
    detectorStepKm: rangeKm / altitudeKm / Math.cos(arc),
  };
}
