/** Where a case's stored evidence differs from what its pixel gives now. */
import type { Case } from '../api/review';
import type { Probe } from '../api/session';
import { formatValue } from '../model/format';
import { inspectorLines } from './inspector-text';

export interface Changed {
  name: string;
  stored: string;
  now: string;
}

const SAME_SST_K = 0.005;

export function isPixelOf({ row, col, lat, lon, time }: Case, probe: Probe): boolean {
  const { values } = probe;
  return (
    row === probe.row &&
    col === probe.col &&
    time === probe.time &&
    lat === values.lat &&
    lon === values.lon
  );
}

/** A stored line starts with the outcome. */
const outcomeIn = (line = 'absent'): string => line.split(':')[0];

/** Empty if the verdict and the SST are as they were. */
export function changesSince({ values, inspector }: Case, probe: Probe): Changed[] {
  const [storedTests, tests] = [inspector.Tests ?? {}, inspectorLines(probe, []).Tests ?? {}];
  const outcomes = [...new Set([...Object.keys(storedTests), ...Object.keys(tests)])]
    .map((name) => ({ name, stored: outcomeIn(storedTests[name]), now: outcomeIn(tests[name]) }))
    .filter(({ stored, now }) => stored !== now && [stored, now].includes('failed'));
  const [storedK, nowK] = [values.sst_retrieved ?? null, probe.values.sst_retrieved ?? null];
  const sst =
    Math.abs((storedK ?? 0) - (nowK ?? 0)) < SAME_SST_K
      ? []
      : [{ name: 'Retrieved SST', stored: formatValue(storedK, 'K'), now: formatValue(nowK, 'K') }];
  const quality = {
    name: 'Quality',
    stored: String(values.quality),
    now: String(probe.values.quality),
  };
  const differences = [...sst, ...outcomes];
  return quality.stored === quality.now && differences.length === 0
    ? []
    : [quality, ...differences];
}
