/** OBPG's tests that read the bands near 4 µm. */
import { floats } from '../../kernels/workspace';
import { atLeast, atMost, derived, difference, field } from '../quantities';
import { daylightTests } from '../safeguards';
import type { ScreenContext, Test } from '../screen';
import { night } from './conditions';
import tables from './tables.json';
import { shortWaveGap } from './tree-variables';

type Declaration = Omit<Test, 'citation'>;

/** The table goes by the zenith with the scan angle's sign. It is linear between its angles, and beyond its ends. */
function lessClearSky([differenceK, zenithDeg, scanDeg]: Float32Array[]): Float32Array {
  const { firstDeg, stepDeg, expectedK } = tables.fourMicron;
  const values = floats(differenceK.length);
  for (let at = 0; at < values.length; at++) {
    const position = ((scanDeg[at] < 0 ? -zenithDeg[at] : zenithDeg[at]) - firstDeg) / stepDeg;
    const before = Math.max(0, Math.min(expectedK.length - 2, position | 0));
    const slopeK = expectedK[before + 1] - expectedK[before];
    values[at] = differenceK[at] - expectedK[before] - slopeK * (position - before);
  }
  return values;
}

const fourMicronExcess = derived(
  '3.9 − 4.0 µm, less that of a clear sky',
  'K',
  [difference('3.9 µm − 4.0 µm', 'bt39', 'bt40'), field('sensor_zenith'), field('scan_angle')],
  lessClearSky,
);

/** The long-wave SST against the sensor's own short-wave one. */
function comparison(
  { sensor }: ScreenContext,
  limitK: number,
): Pick<Test, 'checks'> & Partial<Test> {
  const tooCold = { quantity: shortWaveGap, limit: atLeast(-limitK), when: [night] };
  if (sensor === 'VIIRS') return { checks: [tooCold, { ...tooCold, limit: atMost(limitK) }] };
  if (sensor !== 'MODIS') return { checks: [], unavailable: 'defined for MODIS and VIIRS only' };
  return {
    checks: [tooCold],
    assumption:
      'The 4 µm comparison uses the SST4 of Koner & Harris 2016, whose units are our guess, less the 0.66 K by which it exceeds NLSST under simulated clear skies. It is signed, as in later l2gen versions.',
  };
}

function bandDifference({ sensor }: ScreenContext): Pick<Test, 'checks' | 'unavailable'> {
  if (sensor !== 'MODIS') return { checks: [], unavailable: 'defined for MODIS only' };
  return {
    checks: [atLeast(-1.1), atMost(10)].map((limit) => ({
      quantity: fourMicronExcess,
      limit,
      when: [night],
    })),
  };
}

export function shortWaveTests(context: ScreenContext): Declaration[] {
  const tests: Declaration[] = [
    {
      id: 'SST4DIFF',
      name: 'Short-wave SST difference',
      bit: 6,
      effect: { atMost: 4 },
      ...comparison(context, 0.8),
    },
    {
      id: 'SST4VDIFF',
      name: 'Short-wave SST difference, severe',
      bit: 7,
      effect: { atMost: 3 },
      ...comparison(context, 1),
    },
    {
      id: 'BT4REFDIFF',
      name: '4 µm band difference',
      bit: 10,
      effect: { atMost: 2 },
      ...bandDifference(context),
    },
  ];
  return [...tests, ...daylightTests(context).map((test) => ({ ...test, bit: 19 }))];
}
