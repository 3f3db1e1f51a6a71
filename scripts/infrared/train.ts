/** Fits the clear-sky model, and measures its errors on groups of profiles that a fit did not see. */
import { mean, range } from 'd3-array';
import { MODELLED } from '../../src/main/physics/infrared/bands';
import {
  guessColumnVapourMm,
  guessProfile,
  type InfraredModel,
  observe,
} from '../../src/main/physics/infrared/model';
import {
  climatePredictors,
  emissivityPredictors,
  LAYER_TERMS,
  layerPredictors,
  profilePredictors,
  splitPredictors,
} from '../../src/main/physics/infrared/predictors';
import { LAYERS, LEVELS } from '../../src/main/physics/infrared/profile';
import type { ModelErrors, TrainedModel } from '../../src/main/physics/infrared/trained';
import { LeastSquares } from '../../src/main/physics/least-squares';
import type { Atmosphere, Reference } from './tables';

const FOLDS = 5;
const RIDGE = 1e-8;
/** A layer counts by how well it is seen from space, but an aircraft may be just above it. */
const LEAST_WEIGHT = 0.003;

function regress(samples: [terms: number[], target: number, weight?: number][]): number[] {
  const problem = new LeastSquares(samples[0][0].length);
  for (const [terms, target, weight] of samples) problem.add(terms, target, weight);
  return problem.solve(RIDGE) as number[];
}

function fitDepths({ channels, atmospheres }: Reference): number[][] {
  const problems = channels.map(() => range(LAYERS).map(() => new LeastSquares(LAYER_TERMS)));
  for (const { profile, views } of atmospheres) {
    for (const { secant, rows } of views) {
      const all = layerPredictors(profile, secant);
      const seen = channels.map(() => 1);
      for (let layer = 0; layer < LAYERS; layer++) {
        const terms = all.subarray(layer * LAYER_TERMS, (layer + 1) * LAYER_TERMS);
        const column = `od${layer + 1}`;
        for (const [channel, row] of rows.entries()) {
          seen[channel] *= Math.exp(-row[column]);
          problems[channel][layer].add(terms, row[column], seen[channel] ** 2 + LEAST_WEIGHT ** 2);
        }
      }
    }
  }
  return problems.map((layers) => layers.flatMap((problem) => problem.solve(RIDGE) as number[]));
}

function fitModel(reference: Reference): InfraredModel {
  const { channels, atmospheres } = reference;
  const depths = fitDepths(reference);
  // An error in a profile's shape shows more in the window channels the moister it is.
  const byLevel = (target: (atmosphere: Atmosphere, level: number) => number): number[][] =>
    range(LEVELS).map((level) =>
      regress(
        atmospheres.map((one) => [
          profilePredictors(one.sstK, one.tcwvMm, one.latDeg),
          target(one, level),
          one.tcwvMm,
        ]),
      ),
    );
  return {
    channels: channels.map((channel, at) => ({
      ...channel,
      depth: depths[at],
      emissivity: regress(
        atmospheres.flatMap(({ windMs, views }) =>
          views.map(({ secant, rows }): [number[], number] => [
            emissivityPredictors(secant, windMs),
            rows[at].emissivity,
          ]),
        ),
      ),
    })),
    guess: {
      temperature: byLevel(({ profile }, level) => profile.temperatureK[level]),
      vapourShape: byLevel(({ profile, tcwvMm }, level) => profile.vapourGPerKg[level] / tcwvMm),
      lnOzone: byLevel(({ profile }, level) => Math.log(Math.max(1e-3, profile.ozonePpmv[level]))),
    },
    lnColumnVapour: regress(
      atmospheres.map(({ sstK, latDeg, tcwvMm }) => [
        climatePredictors(sstK, latDeg),
        Math.log(tcwvMm),
      ]),
    ),
  };
}

/** Each atmosphere with a model that was fitted without its group. */
export function heldOutModels({ channels, atmospheres }: Reference): [Atmosphere, InfraredModel][] {
  const groups = [...new Set(atmospheres.map(({ group }) => group))];
  const foldOf = ({ group }: Atmosphere): number => groups.indexOf(group) % FOLDS;
  const models = range(FOLDS).map((fold) =>
    fitModel({ channels, atmospheres: atmospheres.filter((one) => foldOf(one) !== fold) }),
  );
  return atmospheres.map((atmosphere) => [atmosphere, models[foldOf(atmosphere)]]);
}

export function measureErrors(heldOut: [Atmosphere, InfraredModel][]): ModelErrors {
  const residuals = (guessed: boolean): number[][] =>
    heldOut.flatMap(([atmosphere, model]) => {
      const profile = guessed ? guessProfile(model, atmosphere) : atmosphere.profile;
      return atmosphere.views.map(({ secant, rows }) =>
        observe(model.channels, profile, { ...atmosphere, secant }).map(
          ({ btK }, at) => btK - rows[at].bt_k,
        ),
      );
    });
  const [measured, guessed] = [residuals(false), residuals(true)];
  const channels = range(measured[0].length);
  const product = (rows: number[][], a: number, b: number): number =>
    mean(rows, (row) => row[a] * row[b]) as number;
  const vapourErrors = heldOut.map(([{ sstK, latDeg, tcwvMm }, model]) => [
    Math.log(guessColumnVapourMm(model, sstK, latDeg) / tcwvMm),
  ]);
  return {
    withProfileK: channels.map((at) => Math.sqrt(product(measured, at, at))),
    guessedCovarianceK2: channels.map((a) => channels.map((b) => product(guessed, a, b))),
    lnColumnVapour: Math.sqrt(product(vapourErrors, 0, 0)),
  };
}

function fitSplits({ channels, atmospheres }: Reference): TrainedModel['split'] {
  const entries = Object.entries(MODELLED).map(([sensor, { channels: bands }]) => {
    const [at11, at12] = [bands.bt11, bands.bt12].map((band) =>
      channels.findIndex(({ name }) => name === band),
    );
    const samples = atmospheres.flatMap(({ tcwvMm, views }) =>
      views.map(({ secant, rows }): [number[], number] => [
        splitPredictors(tcwvMm, secant),
        rows[at11].bt_k - rows[at12].bt_k,
      ]),
    );
    return [sensor, regress(samples)];
  });
  return Object.fromEntries(entries);
}

export function train(reference: Reference): TrainedModel {
  return {
    ...fitModel(reference),
    errors: measureErrors(heldOutModels(reference)),
    split: fitSplits(reference),
  };
}
