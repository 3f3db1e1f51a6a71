/** ERA5, GFS and MERRA-2 in netCDF, under the names that their archives and converters give. */

import { neutralField } from '../../../shared/model/field-names';
import { computedField, fieldMap } from '../../../shared/model/fields';
import type { Grid, GridField } from '../../../shared/model/products';
import type { Container } from '../../containers/container';
import { GRAVITY_M_PER_S2 } from '../../physics/infrared/profile';
import { layoutOf } from '../generic/coordinates';
import { FILL } from '../packing';
import type { ProductReader } from '../reader';
import { factorOf } from '../units';
import { readCfGrid } from './cf-grid';

const WIND_HEIGHT_M = 10;
/** A column must reach from near the sea to above nearly all water vapour. */
const COLUMN_PA = { bottom: 95_000, top: 30_000 };

const EASTWARD =
  /^(u10|U10M|10u|ugrd10m|UGRD_10maboveground|u-component_of_wind_height_above_ground)$/;
const NORTHWARD =
  /^(v10|V10M|10v|vgrd10m|VGRD_10maboveground|v-component_of_wind_height_above_ground)$/;
const HUMIDITY = /^(q|QV|spfhprs|SPFH|Specific_humidity_isobaric)$/;
const OTHER_NAMES =
  /^(tcwv|TQV|pwat\w*|PWAT_\w+|Precipitable_water_\w+|t2m|skt|msl|t|tmpprs|TMP_\w+|Temperature_isobaric)$/;

export const PROFILE_FIELDS = {
  temperature: /^(t|T|tmpprs|TMP|Temperature_isobaric)$/,
  specific: HUMIDITY,
  relative: /^(r|rhprs|RH|Relative_humidity_isobaric)$/,
};

/** Undefined unless the field's levels are pressures. */
export function pressuresHpa({ levels }: GridField): number[] | undefined {
  const hpa = factorOf('pressure', levels?.units ?? '');
  return hpa ? levels?.values.map((value) => value / (1 / hpa)) : undefined;
}

function windSpeed(eastward?: GridField, northward?: GridField): GridField | undefined {
  const level = eastward?.levels?.values.indexOf(WIND_HEIGHT_M) ?? 0;
  if (!eastward || !northward || level < 0) return undefined;
  const perUnit = factorOf('speed', eastward.units) ?? 1;
  const info = {
    ...neutralField('wind_speed'),
    nativeName: `from ${eastward.name} and ${northward.name}`,
  };
  return {
    ...eastward,
    ...info,
    levels: undefined,
    window(window, step) {
      const compute = (): Float32Array => {
        const [u, v] = [eastward, northward].map((part) =>
          part.window(window, step, level).values(),
        );
        return u.map((value, at) => perUnit * Math.hypot(value, v[at]));
      };
      return computedField(info, compute, () => FILL);
    },
  };
}

/** ∫ q dp / g by the trapezoid rule. */
function columnVapour(humidity?: GridField): GridField | undefined {
  const pressuresPa = humidity && pressuresHpa(humidity)?.map((hpa) => 100 * hpa);
  if (!humidity || !pressuresPa || /^g/.test(humidity.units)) return undefined;
  if (Math.max(...pressuresPa) < COLUMN_PA.bottom || Math.min(...pressuresPa) > COLUMN_PA.top)
    return undefined;
  const info = { ...neutralField('tcwv'), nativeName: `integral of ${humidity.name}` };
  return {
    ...humidity,
    ...info,
    levels: undefined,
    window(window, step) {
      const compute = (): Float32Array => {
        const total = new Float32Array(window.rows * window.cols);
        for (const [level, pressure] of pressuresPa.entries()) {
          const thicknessPa =
            Math.abs((pressuresPa[level + 1] ?? pressure) - (pressuresPa[level - 1] ?? pressure)) /
            2;
          const q = humidity.window(window, step, level).values();
          for (let at = 0; at < total.length; at++)
            total[at] += (q[at] * thicknessPa) / GRAVITY_M_PER_S2;
        }
        return total;
      };
      return computedField(info, compute, () => FILL);
    },
  };
}

function read(container: Container): Grid {
  const grid = readCfGrid(container, { product: 'Weather model', nature: 'weather model' });
  const fields = [...grid.fields.values()];
  const named = (pattern: RegExp): GridField | undefined =>
    fields.find(({ name }) => pattern.test(name));
  const integrated = grid.fields.has('tcwv') ? undefined : columnVapour(named(HUMIDITY));
  const hasLevels = fields.some(pressuresHpa);
  return {
    ...grid,
    product: `Weather model (${hasLevels ? 'pressure levels' : 'single levels'})`,
    fields: fieldMap([
      ...fields,
      integrated,
      grid.fields.has('wind_speed') ? undefined : windSpeed(named(EASTWARD), named(NORTHWARD)),
    ]),
    assumptions: integrated
      ? [
          ...grid.assumptions,
          "Water vapour is integrated over the file's pressure levels only, without any air below the lowest.",
        ]
      : grid.assumptions,
  };
}

export const weatherModel: ProductReader = {
  recognises: (container) =>
    container.datasets.some(
      ({ name, shape }) =>
        shape.length > 1 && [EASTWARD, HUMIDITY, OTHER_NAMES].some((pattern) => pattern.test(name)),
    ) && layoutOf(container) === 'grid',
  read,
};
