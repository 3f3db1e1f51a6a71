/** The tests that every screen has, so that knowing less never makes a pixel look better. */
import { withGapsFilled } from '../kernels/arrays';
import { maskMissing } from '../kernels/screening';
import { optionalValues, type Setting } from '../physics/scene';
import { atLeast, difference, field, quantityOf } from './quantities';
import { absentValues } from './run-tests';
import { type Condition, type ScreenContext, TESTED_SST, type Test } from './screen';

/** The scene's field that holds the reference, or else the climatology. */
export const EXPECTED_SST = 'sst_expected';
/** Fields that can hold the producer's level, in order of preference. */
export const PRODUCER_LEVELS = ['producer_quality', 'flag_quality'];

/** One pixel in a hundred of a real day's analysis is 3.7 K under the climatology. */
export const CLIMATOLOGY_MARGIN_K = 3.5;

export const HEED_PRODUCER: Setting = {
  key: 'producer.heed',
  label: "Producer's level",
  standard: 1,
  options: { 0: 'ignored', 1: 'limits our quality' },
};

const withoutReference: Condition = {
  label: 'where there is no reference',
  needs: [],
  mask: (scene) => maskMissing(optionalValues(scene, 'sst_reference') ?? absentValues(scene)),
};

const INFRARED_TESTS: Test[] = [
  {
    id: 'CLIMATOLOGY',
    name: 'Too cold for the season',
    citation: "ours, on NOAA's World Ocean Atlas",
    bit: 24,
    effect: { atMost: 2 },
    checks: [
      {
        quantity: difference('SST − climatology', TESTED_SST, 'sst_climatology'),
        limit: atLeast(-CLIMATOLOGY_MARGIN_K),
        when: [withoutReference],
      },
    ],
    assumption:
      'Without a reference, pixels are held to a 2° monthly climatology. It lets cloud pass that is only a little cold, and rejects some real upwelling. Open an L4 file for a sharper test.',
  },
  {
    id: 'BASELINE',
    name: 'Reference or climatology',
    citation: 'ours',
    bit: 25,
    effect: { atMost: 3 },
    checks: [{ quantity: field(EXPECTED_SST) }],
  },
];

function producerTest(sources: string[]): Test {
  const level = quantityOf(
    "Producer's level",
    '',
    sources.map((name) => field(name)),
    (scene) => sources.map((name) => scene.values(name)).reduce(withGapsFilled),
  );
  return {
    id: 'PRODUCER',
    name: "Producer's level",
    citation: 'ours',
    bit: 26,
    effect: { atMostValueOf: level },
    checks: [{ quantity: level, limit: atLeast(5) }],
  };
}

/** Reflected sunlight makes a short-wave SST too warm, which no test for cloud looks for. */
export function daylightTests({ family }: ScreenContext): Test[] {
  if (family !== '4 µm' && family !== 'triple-window') return [];
  return [
    {
      id: 'DAYLIGHT',
      name: 'Short-wave retrieval by day',
      citation: "OBPG's rule for SST4",
      bit: 27,
      effect: { atMost: 2 },
      checks: [{ quantity: field('solar_zenith'), limit: atLeast(85) }],
    },
  ];
}

export function safeguards(context: ScreenContext, isInfrared: boolean): Test[] {
  const { has, settings } = context;
  const sources = PRODUCER_LEVELS.filter(has);
  const isHeeded = sources.length > 0 && (settings?.[HEED_PRODUCER.key] ?? HEED_PRODUCER.standard);
  return [
    ...(isInfrared ? INFRARED_TESTS : []),
    ...(isHeeded ? [producerTest(sources)] : []),
    ...daylightTests(context),
  ];
}
