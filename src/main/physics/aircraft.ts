/** Where a cross-track scanner on an aircraft looks. */
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../../shared/model/units';
import { zenithFromScanAngleDeg } from './scan-geometry';

/** Scan angle is positive to the right, roll with the right wing down, and pitch with the nose up. */
export interface Attitude {
  scanDeg: number;
  rollDeg: number;
  pitchDeg: number;
  headingDeg: number;
  altitudeKm: number;
}

export interface AircraftView {
  /** Off nadir, with the sign of the side that it looks to. */
  nadirDeg: number;
  zenithDeg: number;
  /** From the point under the aircraft to the footprint. */
  bearingDeg: number;
  groundKm: number;
}

/** Eqs. 9 and 7 of Nalli et al. 2016. A view that misses the Earth has no zenith. */
export function aircraftView({
  scanDeg,
  rollDeg,
  pitchDeg,
  headingDeg,
  altitudeKm,
}: Attitude): AircraftView {
  const [across, pitch] = [scanDeg - rollDeg, pitchDeg].map((deg) => deg * RADIANS_PER_DEGREE);
  const offNadirDeg = Math.acos(Math.cos(across) * Math.cos(pitch)) / RADIANS_PER_DEGREE;
  const zenithDeg = offNadirDeg < 90 ? zenithFromScanAngleDeg(offNadirDeg, altitudeKm) : Number.NaN;
  return {
    nadirDeg: across < 0 ? -offNadirDeg : offNadirDeg,
    zenithDeg,
    bearingDeg:
      headingDeg +
      Math.atan2(Math.sin(across), Math.cos(across) * Math.sin(pitch)) / RADIANS_PER_DEGREE,
    groundKm: (zenithDeg - offNadirDeg) * RADIANS_PER_DEGREE * EARTH_RADIUS_KM,
  };
}
