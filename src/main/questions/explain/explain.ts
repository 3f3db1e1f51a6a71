/** Ranks what a difference varies with, over one granule or several. */
import { sum } from 'd3-array';
import type { BiasOptions, Selected } from '../../../shared/api/bias';
import type { Driver, Explanation } from '../../../shared/api/explanation';
import type { Caveats } from '../../../shared/api/session';
import { neutralField } from '../../../shared/model/field-names';
import { describeInseparable } from '../../../shared/text/explanation-text';
import { effectAt } from '../../analysis/additive/basis';
import { type Ranking, rankTerms } from '../../analysis/additive/ranking';
import { PATCH_KM } from '../../analysis/blocks';
import { cellMapOf } from '../../analysis/cell-map';
import { mergeCaveats } from '../../fields/caveats';
import type { Run } from '../../fields/run';
import { biasChoice, chosenFields } from '../bias/choice';
import { describeChoice, notesOn } from '../bias/gather';
import { type Fitting, fittingOf } from './fitting';
import { CIRRUS, joinSamples, LAND_REACH_KM, type Sample, takeSample } from './sample';

const DRIVERS = [
  'sensor_zenith',
  'scan_side',
  'detector',
  'mirror_side',
  'tcwv',
  'wind_speed',
  'solar_zenith',
  'lat',
  'sst_reference',
  'cloud_distance',
  'land_distance',
  CIRRUS,
];
const MAP_STEPS_DEG = [1 / 32, 1 / 16, 0.125, 0.25, 0.5, 1, 2, 4];
/** With fewer samples than this in a cell, the map would show only noise. */
const SAMPLES_A_CELL = 8;
const MOST_CELLS = 2500;

const METHOD = `An additive model of binned terms, judged on blocks of sea that it was not fitted on. It shows association, not cause. Distance to land counts up to ${LAND_REACH_KM} km`;
/** These change so slowly over a scene that they can stand in for its place. */
const SMOOTH = ['solar_zenith', 'lat'];
const WIDE_ERROR =
  'Within one granule, the Sun and the latitude mostly mark a place. An error a few hundred kilometres wide, such as a plume of vapour or dust, can pass for their effect.';
const SHARED_EFFECT =
  'Of fields that cannot be told apart, no single effect is to be quoted: each may be far too large.';
const OWN_REFERENCE =
  'The reference is part of the difference, so its own errors, such as a front that it smooths, show as an effect of the reference SST.';

export interface ExplainPart extends Caveats {
  head: Selected;
  sample: Sample;
}

export function explainPart(run: Run, options: BiasOptions): ExplainPart {
  const { scene, granule } = run;
  const hasAngle = scene.has('sensor_zenith') && !granule.isMicrowave;
  const asked = [options.by ?? [], options.split ?? []]
    .flat()
    .filter((name) => name !== 'scan_angle');
  const names = [
    ...DRIVERS.filter((name) => scene.has(name)),
    ...(hasAngle ? [] : ['column']),
    ...asked,
  ];
  const { sample, caveats } = takeSample(run, options, names, true);
  const choice = biasChoice(run, options, names);
  const notes = notesOn(
    run,
    chosenFields(choice).map(({ name }) => name),
  );
  return {
    head: describeChoice(run, choice, options),
    sample,
    ...caveats,
    assumptions: [...new Set([...caveats.assumptions, ...notes])],
  };
}

function driversOf({ model, names }: Fitting, { terms, inseparable }: Ranking): Driver[] {
  const together = (name: string): number =>
    inseparable.find(({ variables }) => variables.includes(names.indexOf(name)))?.share ?? 0;
  return names
    .map((name, at): Driver => {
      const { share = 0, effect = 0, curve = [], rivals = [] } = terms[at] ?? {};
      return {
        ...neutralField(name),
        found: terms[at] !== undefined,
        share,
        effect,
        curve,
        levels: model.variables[at].basis.hasLevels,
        confounded_with: rivals.map((rival) => names[rival]),
        coverage: Math.min(1, model.coverage(at)),
      };
    })
    .sort((a, b) => b.share - a.share || together(b.name) - together(a.name));
}

function residualMap(
  { differences, weights, fields }: Sample,
  mean: number,
  explained: (at: number) => number,
): Explanation['residuals'] {
  const samples = Array.from(weights, (count, at) => ({
    lat: fields.lat[at],
    lon: fields.lon[at],
    count,
    sum: count * (differences[at] - mean - explained(at)),
  }));
  return cellMapOf(
    samples,
    MAP_STEPS_DEG,
    Math.min(MOST_CELLS, Math.max(50, weights.length / SAMPLES_A_CELL)),
  );
}

function notTried({ fields }: Sample, tried: string[]): Explanation['not_tried'] {
  const reasonFor = (values?: Float32Array): string =>
    values?.some(Number.isFinite) ? 'it does not vary' : 'the open files do not give it here';
  return DRIVERS.filter((name) => !tried.includes(name)).map((name) => ({
    name,
    label: neutralField(name).label,
    reason: reasonFor(fields[name]),
  }));
}

function doubtsOn(
  { sideKm }: Fitting['folds'],
  drivers: Driver[],
  { reference }: Selected,
): string[] {
  const found = drivers.filter((driver) => driver.found).map(({ name }) => name);
  return [
    ...(found.length > 0 && sideKm < PATCH_KM
      ? [
          `The samples cover so little sea that the held-out blocks are only ${sideKm} km wide. One patch of error can pass for an effect.`,
        ]
      : []),
    ...(drivers.some(({ confounded_with }) => confounded_with.length > 0) ? [SHARED_EFFECT] : []),
    ...(found.some((name) => SMOOTH.includes(name)) ? [WIDE_ERROR] : []),
    ...(found.includes(reference.name) ? [OWN_REFERENCE] : []),
  ];
}

export function explainParts(parts: ExplainPart[]): Explanation {
  const [{ head }, caveats] = [parts[0], mergeCaveats(parts)];
  const sample = joinSamples(parts.map((part) => part.sample));
  const { differences, weights, fields } = sample;
  const mean = sum(differences, (value, at) => value * weights[at]) / sum(weights);
  const variance =
    sum(differences, (value, at) => (value - mean) ** 2 * weights[at]) / sum(weights);
  const common = {
    ...head,
    count: weights.length,
    std: weights.length > 1 ? Math.sqrt(variance) : null,
    method: METHOD,
    ...caveats,
  };
  const fitting = fittingOf(
    sample,
    Object.keys(fields).filter((name) => name !== 'lon'),
  );
  if (typeof fitting === 'string') {
    return {
      drivers: [],
      inseparable: [],
      unexplained: 1,
      not_tried: [],
      blocks: 0,
      block_km: null,
      residuals: residualMap(sample, mean, () => 0),
      ...common,
      warnings: [...caveats.warnings, `Nothing can be explained: ${fitting}.`],
    };
  }
  const { names, folds } = fitting;
  const ranking = rankTerms(fitting.model);
  const drivers = driversOf(fitting, ranking);
  const inseparable = ranking.inseparable.map(({ variables, share }) => ({
    names: variables.map((at) => names[at]),
    share,
  }));
  const curves = [...ranking.curves];
  return {
    drivers,
    inseparable,
    unexplained: ranking.unexplained,
    not_tried: notTried(sample, names),
    blocks: folds.blocks,
    block_km: folds.sideKm,
    residuals: residualMap(sample, mean, (at) =>
      sum(curves, ([variable, curve]) => effectAt(curve, fields[names[variable]][at])),
    ),
    ...common,
    warnings: [
      ...caveats.warnings,
      ...inseparable.map(describeInseparable),
      ...doubtsOn(folds, drivers, head),
    ],
  };
}
