/** A recipe against buoys, as in sections 3 and 4 of Koner & Harris 2016. */

import type { Verification } from '../../shared/api/analyses';
import { FileError } from '../../shared/model/errors';
import { coverageCurve } from '../analysis/coverage';
import { diagnosticField } from '../fields/derivations/retrievals';
import type { Run } from '../fields/run';
import type { ClearSky } from '../physics/scene';
import { SUNSET_DEG } from '../physics/sun';
import { mtls, oem } from '../retrieval/physical';
import type { Retrieval } from '../retrieval/retrieval';
import { shortWaveBand, singleBandSst } from '../screening/cem';
import { CLEAR_QUALITY } from '../screening/quality';
import { retrievalField } from '../screening/screen';
import { matchupPart, mergeMatchupParts } from './matchups';

const FILTER_LIMIT_K = 1;

interface Truth {
  description: string;
  isBuoys: boolean;
  pixels: number[];
  sstK: ArrayLike<number>;
}

/** Every matchup whose in situ value is sound, whatever the screen says of its pixel. */
function buoyTruth(run: Run): Truth {
  const options = { minQuality: 0, sigmaFilter: false, perDegree: Number.POSITIVE_INFINITY };
  const { matchups, limits } = mergeMatchupParts([matchupPart(run, options, [])]);
  return {
    description: 'in situ SST within 30 minutes, less 0.17 K for the skin',
    isBuoys: true,
    pixels: matchups.map(({ row, col }) => row * run.scene.cols + col),
    sstK: matchups.map(({ insitu_sst }) => insitu_sst + limits.skinOffset),
  };
}

function referenceTruth(run: Run): Truth {
  const values = run.field('sst_reference').values();
  const pixels: number[] = [];
  for (let index = 0; index < values.length; index++)
    if (!Number.isNaN(values[index])) pixels.push(index);
  return {
    description: 'the reference SST',
    isBuoys: false,
    pixels,
    sstK: Float32Array.from(pixels, (index) => values[index]),
  };
}

/** The filter calls a pixel clear if one short-wave band's SST is within 1 K of the buoy's. */
function filterCounts(
  { scene }: Run,
  { pixels, sstK }: Truth,
  guess: Float32Array,
): Verification['filter'] {
  const rtv = singleBandSst(shortWaveBand(scene.has('bt39')));
  if (!rtv.needs.every((name) => scene.has(name))) return null;
  const [increments, quality, sun] = [
    scene.gather(Float32Array, rtv.values),
    scene.values('quality'),
    scene.values('solar_zenith'),
  ];
  const counts = { both_clear: 0, both_cloudy: 0, leakage: 0, false_alarms: 0 };
  for (const [at, index] of pixels.entries()) {
    const gapK = Math.abs(sstK[at] - guess[index] - increments[index]);
    if (Number.isNaN(gapK) || !(sun[index] >= SUNSET_DEG)) continue;
    if (quality[index] >= CLEAR_QUALITY) counts[gapK < FILTER_LIMIT_K ? 'both_clear' : 'leakage']++;
    else counts[gapK < FILTER_LIMIT_K ? 'false_alarms' : 'both_cloudy']++;
  }
  return Object.values(counts).some(Boolean) ? counts : null;
}

export function verify(run: Run): Verification {
  const { scene, resolved } = run;
  if (!resolved.available.includes(mtls)) {
    throw new FileError(
      run.granule.swath.path,
      'ranking its pixels needs MTLS, which needs 11 and 12 µm bands, view angles and a reference SST',
    );
  }
  const clearSky = scene.clearSky as ClearSky;
  const guess = scene.values(clearSky.guessField);
  const buoys = buoyTruth(run);
  const truth = buoys.pixels.length > 0 ? buoys : referenceTruth(run);
  const quality = scene.values('quality');
  const atClear = (values: Float32Array): Float32Array =>
    Float32Array.from(truth.pixels, (index) =>
      quality[index] >= CLEAR_QUALITY ? values[index] : Number.NaN,
    );

  function curve(
    name: string,
    sstK: Float32Array,
    ranker: Retrieval,
  ): Verification['curves'][number] {
    const { field, edges, leastShare } = ranker.ranking as NonNullable<Retrieval['ranking']>;
    const ranks = atClear(scene.values(diagnosticField(ranker, field)));
    const errors = atClear(sstK).map((value, at) => value - truth.sstK[at]);
    const points = coverageCurve(
      errors,
      ranks,
      edges(ranks.filter(Number.isFinite).sort()),
      leastShare,
      truth.pixels.length,
    );
    return { name, ranked_by: ranker === oem ? 'chi-square' : 'MTLS analytic error', points };
  }

  const regression = resolved.retrieval?.form
    ? resolved.retrieval
    : resolved.available.find(({ sensor }) => sensor === scene.sensor);
  const caveats = run.caveats();
  const circular =
    'No in situ SST lies on the swath within 30 minutes, so errors are against the reference. That is also the first guess, which flatters a retrieval that stays near it.';
  return {
    truth: truth.description,
    independent: truth.isBuoys,
    count: truth.pixels.length,
    curves: [
      ...[mtls, ...(regression ? [regression] : [])].map((one) =>
        curve(one.name, scene.values(retrievalField(one.id)), mtls),
      ),
      curve(oem.name, scene.values(retrievalField(oem.id)), oem),
      ...(truth.isBuoys ? [curve('First guess', guess, mtls)] : []),
    ],
    filter: truth.isBuoys ? filterCounts(run, truth, guess) : null,
    synthetic: caveats.synthetic,
    assumptions: [...new Set([...caveats.assumptions, ...clearSky.assumptions])],
    warnings: [...caveats.warnings, ...(truth.isBuoys ? [] : [circular])],
  };
}
