/**
 * The SST flags of NASA's Ocean Biology Processing Group, as in l2gen 9.6.0. Bits 0 to 15 are
 * OBPG's own; the rest stand for rules that it applies without a flag. OBPG's level L is our 5 − L.
 */

import { ZERO_CELSIUS_K } from '../../../shared/model/units';
import { floats } from '../../kernels/workspace';
import { range } from '../neighbourhood';
import { atLeast, atMost, difference, field, quantityOf, sunlit } from '../quantities';
import {
  type Check,
  type Quantity,
  type Screen,
  type ScreenContext,
  TESTED_SST,
  type Test,
} from '../screen';
import { treeTests, VIIRS_NIGHT_TREE } from './cloud-test';
import { cold, day, dustBox, night, outsideGlint, sstMinusReference } from './conditions';
import { GLINT_TEST, glintChecks } from './glint-test';
import { shortWaveTests } from './short-wave-tests';

type Declaration = Omit<Test, 'citation'>;

const celsius = (degrees: number): number => Number((degrees + ZERO_CELSIUS_K).toFixed(2));

const BAND_LABELS: Record<string, string> = {
  bt11: '11 µm',
  bt12: '12 µm',
  bt39: '3.9 µm',
  bt40: '4.0 µm',
};

const sst = field(TESTED_SST, { name: TESTED_SST, label: 'SST', units: 'K' });
const zenith = field('sensor_zenith');

function columnsFromEdge(label: string, fromLast: boolean): Quantity {
  return quantityOf(label, '', [], ({ window, whole, rows, cols }) => {
    const values = floats(rows * cols);
    for (let at = 0; at < cols; at++)
      values[at] = fromLast ? whole.cols - 1 - window.col - at : window.col + at;
    for (let start = cols; start < values.length; start += cols) values.copyWithin(start, 0, cols);
    return values;
  });
}

/** The two bands that the product is made of. */
function bandsOf({ family }: ScreenContext): string[] {
  return family === '4 µm' ? ['bt39', 'bt40'] : ['bt11', 'bt12'];
}

function windowSize({ sensor }: ScreenContext): number {
  return sensor === 'VIIRS' ? 5 : 3;
}

function uniformity(bands: string[], context: ScreenContext, limitK: number): Check[] {
  return bands.map((band) => ({
    quantity: range(BAND_LABELS[band], field(band), windowSize(context)),
    limit: atMost(limitK),
  }));
}

function bandRangeChecks(): Check[] {
  const coldest = atLeast(celsius(-4));
  const warmest = atMost(celsius(37));
  const warmest40 = atMost(celsius(35), 'max_40', '4.0 µm at most');
  const longWave = ['bt11', 'bt12'].flatMap((band): Check[] => [
    { quantity: field(band), limit: coldest },
    { quantity: field(band), limit: warmest },
  ]);
  const shortWave = ['bt37', 'bt39', 'bt40'].flatMap((band): Check[] => [
    { quantity: field(band), limit: coldest, when: [night], optional: true },
    {
      quantity: field(band),
      limit: band === 'bt40' ? warmest40 : warmest,
      when: [night],
      optional: true,
    },
    { quantity: field(band), limit: coldest, when: [day, outsideGlint], optional: true },
  ]);
  return [...longWave, ...shortWave];
}

function inputTests(context: ScreenContext): Declaration[] {
  const [first, second] = bandsOf(context);
  const split = difference(`${BAND_LABELS[first]} − ${BAND_LABELS[second]}`, first, second);
  return [
    {
      id: 'ISMASKED',
      name: 'Land or no navigation',
      bit: 0,
      effect: { atMost: 1 },
      checks: [
        { quantity: field('land'), limit: atMost(0) },
        { quantity: field('lat') },
        { quantity: field('lon') },
        { quantity: field('solar_zenith') },
      ],
    },
    {
      id: 'BTBAD',
      name: 'Temperatures present',
      bit: 1,
      effect: { atMost: 1 },
      checks: [{ quantity: field(first) }, { quantity: field(second) }],
    },
    {
      id: 'BTRANGE',
      name: 'Band temperature range',
      bit: 2,
      effect: { atMost: 2 },
      checks: bandRangeChecks(),
    },
    {
      id: 'BTDIFF',
      name: 'Band difference',
      bit: 3,
      effect: 'none',
      checks: [
        { quantity: split, limit: atLeast(0) },
        { quantity: split, limit: context.family === '4 µm' ? atMost(8, 'max_4um') : atMost(3.6) },
      ],
    },
  ];
}

function referenceChecks(limitK: number): Check[] {
  return [
    { quantity: sstMinusReference, limit: atLeast(-limitK) },
    {
      quantity: sstMinusReference,
      limit: atMost(limitK, 'max', 'At night, at most'),
      when: [night],
    },
  ];
}

function sstTests(): Declaration[] {
  const dust = atLeast(-1.25, 'min_dust', 'In the dust box, at least');
  return [
    {
      id: 'SSTRANGE',
      name: 'SST range',
      bit: 4,
      effect: { atMost: 2 },
      checks: [
        { quantity: sst, limit: atLeast(celsius(-1.8)) },
        { quantity: sst, limit: atMost(celsius(40), 'max_day', 'By day, at most'), when: [day] },
        {
          quantity: sst,
          limit: atMost(celsius(37), 'max_night', 'At night, at most'),
          when: [night],
        },
      ],
    },
    {
      id: 'SSTREFDIFF',
      name: 'Reference difference',
      bit: 5,
      isMain: true,
      effect: { atMost: 3 },
      checks: [...referenceChecks(3), { quantity: sstMinusReference, limit: dust, when: dustBox }],
    },
    {
      id: 'SSTREFVDIFF',
      name: 'Reference difference, severe',
      bit: 14,
      effect: { atMost: 2 },
      checks: referenceChecks(5),
    },
  ];
}

function shortWaveUniformity(context: ScreenContext): Declaration[] {
  if (context.sensor !== 'MODIS' || context.family === '4 µm') return [];
  const checks = uniformity(['bt39', 'bt40'], context, 0.7);
  return [
    {
      id: 'BT4NONUNIF',
      name: '4 µm uniformity',
      bit: 18,
      effect: 'lowers',
      checks: checks.map((check) => ({ ...check, when: [night] })),
    },
  ];
}

function cloudTests(context: ScreenContext): Declaration[] {
  const when = [day, outsideGlint, cold];
  return [
    {
      id: 'BTNONUNIF',
      name: 'Uniformity',
      bit: 8,
      effect: { atMost: 4 },
      checks: uniformity(bandsOf(context), context, 0.7),
    },
    {
      id: 'BTVNONUNIF',
      name: 'Uniformity, severe',
      bit: 9,
      effect: { atMost: 2 },
      checks: uniformity(bandsOf(context), context, 1.2),
    },
    {
      id: 'REDNONUNIF',
      name: 'Red uniformity',
      bit: 11,
      effect: { atMost: 3 },
      checks: [
        {
          quantity: range('Red reflectance', sunlit('red_reflectance'), windowSize(context)),
          limit: atMost(context.sensor === 'VIIRS' ? 0.04 : 0.01),
          when,
        },
      ],
    },
    {
      id: 'REDBRIGHT',
      name: 'Red brightness',
      bit: 17,
      effect: 'lowers',
      checks: [{ quantity: field('red_reflectance'), limit: atMost(0.05), when }],
    },
  ];
}

function geometryTests(context: ScreenContext): Declaration[] {
  const { sensor, platform, family, fullWidth } = context;
  const steepestDeg = sensor === 'VIIRS' && family !== 'triple-window' ? 65 : 75;
  const edges: Check[] = [
    {
      quantity: columnsFromEdge('Columns from the start of the scan', false),
      limit: atLeast(2, 'first_columns', 'Columns dropped at the start'),
    },
    {
      quantity: columnsFromEdge('Columns from the end of the scan', true),
      limit: atLeast(/terra/i.test(platform) ? 4 : 2, 'last_columns', 'Columns dropped at the end'),
    },
  ];
  return [
    {
      id: 'HISENZ',
      name: 'View angle',
      bit: 12,
      effect: { atMost: 4 },
      checks: [{ quantity: zenith, limit: atMost(55) }],
    },
    {
      id: 'VHISENZ',
      name: 'View angle, severe',
      bit: 13,
      effect: { atMost: 2 },
      checks: [{ quantity: zenith, limit: atMost(steepestDeg) }, ...(fullWidth ? edges : [])],
    },
    {
      id: 'GLINT',
      name: 'Sun glint',
      bit: 16,
      effect: { atMost: 4 },
      ...glintChecks(context),
    },
  ];
}

export const obpg: Screen = {
  id: 'obpg',
  name: 'NASA OBPG flags',
  suits: ({ has }) => has('bt11') && has('bt12'),
  settings: [GLINT_TEST, VIIRS_NIGHT_TREE],
  tests: (context) =>
    [
      inputTests,
      sstTests,
      shortWaveTests,
      shortWaveUniformity,
      cloudTests,
      treeTests,
      geometryTests,
    ]
      .flatMap((declare) => declare(context))
      .map((test) => ({ ...test, citation: 'NASA OBPG, l2gen 9.6.0' }))
      .sort((a, b) => a.bit - b.bit),
  assumptions: ({ sensor }) =>
    sensor === 'MODIS' || sensor === 'VIIRS'
      ? []
      : ["OBPG sets no limits for this sensor; MODIS's are borrowed."],
};
