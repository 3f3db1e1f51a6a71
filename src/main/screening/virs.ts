/** The VIRS cloud tests of Ricciardulli & Wentz 2004: Table A1, Appendix A and section 7. */
import type { Sensor } from '../../shared/model/products';
import { RADIANS_PER_DEGREE, ZERO_CELSIUS_K } from '../../shared/model/units';
import { isModelled } from '../physics/infrared/bands';
import { clearSplitK } from '../physics/infrared/trained';
import { VIRS_NIGHT_ZENITH_DEG } from '../physics/sun';
import { blockMean, blockRange } from './blocks';
import { GLINT_LIMIT } from './obpg/conditions';
import { atLeast, atMost, between, curve, derived, field, formula, LAND_TEST } from './quantities';
import { type Check, type Declaration, type Quantity, type Screen, TESTED_SST } from './screen';

export const VAPOUR_SPLIT_LIMIT_K = 1;

const sun = field('solar_zenith');
const night = between(
  `at a solar zenith of ${VIRS_NIGHT_ZENITH_DEG}° or more`,
  sun,
  VIRS_NIGHT_ZENITH_DEG,
  180,
);
const day = between(
  `at a solar zenith under ${VIRS_NIGHT_ZENITH_DEG}°`,
  sun,
  0,
  VIRS_NIGHT_ZENITH_DEG - 1e-6,
);

const [t3, t4, t5] = [
  blockMean('T3', field('bt37')),
  blockMean('T4', field('bt11')),
  blockMean('T5', field('bt12')),
];
const split = formula('T4 − T5', 'K', [t4, t5], (a, b) => a - b);
const sst = blockMean('SST', field(TESTED_SST, { name: TESTED_SST, label: 'SST', units: 'K' }));

/** The paper's adjustment for glint is not published, so there is no value in glint. */
function reflectance(label: string, name: string): Quantity {
  const quantity = formula(
    label,
    '',
    [field(name), sun, field('glint')],
    (value, zenithDeg, glint) =>
      glint <= GLINT_LIMIT ? value / Math.cos(zenithDeg * RADIANS_PER_DEGREE) : Number.NaN,
  );
  return { ...quantity, gap: "in sun glint, for which the paper's adjustment is not published" };
}

const [r1, r2] = [reflectance('R1', 'red_reflectance'), reflectance('R2', 'swir_reflectance')];
const UNADJUSTED =
  "VIRS's reflectance tests lack the paper's unpublished adjustment: reflectance is only divided by cos(solar zenith), and they are not run in glint.";

function within(quantity: Quantity, low: number, high: number, when?: Check['when']): Check[] {
  return [
    { quantity, limit: atLeast(low), when },
    { quantity, limit: atMost(high), when },
  ];
}

function uniform(label: string, band: string, when?: Check['when']): Check {
  return { quantity: blockRange(label, field(band)), limit: atMost(1), when };
}

/** Terms of several hundred nearly cancel in both curves, so their coefficients must not be rounded. */
const splitLimit = formula('Limit on T4 − T5', 'K', [t4], (t) =>
  Math.min(0.005604 * t * t - 3.03079 * t + 411.45, 3.5),
);
const ratioLimit = formula('Limit on (T3 − T5) / T5', '', [t4], (t) =>
  t > 292 ? 0.033 : Math.exp(0.004191 * t * t - 2.293899 * t + 309.042032),
);
const ratio = formula('(T3 − T5) / T5', '', [t3, t5], (a, b) => (a - b) / b);

const TABLE_A1: Declaration[] = [
  { id: 'GROSS3', name: 'Gross cloud, 3.7 µm', checks: within(t3, 270, 310, [night]) },
  { id: 'GROSS4', name: 'Gross cloud, 11 µm', checks: within(t4, 270, 310) },
  { id: 'GROSS5', name: 'Gross cloud, 12 µm', checks: within(t5, 268, 310) },
  { id: 'UNIFORM3', name: 'Uniformity, 3.7 µm', checks: [uniform('T3', 'bt37', [night])] },
  { id: 'UNIFORM4', name: 'Uniformity, 11 µm', checks: [uniform('T4', 'bt11')] },
  { id: 'UNIFORM5', name: 'Uniformity, 12 µm', checks: [uniform('T5', 'bt12')] },
  {
    id: 'SPLIT',
    name: 'Enhanced T4 − T5',
    checks: [
      { quantity: split, limit: atLeast(0) },
      { quantity: split, limit: curve('max', splitLimit) },
    ],
  },
  {
    id: 'STRATUS',
    name: 'Stratus and cirrus',
    isMain: true,
    checks: [
      { quantity: ratio, limit: atLeast(0), when: [night] },
      { quantity: ratio, limit: curve('max', ratioLimit), when: [night] },
    ],
  },
  {
    id: 'VISIBLE',
    name: 'Visible reflectance',
    isMain: true,
    checks: [{ quantity: blockMean('R1', r1), limit: atMost(0.08), when: [day] }],
    assumption: UNADJUSTED,
  },
  {
    id: 'NEARIR',
    name: 'Near-infrared reflectance',
    checks: [{ quantity: blockMean('R2', r2), limit: atMost(0.06), when: [day] }],
    assumption: UNADJUSTED,
  },
  {
    id: 'UNIFORM2',
    name: 'Uniformity, near infrared',
    checks: [{ quantity: blockRange('R2', r2), limit: atMost(0.02), when: [day] }],
    assumption: UNADJUSTED,
  },
];

const latitude = blockMean('Latitude', field('lat'));
/** The latitude stays in degrees, so that lat / 40 is a pure ratio. */
const coldestSea = formula(
  'Coldest SST for the latitude',
  'K',
  [latitude],
  (lat) => ZERO_CELSIUS_K + 17 * Math.cos((lat * Math.acos(9 / 17)) / 40),
);

function near(label: string, name: string): Check[] {
  return within(
    formula(`2 × 2 SST − ${label}`, 'K', [sst, blockMean(label, field(name))], (a, b) => a - b),
    -3,
    3,
  );
}

const APPENDIX_A: Declaration[] = [
  {
    id: 'LATITUDE',
    name: 'Too cold for the latitude',
    checks: [
      {
        quantity: sst,
        limit: curve('min', coldestSea),
        when: [between('within 40° of the equator', latitude, -40, 40)],
      },
    ],
    assumption:
      'The latitude test is not applied beyond 40°, where it would reject real cold water.',
  },
  {
    id: 'MICROWAVE',
    name: 'Far from the microwave SST',
    checks: near('microwave', 'sst_microwave'),
  },
  {
    id: 'REYNOLDS',
    name: 'Far from the reference',
    isMain: true,
    checks: near('reference', 'sst_reference'),
  },
];

function vapourTest(sensor: Sensor): Declaration {
  const expected = derived(
    `Clear T4 − T5 of ${sensor}`,
    'K',
    [field('tcwv'), field('sensor_zenith')],
    ([tcwv, zenith]) => tcwv.map((mm, index) => clearSplitK(sensor, mm, zenith[index])),
  );
  return {
    id: 'VAPOURSPLIT',
    name: 'T4 − T5 for the water vapour',
    citation: 'Ricciardulli & Wentz 2004, section 7',
    effect: { atMost: 3 },
    checks: [
      { quantity: split, limit: curve('min', expected, -VAPOUR_SPLIT_LIMIT_K) },
      { quantity: split, limit: curve('max', expected, VAPOUR_SPLIT_LIMIT_K) },
    ],
    assumption:
      "The paper prints no numbers for its water-vapour test. Ours is a band about CRTM's clear-sky T4 − T5 for that vapour and view angle.",
  };
}

export const virs: Screen = {
  id: 'virs',
  name: 'VIRS tests (Ricciardulli & Wentz)',
  suits: ({ sensor, has }) => sensor === 'VIRS' && has('bt11') && has('bt12'),
  tests: ({ sensor = 'VIRS' }) =>
    [LAND_TEST, ...TABLE_A1, ...APPENDIX_A, vapourTest(isModelled(sensor) ? sensor : 'VIRS')].map(
      (test, bit) => ({
        citation: 'Ricciardulli & Wentz 2004, Appendix A',
        effect: { atMost: 1 },
        ...test,
        bit,
      }),
    ),
  assumptions: ({ sensor }) =>
    sensor === 'VIRS' ? [] : ["These limits were set for VIRS's 2 km pixels, and are borrowed."],
};
