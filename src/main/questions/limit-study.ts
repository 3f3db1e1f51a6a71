/** What a test's limit is compared with, and what a recipe keeps. */
import { quantileSorted, sum } from 'd3-array';
import type { Kept, LimitHistogram } from '../../shared/api/limits';
import { InputError } from '../../shared/model/errors';
import { QUALITY_NAMES } from '../../shared/model/field-names';
import { countInBins } from '../../shared/model/histogram';
import { summariseParts } from '../analysis/statistics';
import type { WindowScene } from '../fields/graph/window-scene';
import type { Pass, Run } from '../fields/run';
import { subtract } from '../kernels/arrays';
import { countEqual, intersect, maskPresent, maskWithin } from '../kernels/screening';
import { indicesOf, valuesAt } from '../kernels/selection';
import { optionalValues } from '../physics/scene';
import { checksFor, prepareCheck } from '../screening/evaluate';
import { CLEAR_QUALITY } from '../screening/quality';
import { pixelsWithData } from '../screening/run-tests';
import { type Check, type Limit, thresholdKey } from '../screening/screen';

const BINS = 60;
const SAMPLES_IN_A_STRIP = 20_000;

interface Sample {
  values: Float32Array;
  /** The pixels that each value stands for. */
  stride: number;
}

function checksOf({ resolved, scene }: Run, key: string): (Check & { limit: Limit })[] {
  const checks = resolved.tests.flatMap((test) =>
    checksFor(scene, test).filter(({ limit }) => limit && thresholdKey(test, limit) === key),
  );
  if (checks.length === 0) throw new InputError(`this recipe's screen has no limit "${key}"`);
  return checks as (Check & { limit: Limit })[];
}

/** Of the checks that share a limit, each pixel gives the value that is nearest to failing. */
function sampleStrip(run: Run, key: string, scene: WindowScene): Sample {
  const withData = pixelsWithData(scene);
  const pixels = withData ? indicesOf(withData) : new Uint32Array();
  const stride = Math.floor(pixels.length / SAMPLES_IN_A_STRIP) | 1;
  const worst = new Float32Array(Math.ceil(pixels.length / stride)).fill(Number.NaN);
  for (const check of checksOf(run, key)) {
    const { masks, values, curve } = prepareCheck(scene, check, run.resolved.recipe.thresholds);
    if (!values) continue;
    const compared = curve ? subtract(values, curve) : values;
    const worse = check.limit.bound === 'max' ? Math.max : Math.min;
    for (let at = 0; at < worst.length; at++) {
      const pixel = pixels[at * stride];
      const value = compared[pixel];
      if (Number.isNaN(value) || masks.some(({ mask }) => !mask[pixel])) continue;
      worst[at] = Number.isNaN(worst[at]) ? value : worse(worst[at], value);
    }
  }
  return { values: worst.filter(Number.isFinite), stride };
}

export const LIMIT_PASS: Pass<{ key: string }, Sample> = {
  name: 'limit',
  start:
    (run, { key }) =>
    (scene) =>
      sampleStrip(run, key, scene),
};

/** Most of the values and the usual limit. A long tail of cloud must not crowd out what lies near the limit. */
function spanOf(sorted: number[], standard: number): [number, number] {
  const at = (share: number): number => quantileSorted(sorted, share) as number;
  const reach = 2 * Math.max(Math.abs(at(0.5) - standard), Math.abs(standard), at(0.5) - at(0.25));
  const low = Math.min(standard, Math.max(at(0.005), Math.min(standard, at(0.5)) - reach));
  const high = Math.max(standard, Math.min(at(0.995), Math.max(standard, at(0.5)) + reach));
  const margin = 0.08 * (high - low) || 1;
  const isNeverNegative = sorted[0] >= 0 && standard > 0;
  return [isNeverNegative ? Math.max(0, low - margin) : low - margin, high + margin];
}

export function limitHistogram(run: Run, key: string): LimitHistogram {
  const checks = checksOf(run, key);
  const [{ quantity, limit }] = checks;
  const labels = [...new Set(checks.map((check) => check.quantity.label))].join(' or ');
  const head = {
    quantity: limit.curve ? `${labels}, less ${limit.curve.label}` : labels,
    units: quantity.units,
  };
  const samples = run.fold(LIMIT_PASS, { key });
  const sorted = Array.from(Float32Array.from(samples.flatMap(({ values }) => [...values])).sort());
  if (sorted.length === 0) return { ...head, bins: [] };

  const [from, to] = spanOf(sorted, limit.standard);
  const width = (to - from) / BINS;
  const counts = samples.map(({ values }) => countInBins(values, [from, to], BINS));
  const bins = Array.from({ length: BINS }, (_, bin) => ({
    from: from + bin * width,
    to: from + (bin + 1) * width,
    count: sum(samples, ({ stride }, strip) => stride * counts[strip][bin]),
  }));
  return { ...head, bins };
}

export const KEPT_PASS: Pass<undefined, { levels: number[]; differences?: Float32Array }> = {
  name: 'kept',
  start: () => (scene) => {
    const quality = scene.values('quality');
    const all = optionalValues(scene, 'sst_difference');
    const clear = maskWithin(quality, CLEAR_QUALITY, Number.POSITIVE_INFINITY);
    return {
      levels: QUALITY_NAMES.map((_, level) => countEqual(maskWithin(quality, level, level), 1)),
      differences: all && valuesAt(all, indicesOf(intersect(clear, maskPresent(all)))).slice(),
    };
  },
};

export function keptBy(run: Run): Kept {
  const strips = run.fold(KEPT_PASS, undefined);
  const parts = strips.flatMap(({ differences }) => differences ?? []);
  return {
    quality_counts: QUALITY_NAMES.map((_, level) => sum(strips, ({ levels }) => levels[level])),
    difference: parts.length > 0 ? summariseParts(parts) : null,
  };
}
