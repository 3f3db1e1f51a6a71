/** What NASA's cloud trees read besides the bands, and their vote. */
import { lazy } from '../../../shared/model/lazy';
import { DAY_MS, RADIANS_PER_DEGREE } from '../../../shared/model/units';
import { clamped, onlyWhere, subtract, withGapsFilled } from '../../kernels/arrays';
import { intersect } from '../../kernels/screening';
import { floats } from '../../kernels/workspace';
import { guessColumnVapourMm } from '../../physics/infrared/model';
import { MODEL } from '../../physics/infrared/trained';
import { firstGap, type Scene } from '../../physics/scene';
import type { Retrieval } from '../../retrieval/retrieval';
import { modisSst4, viirsTriple } from '../../retrieval/short-wave';
import { modisNlsst, viirsNlsst } from '../../retrieval/split-window';
import { prepareCheck } from '../../screening/evaluate';
import { SUN_LATITUDE, treeChecks } from '../../screening/obpg/cloud-test';
import {
  LONG_WAVE_SST,
  MONTH,
  SHORT_WAVE_GAP,
  TREE_VAPOUR,
} from '../../screening/obpg/tree-variables';
import { absentValues } from '../../screening/run-tests';
import { EXPECTED_SST } from '../../screening/safeguards';
import { retrievalField, TESTED_SST } from '../../screening/screen';
import { alias, type Derivation, derivation } from '../graph/derivation';
import type { FileContext, RecipeContext } from './context';

/** `offsetK` is by how much the short-wave SST exceeds the long-wave one under CRTM's clear skies. */
const PAIRS: Record<string, { long: Retrieval; short: Retrieval; offsetK: number }> = {
  MODIS: { long: modisNlsst, short: modisSst4, offsetK: 0.66 },
  VIIRS: { long: viirsNlsst, short: viirsTriple, offsetK: 0 },
};

/** The offset is that of the published coefficients, so those are used even where a recipe has its own. */
export function treeSsts({ scene: graph, resolved }: RecipeContext): Derivation[] {
  const pair = PAIRS[graph.sensor ?? ''];
  if (!pair) return [];
  const { long, short, offsetK } = pair;
  const published = (retrieval: Retrieval, scene: Scene): Float32Array =>
    resolved.available.includes(retrieval)
      ? scene.values(retrievalField(retrieval.id))
      : retrieval.compute(scene).sst;
  return [
    derivation({
      name: LONG_WAVE_SST,
      needs: long.needs,
      compute: (_, scene) => published(long, scene),
    }),
    derivation({
      name: SHORT_WAVE_GAP,
      needs: [...long.needs, ...short.needs],
      compute(_, scene) {
        const gapK = subtract(scene.values(LONG_WAVE_SST), published(short, scene));
        return offsetK ? subtract(gapK, floats(gapK.length).fill(-offsetK)) : gapK;
      },
    }),
  ];
}

/** By whole kelvins and degrees of latitude, which is finer than the guess is good. */
const [COLDEST_K, WARMEST_K] = [270, 310];
const vapourTable = lazy(() =>
  Array.from({ length: WARMEST_K - COLDEST_K + 1 }, (_, step) =>
    Float32Array.from({ length: 181 }, (_, row) =>
      guessColumnVapourMm(MODEL, COLDEST_K + step, row - 90),
    ),
  ),
);

function typicalVapour(sstK: Float32Array, latDeg: Float32Array): Float32Array {
  const [table, heldK, values] = [
    vapourTable(),
    clamped(sstK, COLDEST_K, WARMEST_K),
    floats(sstK.length),
  ];
  for (let at = 0; at < values.length; at++) {
    values[at] = Number.isNaN(heldK[at] + latDeg[at])
      ? Number.NaN
      : table[Math.round(heldK[at]) - COLDEST_K][Math.round(latDeg[at]) + 90];
  }
  return values;
}

export function treeVapour({ scene: graph }: FileContext): Derivation[] {
  if (graph.has('tcwv')) return [alias('tcwv', { name: TREE_VAPOUR })];
  return [
    derivation({
      name: TREE_VAPOUR,
      needs: [EXPECTED_SST, 'lat'],
      compute: ([sstK, latDeg]) => typicalVapour(sstK, latDeg),
      note: 'With no water vapour open, the cloud trees are given what is typical for the SST and latitude.',
    }),
  ];
}

/** As l2gen has it. */
function sunLatitudeDeg(date: Date): number {
  const day = Math.floor((+date - Date.UTC(date.getUTCFullYear(), 0, 0)) / DAY_MS);
  return 23.45 * Math.sin((360 / 365) * (284 + day) * RADIANS_PER_DEGREE);
}

export function dateFields({ swath }: FileContext): Derivation[] {
  const byRow = (name: string, valueAt: (date: Date) => number): Derivation =>
    derivation({
      name,
      compute(_, { window, rows, cols }) {
        const values = floats(rows * cols);
        for (let row = 0; row < rows; row++)
          values.fill(
            valueAt(new Date(swath.rowTimes[window.row + row])),
            row * cols,
            (row + 1) * cols,
          );
        return values;
      },
      whyMissing: () => 'no time',
    });
  return [byRow(MONTH, (date) => date.getUTCMonth()), byRow(SUN_LATITUDE, sunLatitudeDeg)];
}

export function cloudVote({ resolved }: RecipeContext): Derivation[] {
  const { screen, context, recipe } = resolved;
  const checks = screen.id === 'obpg' ? treeChecks(context) : [];
  if (checks.length === 0) return [];

  function votes(scene: Scene): Float32Array {
    let all = absentValues(scene);
    for (const check of checks) {
      const { masks, values } = prepareCheck(scene, check, recipe.thresholds);
      if (!values) continue;
      all = withGapsFilled(all, onlyWhere(values, masks.map(({ mask }) => mask).reduce(intersect)));
    }
    return all;
  }

  return [
    derivation({
      name: 'cloud_vote',
      needs: [LONG_WAVE_SST],
      compute: (_, scene) => votes(scene),
      whyMissing: (scene, index) =>
        firstGap(scene, [TESTED_SST], index) ?? "this pixel's tree lacks a band that it reads",
    }),
  ];
}
