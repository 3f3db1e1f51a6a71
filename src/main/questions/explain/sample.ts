/** Enough of a granule's differences to fit a model to, each with the fields that may explain it. */
import { sum } from 'd3-array';
import type { BiasOptions } from '../../../shared/api/bias';
import type { Caveats } from '../../../shared/api/session';
import { isLarge, stripsOf } from '../../../shared/model/windows';
import { coastDistancesUpTo } from '../../collocation/near-coast';
import type { GraphField, WindowScene } from '../../fields/graph/window-scene';
import type { Pass, Run } from '../../fields/run';
import { type Survey, surveyOf } from '../../fields/survey';
import { maskPresent } from '../../kernels/screening';
import { indicesOf, valuesAt } from '../../kernels/selection';
import { bytes } from '../../kernels/workspace';
import { type BiasChoice, biasChoice } from '../bias/choice';
import { countsGuesses, foldWithSurvey } from '../bias/gather';
import { matchupSamples, usablePixels } from '../bias/samples';

const WANTED_SAMPLES = 60_000;
/** Of a large swath, only one strip in so many is sampled: the distance to cloud screens its neighbours again. */
const STRIP_STRIDE = 3;
const GOLDEN = 0.618034;
/** Further out, a distance to land only says where a pixel is. */
export const LAND_REACH_KM = 300;
/** It has values at so few pixels that all of them are kept. */
export const CIRRUS = 'lidar_cirrus_depth';

export interface Sample {
  differences: Float32Array;
  /** How many pixels each stands for. */
  weights: Float32Array;
  /** By name, with "lat" and "lon". */
  fields: Record<string, Float32Array>;
}

/** One pixel of each run of `stride`, at a place that keeps step with no column. */
function thinned(pixels: Uint32Array, stride: number): Map<number, number> {
  const weights = new Map<number, number>();
  for (let start = 0, run = 0; start < pixels.length; start += stride, run++) {
    const length = Math.min(stride, pixels.length - start);
    const pixel = pixels[start + Math.floor(((run * GOLDEN) % 1) * length)];
    weights.set(pixel, length);
  }
  return weights;
}

function sampleIn(scene: WindowScene, choice: BiasChoice, wanted: number): Sample | undefined {
  const { pixels: usable, mask, differences } = usablePixels(scene, choice);
  if (usable.length === 0) return undefined;
  const weights = thinned(usable, Math.ceil(usable.length / wanted));
  const cirrus = choice.extras.find(({ name }) => name === CIRRUS);
  for (const pixel of cirrus ? indicesOf(maskPresent(scene.valuesOf(cirrus))) : [])
    if (mask[pixel]) weights.set(pixel, 1);
  const pixels = Uint32Array.from(weights.keys());
  const chosen = bytes(mask.length).fill(0);
  for (const pixel of pixels) chosen[pixel] = 1;
  const atPixels = (field: GraphField): Float32Array =>
    valuesAt(scene.valuesOf(field, chosen), pixels).slice();
  return {
    differences: valuesAt(differences, pixels).slice(),
    weights: Float32Array.from(weights.values()),
    fields: Object.fromEntries(choice.extras.map((field) => [field.name, atPixels(field)])),
  };
}

interface Request {
  options: BiasOptions;
  names: string[];
  withSurvey: boolean;
}

export const SAMPLE_PASS: Pass<Request, { survey?: Survey; sample?: Sample }> = {
  name: 'sample',
  start(run, { options, names, withSurvey }) {
    const choice = biasChoice(run, options, names);
    const strips = stripsOf(run.scene);
    const stride = isLarge(run.scene) && names.includes('cloud_distance') ? STRIP_STRIDE : 1;
    const wanted = Math.ceil((WANTED_SAMPLES * stride) / strips.count);
    const withGuess = countsGuesses(run, choice);
    return (scene) => ({
      survey: withSurvey ? surveyOf(run, scene, withGuess) : undefined,
      sample:
        (scene.window.row / strips.window(0).rows) % stride === 0
          ? sampleIn(scene, choice, wanted)
          : undefined,
    });
  },
};

/** A field that some of them lack is missing there. */
export function joinSamples(
  samples: Sample[],
  names = samples.flatMap(({ fields }) => Object.keys(fields)),
): Sample {
  function joined(of: (sample: Sample) => Float32Array | undefined): Float32Array {
    const all = new Float32Array(sum(samples, ({ weights }) => weights.length)).fill(Number.NaN);
    let end = 0;
    for (const sample of samples) {
      all.set(of(sample) ?? [], end);
      end += sample.weights.length;
    }
    return all;
  }
  return {
    differences: joined(({ differences }) => differences),
    weights: joined(({ weights }) => weights),
    fields: Object.fromEntries(
      [...new Set(names)].map((name) => [name, joined(({ fields }) => fields[name])]),
    ),
  };
}

function sampleFields(
  run: Run,
  options: BiasOptions,
  names: string[],
): { sample: Sample; caveats: Caveats } {
  const choice = biasChoice(run, options, names);
  if (!choice.isMatchups) {
    const { strips, caveats } = foldWithSurvey(run, choice, SAMPLE_PASS, { options, names });
    return {
      sample: joinSamples(
        strips.flatMap(({ sample }) => sample ?? []),
        names,
      ),
      caveats,
    };
  }
  const { samples, caveats } = matchupSamples(run, choice, options);
  const { differences, extras } = samples;
  const fields = Object.fromEntries(names.map((name, at) => [name, extras[at]]));
  return { sample: { differences, weights: differences.map(() => 1), fields }, caveats };
}

/** With `capsLand`, the distance to land is found for the sample alone, and only near the coast. */
export function takeSample(
  run: Run,
  options: BiasOptions,
  wanted: string[],
  capsLand = false,
): { sample: Sample; caveats: Caveats } {
  const isApart = capsLand && !run.granule.swath.fields.has('land_distance');
  const names = [...new Set(['lat', 'lon', ...wanted])].filter(
    (name) => !isApart || name !== 'land_distance',
  );
  const { sample, caveats } = sampleFields(run, options, names);
  const { fields } = sample;
  if (isApart) fields.land_distance = coastDistancesUpTo(fields.lat, fields.lon, LAND_REACH_KM);
  return { sample, caveats };
}
