/** Our own screen. It needs only an SST, uses what bands there are, and keeps fronts. */

import { neutralField } from '../../../shared/model/field-names';
import { ZERO_CELSIUS_K } from '../../../shared/model/units';
import { toFloats } from '../../kernels/arrays';
import { intersect, maskPresent, unite } from '../../kernels/screening';
import { bytes } from '../../kernels/workspace';
import { SUNSET_DEG } from '../../physics/sun';
import { prepareCheck } from '../evaluate';
import {
  atLeast,
  atMost,
  between,
  curve,
  difference,
  field,
  LAND_TEST,
  quantityOf,
  sunlit,
} from '../quantities';
import { PRODUCER_LEVELS } from '../safeguards';
import {
  type Check,
  type Declaration,
  type Quantity,
  type Screen,
  type ScreenContext,
  TESTED_SST,
  type Test,
} from '../screen';
import {
  aboveCoolestSea,
  cloudLikeness,
  cloudNearby,
  landNearby,
  NEAR_CLOUD,
  REFERENCE_MARGIN_K,
  roughness,
  sst,
} from './spatial';
import {
  clearRed,
  glintAllowance,
  glintReflectance,
  greatestNightExcess,
  greatestSplit,
  leastNightExcess39,
  shortWaveReflectance,
  split,
} from './spectral';

const FREEZING_K = 271.35;
/** Beyond this, too little sunlight is left to measure a reflectance by. */
const LOW_SUN_DEG = 85;
/** Stronger glint is as bright as thin low cloud. */
const STRONG_GLINT = 0.04;

const sun = field('solar_zenith');
const night = [between('at night', sun, SUNSET_DEG, 180)];
const day = [
  between('by day', sun, 0, LOW_SUN_DEG),
  between('outside strong glint', glintReflectance, 0, STRONG_GLINT),
];

const aboveReference = difference('SST − reference', TESTED_SST, 'sst_reference');

const FROM_SST: Declaration[] = [
  LAND_TEST,
  {
    id: 'RANGE',
    name: 'SST of a sea',
    effect: { atMost: 1 },
    checks: [atLeast(FREEZING_K), atMost(ZERO_CELSIUS_K + 40)].map((limit) => ({
      quantity: sst,
      limit,
    })),
  },
  {
    id: 'GROSS',
    name: 'Colder than the reference',
    checks: [
      {
        quantity: aboveReference,
        limit: atLeast(-REFERENCE_MARGIN_K),
      },
    ],
  },
  {
    id: 'NEARCLOUD',
    name: 'Like the cloud nearby',
    effect: { atMost: 3 },
    checks: [
      {
        quantity: cloudLikeness,
        limit: atMost(0),
        when: [between(NEAR_CLOUD.label, cloudNearby, NEAR_CLOUD.least, Number.POSITIVE_INFINITY)],
      },
    ],
  },
  {
    id: 'ROUGH',
    name: 'Rough, and not a front',
    effect: { atMost: 3 },
    checks: [{ quantity: roughness, limit: atMost(0.25) }],
  },
];

const SPLIT_WINDOW: Declaration = {
  id: 'WINDOWS',
  name: 'Split window',
  isMain: true,
  checks: [
    { quantity: split, limit: atLeast(-0.3) },
    { quantity: split, limit: curve('max', greatestSplit) },
  ],
};

/** The tests that can see cloud which is as warm as the sea. */
function warmCloudTests({ has }: ScreenContext): Declaration[] {
  const [band, wavelengthUm] = has('bt39') && !has('bt37') ? ['bt39', 3.9] : ['bt37', 3.7];
  const excess = difference(`${wavelengthUm} µm − 11 µm`, band, 'bt11');
  const leastExcess = band === 'bt39' ? curve('min', leastNightExcess39) : atLeast(-0.8);
  return [
    {
      id: 'NIGHT37',
      name: 'Short wave at night',
      isMain: true,
      checks: [leastExcess, curve('max', greatestNightExcess)].map((limit) => ({
        quantity: excess,
        limit,
        when: night,
      })),
    },
    {
      id: 'DAY37',
      name: 'Short wave by day',
      isMain: true,
      checks: [
        {
          quantity: shortWaveReflectance(band, wavelengthUm),
          limit: curve('max', glintAllowance, 0.02),
          when: day,
        },
      ],
    },
    {
      id: 'BRIGHT',
      name: 'Reflectance',
      checks: [
        { quantity: sunlit('red_reflectance'), limit: curve('max', clearRed, 0.04), when: day },
        {
          quantity: sunlit('cirrus_reflectance'),
          limit: {
            ...curve('max', glintAllowance, 0.015),
            name: 'max_cirrus',
            label: 'At 1.38 µm, at most',
          },
          when: day,
          optional: true,
        },
      ],
    },
  ];
}

/** 1 where any of the checks has a value to judge. */
function anyRuns(checks: Check[]): Quantity {
  return quantityOf('Tests for warm cloud that ran', '', [], (scene) => {
    let ran = bytes(scene.rows * scene.cols).fill(0);
    for (const check of checks) {
      const { masks, values } = prepareCheck(scene, check, {});
      if (!values) continue;
      const applies = [maskPresent(values), ...masks.map(({ mask }) => mask)];
      ran = unite(ran, applies.reduce(intersect));
    }
    return toFloats(ran);
  });
}

const TOO_WARM: Declaration[] = [
  {
    id: 'WARM',
    name: 'Warmer than the reference',
    effect: { atMost: 3 },
    checks: [{ quantity: aboveReference, limit: atMost(8) }],
  },
  {
    id: 'SHORE',
    name: 'Warmed by the shore',
    effect: { atMost: 3 },
    checks: [
      {
        quantity: aboveCoolestSea,
        limit: atMost(1.5),
        when: [between('beside land', landNearby, 1, 1)],
      },
    ],
  },
];

function tests(context: ScreenContext): Test[] {
  const warmCloud = warmCloudTests(context);
  const ice = context.has('sea_ice_fraction') ? 'sea_ice_fraction' : 'sea_ice';
  const all: Declaration[] = [
    ...FROM_SST,
    SPLIT_WINDOW,
    ...warmCloud,
    {
      id: 'SEAICE',
      name: 'Sea ice',
      checks: [
        {
          quantity: field(ice, neutralField('sea_ice')),
          limit: atMost(0.15),
          when: [between('under 5 °C', sst, 0, ZERO_CELSIUS_K + 5)],
        },
      ],
    },
    {
      id: 'STEEP',
      name: 'View angle',
      effect: { atMost: 3 },
      checks: [{ quantity: field('sensor_zenith'), limit: atMost(70) }],
    },
    {
      id: 'UNSEEN',
      name: 'Checked for warm cloud',
      effect: { atMost: 4 },
      checks: [{ quantity: anyRuns(warmCloud.map(({ checks }) => checks[0])), limit: atLeast(1) }],
    },
    ...TOO_WARM,
  ];
  return all.map((test, bit) => ({ citation: 'ours', effect: { atMost: 2 }, ...test, bit }));
}

export const adaptive: Screen = {
  id: 'adaptive',
  name: 'Adaptive (ours)',
  suits: ({ sensor, has, isMicrowave }) =>
    (sensor === 'ABI' && has('bt11')) ||
    (has('sst') && !isMicrowave && !(has('bt11') && has('bt12')) && !PRODUCER_LEVELS.some(has)),
  tests,
  assumptions: () => [],
};
