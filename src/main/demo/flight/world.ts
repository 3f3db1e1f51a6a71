/** The demo flight's invented sea, air and route over the Gulf of Mexico. Distances are east and north of its start. */

import type { LatLon } from '../../../shared/model/sphere';
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../../../shared/model/units';
import { guessProfile } from '../../physics/infrared/model';
import { mixingRatioGPerKg, type Profile } from '../../physics/infrared/profile';
import { MODEL } from '../../physics/infrared/trained';

export const TAKE_OFF_MS = Date.UTC(2007, 3, 29, 16);
export const FLIGHT_S = 4800;
export const ALTITUDE_KM = 17;
export const WIND_MS = 5;
export const GEOSTATIONARY_LON_DEG = -75;

const ORIGIN = { lat: 23.3, lon: -94.5 };
const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS_PER_DEGREE;
const SPEED_KM_PER_S = 0.19;
const WEAVE = { km: 110, periodS: 2400 };
const GRAVITY_KM_PER_S2 = 0.00981;

export interface Point {
  eastKm: number;
  northKm: number;
}

const kmPerDegreeEast = (lat: number): number => KM_PER_DEGREE * Math.cos(lat * RADIANS_PER_DEGREE);

function placeOf({ eastKm, northKm }: Point): LatLon {
  const lat = ORIGIN.lat + northKm / KM_PER_DEGREE;
  return { lat, lon: ORIGIN.lon + eastKm / kmPerDegreeEast(ORIGIN.lat) };
}

export function pointOf({ lat, lon }: LatLon): Point {
  return {
    eastKm: (lon - ORIGIN.lon) * kmPerDegreeEast(ORIGIN.lat),
    northKm: (lat - ORIGIN.lat) * KM_PER_DEGREE,
  };
}

/** Eastwards, weaving, and banked as each turn needs. */
export function aircraftAt(
  seconds: number,
): LatLon & { headingDeg: number; rollDeg: number; pitchDeg: number } {
  const rate = (2 * Math.PI) / WEAVE.periodS;
  const northKm = WEAVE.km * (1 - Math.cos(rate * seconds));
  const [east, north] = [0.8 * SPEED_KM_PER_S, WEAVE.km * rate * Math.sin(rate * seconds)];
  const rightward =
    (-WEAVE.km * rate * rate * Math.cos(rate * seconds) * east) / Math.hypot(east, north);
  return {
    ...placeOf({ eastKm: east * seconds, northKm }),
    headingDeg: Math.atan2(east, north) / RADIANS_PER_DEGREE,
    rollDeg: Math.atan(rightward / GRAVITY_KM_PER_S2) / RADIANS_PER_DEGREE,
    pitchDeg: 1.5,
  };
}

export function seaK({ eastKm, northKm }: Point): number {
  return 298.6 - northKm / 300 + eastKm / 2000;
}

/** Three wide bands of small cumulus lie across the route. */
export function hasCumulus({ eastKm, northKm }: Point): boolean {
  return Math.sin((eastKm + 0.2 * northKm) / 38) > 0.25;
}

/** Moister towards the east. The lowest air has 72 % humidity, which puts the clouds near 0.7 km. */
export function airOver(point: Point): Profile {
  const profile = guessProfile(MODEL, { sstK: 298, tcwvMm: 26 + point.eastKm / 200, latDeg: 25 });
  const lowest = profile.pressureHpa.length - 1;
  const mixed = mixingRatioGPerKg(72, profile.temperatureK[lowest], profile.pressureHpa[lowest]);
  return {
    ...profile,
    vapourGPerKg: profile.vapourGPerKg.map((ratio, level) =>
      profile.pressureHpa[level] > 950 ? mixed : ratio,
    ),
  };
}
