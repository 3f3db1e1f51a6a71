/** The microwave screens of Høyer et al. 2019, section 2.2, and of the DMI processor. */
import { ZERO_CELSIUS_K } from '../../shared/model/units';
import { MICROWAVE_CHANNELS } from '../physics/microwave/frequencies';
import { SUNSET_DEG } from '../physics/sun';
import {
  atLeast,
  atMost,
  between,
  derived,
  difference,
  field,
  formula,
  LAND_TEST,
} from './quantities';
import { type Check, type Declaration, type Quantity, type Screen, TESTED_SST } from './screen';

/** West and east from 0° to 360°, south and north, and 1 or 0 if only for ascending or descending passes. */
type Box = [west: number, east: number, south: number, north: number, ascending?: number];

// biome-ignore format: a table
const GEOSTATIONARY_SOURCES: Box[] = [
  [235, 279, -22, 19, 0], [316, 346, -16, 10, 0], [340, 360, -15, 20, 0], [0, 50, -30, 20, 0],
  [4, 25, -10, 13, 1], [289, 305, -8, 12, 1], [295, 315, -7, 10, 1], [311, 327, -4, 8, 1],
];

// biome-ignore format: a table
const GROUND_SOURCES: Box[] = [
  [1, 4, 58, 62], [5, 9, 63, 67], [3, 5, 52, 55],
  [2, 4, 56, 58, 1], [70, 73, 17.5, 21, 1], [11, 13, 34.5, 37, 0],
];

/** 1 inside a box. With the pass unknown, a box of either kind counts. */
function inBoxes(label: string, boxes: Box[], lat: string, lon: string): Check {
  const sources = [field(lat), field(lon), field('ascending')];
  const quantity = formula(label, '', sources, (latDeg, lonDeg, ascending) => {
    if (Number.isNaN(latDeg + lonDeg)) return Number.NaN;
    const eastDeg = (lonDeg + 360) % 360;
    const holds = ([west, east, south, north, pass]: Box): boolean =>
      eastDeg >= west &&
      eastDeg <= east &&
      latDeg >= south &&
      latDeg <= north &&
      pass !== 1 - ascending;
    return Number(boxes.some(holds));
  });
  return { quantity, limit: atMost(0) };
}

function extreme(label: string, pick: (a: number, b: number) => number): Quantity {
  return derived(
    label,
    'K',
    MICROWAVE_CHANNELS.map((name) => field(name)),
    (channels) =>
      channels.reduce((most, values) => most.map((value, index) => pick(value, values[index]))),
  );
}

function seaRange(quantity: Quantity, optional = false): Check[] {
  return [atLeast(ZERO_CELSIUS_K - 2), atMost(ZERO_CELSIUS_K + 34)].map((limit) => ({
    quantity,
    limit,
    optional,
  }));
}

const scanFlags = field('Scan_Quality_Flag', { name: '', label: 'Scan quality flags', units: '' });

const TESTS: Declaration[] = [
  {
    id: 'TBRANGE',
    name: 'Gross error: channels',
    checks: [
      { quantity: extreme('Coldest channel', Math.min), limit: atLeast(0.01) },
      { quantity: extreme('Warmest channel', Math.max), limit: atMost(320) },
      { quantity: scanFlags, limit: atMost(0, 'flags', 'Scan flags at most'), optional: true },
    ],
  },
  {
    id: 'POLARISATION',
    name: 'Gross error: polarisation',
    citation: 'the DMI processor',
    checks: ['18', '23', '36'].map((family) => ({
      quantity: difference(`V − H at ${family} GHz`, `tb${family}v`, `tb${family}h`),
      limit: atLeast(0),
    })),
  },
  {
    id: 'MWSSTRANGE',
    name: 'Gross error: SST',
    checks: [
      ...seaRange(field(TESTED_SST, { name: TESTED_SST, label: 'SST', units: 'K' })),
      ...seaRange(field('sst_reference'), true),
    ],
  },
  {
    id: 'HIGHWIND',
    name: 'Gross error: wind',
    checks: [
      { quantity: field('wind_speed'), limit: atMost(20) },
      { quantity: field('wind_retrieved'), limit: atMost(20), optional: true },
    ],
  },
  {
    ...LAND_TEST,
    checks: [
      ...LAND_TEST.checks,
      { quantity: field('land_percent'), limit: atMost(0), optional: true },
    ],
  },
  {
    id: 'COAST',
    name: 'Near the coast',
    citation: 'CIMR SST ATBD, draft quality levels',
    effect: { atMost: 2 },
    checks: [{ quantity: field('land_distance'), limit: atLeast(40) }],
  },
  { id: 'ICE', name: 'Sea ice', checks: [{ quantity: field('sea_ice'), limit: atMost(0) }] },
  {
    id: 'MWGLINT',
    name: 'Sun glint',
    checks: [
      {
        quantity: field('glint_angle'),
        limit: atLeast(25),
        when: [between('by day', field('solar_zenith'), 0, SUNSET_DEG)],
      },
    ],
  },
  {
    id: 'RAIN',
    name: 'Rain',
    citation: 'the DMI processor',
    checks: [
      { quantity: field('tb18v'), limit: atMost(240) },
      {
        quantity: field('rain_rate', { name: '', label: "Producer's rain rate", units: 'mm h⁻¹' }),
        limit: atMost(0, 'rate', 'Rate at most'),
        optional: true,
      },
    ],
  },
  {
    id: 'RFI',
    name: 'Radio interference',
    checks: [
      inBoxes('Near a source at sea', GROUND_SOURCES, 'lat', 'lon'),
      inBoxes(
        'Reflects a broadcasting satellite',
        GEOSTATIONARY_SOURCES,
        'reflection_lat',
        'reflection_lon',
      ),
    ],
    assumption:
      "Interference is told by place, from the DMI processor's list for AMSR-E. It misses later sources.",
  },
];

const FIT: Declaration = {
  id: 'RMSETB',
  name: 'Fit of the channels',
  checks: [
    { quantity: field('rmse_tb'), limit: atMost(5) },
    { quantity: field('converged'), limit: atLeast(1, 'converged', 'Converged at least') },
  ],
};

export const microwave: Screen = {
  id: 'microwave',
  name: 'Microwave (Høyer et al.)',
  suits: ({ has }) => MICROWAVE_CHANNELS.every(has),
  tests: ({ family }) =>
    [...TESTS, ...(family === 'mw-oe' ? [FIT] : [])].map((test, bit) => ({
      citation: 'Høyer et al. 2019, section 2.2',
      effect: { atMost: 1 },
      ...test,
      bit,
    })),
  assumptions: () => [],
};
