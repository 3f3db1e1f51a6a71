/** The parameters that are read, under the names of ERA5's netCDF files. Codes are as in ecCodes' definitions. */
import { type Meaning, type Unread, unreadMeaning } from './field';

export const ECMWF = 98;
export const NCEP = 7;

type Surface = 'ground' | 'sea level' | '2 m' | '10 m' | 'column' | 'pressure';

export interface Level {
  /** Undefined for any other. */
  surface?: Surface;
  pressureHpa?: number;
  /** The edition's own code. */
  type: number;
}

interface Variable {
  longName: string;
  units: string;
  standardName?: string;
  /** In ECMWF's table 128, where the code tells the height too. */
  ecmwf?: number;
  /** Its codes in GRIB 2, as discipline.category.number, and in GRIB 1's table 2, with the surfaces on which they mean this. */
  wmo: [codes: (string | number)[], ...surfaces: Surface[]][];
}

const WIND = 'm s-1';

// biome-ignore format: a table
export const VARIABLES: Record<string, Variable> = {
  sst: { longName: 'Sea surface temperature', units: 'K', ecmwf: 34, wmo: [[['10.3.0', 80], 'ground', 'sea level']] },
  skt: { longName: 'Skin temperature', units: 'K', ecmwf: 235, wmo: [[['0.0.17', '0.0.0', 11], 'ground']] },
  ci: { longName: 'Sea ice area fraction', units: '1', ecmwf: 31, wmo: [[['10.2.0', 91], 'ground', 'sea level']] },
  lsm: { longName: 'Land-sea mask', units: '1', ecmwf: 172, wmo: [[['2.0.0', 81], 'ground']] },
  tcwv: { longName: 'Total column water vapour', units: 'kg m-2', ecmwf: 137, wmo: [[['0.1.64'], 'column', 'ground']] },
  pwat: { longName: 'Precipitable water', units: 'kg m-2', wmo: [[['0.1.3', 54], 'column', 'ground']] },
  u10: { longName: 'Eastward wind at 10 m', units: WIND, ecmwf: 165, wmo: [[['0.2.2', 33], '10 m']] },
  v10: { longName: 'Northward wind at 10 m', units: WIND, ecmwf: 166, wmo: [[['0.2.3', 34], '10 m']] },
  si10: { longName: 'Wind speed at 10 m', units: WIND, standardName: 'wind_speed', ecmwf: 207, wmo: [[['0.2.1', 32], '10 m']] },
  t2m: { longName: 'Temperature at 2 m', units: 'K', ecmwf: 167, wmo: [[['0.0.0', 11], '2 m']] },
  d2m: { longName: 'Dew point at 2 m', units: 'K', ecmwf: 168, wmo: [[['0.0.6', 17], '2 m']] },
  sp: { longName: 'Surface pressure', units: 'Pa', ecmwf: 134, wmo: [[['0.3.0', 1], 'ground']] },
  msl: { longName: 'Mean sea level pressure', units: 'Pa', ecmwf: 151, wmo: [[['0.3.0', '0.3.1', 1], 'sea level'], [['0.3.1', 2], 'sea level', 'ground']] },
  t: { longName: 'Temperature', units: 'K', ecmwf: 130, wmo: [[['0.0.0', 11], 'pressure']] },
  q: { longName: 'Specific humidity', units: 'kg kg-1', ecmwf: 133, wmo: [[['0.1.0', 51], 'pressure']] },
  r: { longName: 'Relative humidity', units: '%', ecmwf: 157, wmo: [[['0.1.1', 52], 'pressure']] },
  u: { longName: 'Eastward wind', units: WIND, ecmwf: 131, wmo: [[['0.2.2', 33], 'pressure']] },
  v: { longName: 'Northward wind', units: WIND, ecmwf: 132, wmo: [[['0.2.3', 34], 'pressure']] },
};

export type Named = Pick<Meaning, 'name' | 'pressureHpa'> | Unread;

export function heightSurface(metres: number): Surface | undefined {
  return metres === 2 || metres === 10 ? `${metres} m` : undefined;
}

export function wmoParameter(code: string | number, { surface, pressureHpa, type }: Level): Named {
  let isKnown = false;
  for (const [name, { wmo }] of Object.entries(VARIABLES)) {
    for (const [codes, ...surfaces] of wmo) {
      if (!codes.includes(code)) continue;
      if (surface && surfaces.includes(surface)) return { name, pressureHpa };
      isKnown = true;
    }
  }
  return unreadMeaning(`parameter ${code}${isKnown ? ` at a level of type ${type}` : ''}`);
}

export function ecmwfParameter(code: number, { surface, pressureHpa, type }: Level): Named {
  const found = Object.entries(VARIABLES).find(([, { ecmwf }]) => ecmwf === code);
  if (!found) return unreadMeaning(`parameter ${code} of table 128`);
  const [name, { wmo }] = found;
  const [[, ...surfaces]] = wmo;
  const isAtGround = surface === 'ground' && !surfaces.includes('pressure');
  return isAtGround || (surface && surfaces.includes(surface))
    ? { name, pressureHpa }
    : unreadMeaning(`${name} at a level of type ${type}`);
}

/**
 * ECMWF's MARS types that are states of the atmosphere: analyses, forecasts, their means and
 * climatologies. Spreads, errors, increments and probabilities have the same parameter codes.
 */
const MARS_STATES = [0, 1, 2, 3, 4, 5, 6, 9, 10, 11, 14, 17, 20, 21, 31, 34, 43, 47, 80, 255];
const MARS_NAMES: Record<number, string> = { 16: 'probabilities', 18: 'ensemble spread' };

export function unreadMarsType(type: number): Unread | undefined {
  if (MARS_STATES.includes(type)) return undefined;
  return unreadMeaning(MARS_NAMES[type] ?? `ECMWF's data type ${type}`);
}
