/** What OBPG's cloud trees ask about a pixel. */
import { neutralField } from '../../../shared/model/field-names';
import { ZERO_CELSIUS_K } from '../../../shared/model/units';
import { onlyWhere } from '../../kernels/arrays';
import { squareDeviation, squareGreatest, squareLeast } from '../../kernels/neighbours';
import { maskWithin } from '../../kernels/screening';
import { around, range } from '../neighbourhood';
import { derived, difference, field, formula, sunlit } from '../quantities';
import type { Quantity } from '../screen';

/** The scene's fields that the trees alone read. */
export const LONG_WAVE_SST = 'sst_long_wave';
export const SHORT_WAVE_GAP = 'short_wave_gap';
export const TREE_VAPOUR = 'tree_vapour';
export const MONTH = 'month_index';
/** On Aqua, the first detector's rows are the mean of those beside them in one, and missing in the other. */
export const [TREE_BT40, SOUND_BT40] = ['tree_bt40', 'sound_bt40'];

export interface Variable {
  quantity: Quantity;
  /** Turns a threshold, which is in °C or g cm⁻², into the quantity's units. */
  threshold(stated: number): number;
}

const SST_RANGE_C = [-1.8, 40];

const BANDS: Record<string, string> = { bt73: 'bt_band28', bt40: TREE_BT40 };
const bandOf = (name: string): string => BANDS[name] ?? name;
const shortLabel = (name: string): string =>
  neutralField(bandOf(name)).label.replace(' temperature', '');

export const shortWaveGap = field(SHORT_WAVE_GAP);
const sst = field(LONG_WAVE_SST);

/** Its kelvin are turned into °C, as OBPG's code has it, although its thresholds for VIIRS suit kelvin. */
const splitRatio = formula(
  '(T11 − T12) / T11 (°C)',
  '',
  [field('bt11'), field('bt12')],
  (a, b) => (a - b) / (a - ZERO_CELSIUS_K || 1e-5),
);

const spectralOrder = formula(
  'T3.7 > T11 > T12',
  '',
  ['bt37', 'bt11', 'bt12'].map((name) => field(name)),
  (a, b, c) => (Number.isNaN(a + b + c) ? Number.NaN : Number(a > b && b > c)),
);

const shortWaveSst = difference('Short-wave SST', LONG_WAVE_SST, SHORT_WAVE_GAP);

const plausibleSst = derived('NLSST of a sea', 'K', [sst], ([values]) => {
  const [coldest, warmest] = SST_RANGE_C.map((celsius) => celsius + ZERO_CELSIUS_K);
  return onlyWhere(values, maskWithin(values, coldest, warmest));
});

export function redOf(sensor: string): Quantity {
  return sunlit(sensor === 'MODIS' ? 'reflectance_678' : 'red_reflectance');
}

function atPixel(name: string, sensor: string): Quantity {
  const [first, second] = name.split('_minus_');
  if (first === 'sst') return second ? shortWaveGap : sst;
  if (second)
    return difference(
      `${shortLabel(first)} − ${shortLabel(second)}`,
      bandOf(first),
      bandOf(second),
    );
  const named: Record<string, Quantity> = {
    sst4: shortWaveSst,
    sst_triple: shortWaveSst,
    split_ratio: splitRatio,
    spectral_order: spectralOrder,
    water_vapour: field(TREE_VAPOUR),
    rho_red: redOf(sensor),
    rho_748: sunlit('reflectance_748'),
    rho_1380: sunlit('cirrus_reflectance'),
    rho_1610: sunlit('swir_reflectance'),
  };
  return named[name] ?? field(bandOf(name));
}

/** OBPG has no value where all are equal. */
function deviation(source: Quantity, size: number): Quantity {
  const label = `${source.label} sd, ${size} × ${size}`;
  return around(label, source, size, (bordered, cols) => {
    const values = squareDeviation(bordered, cols, size);
    return onlyWhere(values, maskWithin(values, 1e-30, Number.POSITIVE_INFINITY));
  });
}

function inSquare(statistic: string, base: string, sensor: string): Quantity {
  const source = base === 'bt40' ? field(SOUND_BT40) : atPixel(base, sensor);
  const size = sensor === 'VIIRS' ? 5 : 3;
  if (statistic === 'sd') return deviation(base === 'sst' ? plausibleSst : source, size);
  if (statistic === 'range')
    return range(base.startsWith('bt') ? shortLabel(base) : source.label, source, size);
  const [word, reduce] =
    statistic === 'min' ? ['least', squareLeast] : ['greatest', squareGreatest];
  return around(`${source.label}, ${word} of ${size} × ${size}`, source, size, reduce);
}

/** By OBPG's name for it, such as "bt37_minus_bt11" or "rho_1380_max". */
export function treeVariable(name: string, sensor: string): Variable {
  const [, base, statistic] = /^(.*)_(min|max|range|sd)$/.exec(name) ?? [];
  const quantity = statistic ? inSquare(statistic, base, sensor) : atPixel(name, sensor);
  const isCelsius = /^(bt\d+|sst4?|sst_triple)(_min|_max)?$/.test(name);
  return {
    quantity,
    threshold: (stated) =>
      name === 'water_vapour' ? 10 * stated : stated + (isCelsius ? ZERO_CELSIUS_K : 0),
  };
}
