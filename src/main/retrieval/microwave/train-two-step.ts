/** Least squares for every set of the two-step regression. */
import { deviation, groups, mean } from 'd3-array';
import { randomLcg, randomNormal } from 'd3-random';
import { ZERO_CELSIUS_K } from '../../../shared/model/units';
import { LeastSquares } from '../../physics/least-squares';
import {
  AXES,
  type Axis,
  applySet,
  fillTerms,
  type Observation,
  ORBITS,
  positionOn,
  SET_NAMES,
  type Sets,
  SST_TERM_NAMES,
  TwoStep,
  UNCERTAINTY_TERMS,
  uncertaintyTerms,
  WIND_TERM,
  WIND_TERMS,
} from './two-step';

export const LEAST_PER_SET = 100;
const LEAST_PER_CELL = 8;
const CELLS_PER_TERM = 5;
const RIDGE = 1e-9;
/** The harmonics of latitude are nearly the same curve, and would cancel wildly without it. */
const UNCERTAINTY_RIDGE = 1e-5;

/** AMSR-E's noise for one sample, reduced by the root of how many footprints fit in that of 6.9 GHz. */
export const NOISE_K = [0.34, 0.47, 0.26, 0.25, 0.13, 0.1].flatMap((kelvin) => [kelvin, kelvin]);

export interface TrainingCase extends Observation {
  sstK: number;
  windMs: number;
}

type Row = TrainingCase & { terms: Float64Array };

/** The nodes within one step. */
function nodesAround(axis: Axis, value: number): number[] {
  const position = positionOn(axis, value);
  return [...new Set([Math.floor(position), Math.ceil(position)])];
}

function fitSets(
  rows: Row[],
  size: number,
  namesOf: (row: Row) => string[],
  truth: (row: Row) => number,
): Sets {
  const members = new Map<string, Row[]>();
  for (const row of rows) {
    for (const name of namesOf(row)) {
      if (!members.has(name)) members.set(name, []);
      members.get(name)?.push(row);
    }
  }
  const sets: Sets = {};
  for (const [name, some] of members) {
    if (some.length < LEAST_PER_SET) continue;
    const problem = new LeastSquares(size);
    for (const row of some) problem.add(row.terms, truth(row));
    const solution = problem.solve(RIDGE);
    if (solution) sets[name] = solution;
  }
  return sets;
}

/** With too few cells to tell its terms apart, each part of the uncertainty is one constant. */
function fitUncertainty(cases: TrainingCase[], sets: Sets, truthErrorK: number): Sets {
  const [model, terms] = [new TwoStep(sets), new Float64Array(SST_TERM_NAMES.length)];
  const noise = randomNormal.source(randomLcg(0.2019))();
  const results = cases.map((one) => {
    const temperaturesK = NOISE_K.map((kelvin, at) => one.temperaturesK[at] + kelvin * noise());
    const noisyK = model.sstK({ ...one, temperaturesK }, terms);
    const sstK = model.sstK(one, terms);
    const windMs = terms[WIND_TERM];
    const cell = [
      (sstK - ZERO_CELSIUS_K) / 2,
      windMs / 2,
      one.latDeg / 10,
      one.solarZenithDeg / 15,
    ].map(Math.floor);
    const predictors = uncertaintyTerms(sstK, windMs, one).map((term) => term || 0);
    return { cell: `${cell}`, predictors, shiftK: noisyK - sstK, errorK: sstK - one.sstK };
  });
  const spreads = (some: typeof results): number[] => {
    const randomK = deviation(some, ({ shiftK }) => shiftK) ?? 0;
    const totalK = deviation(some, ({ errorK }) => errorK) ?? 0;
    return [randomK, Math.sqrt(Math.max(0, totalK ** 2 - randomK ** 2 - truthErrorK ** 2))];
  };
  const cells = groups(results, ({ cell }) => cell).filter(
    ([, some]) => some.length >= LEAST_PER_CELL,
  );
  const [random, local] = spreads(results).map((overallK, part) => {
    const constant = [overallK, ...Array(UNCERTAINTY_TERMS - 1).fill(0)];
    if (cells.length < CELLS_PER_TERM * UNCERTAINTY_TERMS) return constant;
    const problem = new LeastSquares(UNCERTAINTY_TERMS);
    for (const [, some] of cells) {
      const centre = constant.map((_, at) => mean(some, ({ predictors }) => predictors[at]) ?? 0);
      problem.add(centre, spreads(some)[part], some.length);
    }
    return problem.solve(UNCERTAINTY_RIDGE) ?? constant;
  });
  return { random, local };
}

/** A term that some case lacks gets the coefficient 0. `truthErrorK` is the error of the cases' own SST. */
export function trainTwoStep(cases: TrainingCase[], truthErrorK: number): Sets {
  const rows = cases.map((one) => ({ ...one, terms: new Float64Array(SST_TERM_NAMES.length) }));
  for (const row of rows) fillTerms(row, row.terms);
  for (const at of SST_TERM_NAMES.keys()) {
    if (rows.some(({ terms }) => Number.isNaN(terms[at])))
      for (const { terms } of rows) terms[at] = 0;
  }
  const sets: Sets = {};
  const fitWind = (namesOf: (row: Row) => string[]): Sets =>
    Object.assign(
      sets,
      fitSets(rows, WIND_TERMS, namesOf, ({ windMs }) => windMs),
    );
  const fitSst = (namesOf: (row: Row) => string[]): Sets =>
    Object.assign(
      sets,
      fitSets(rows, SST_TERM_NAMES.length, namesOf, ({ sstK }) => sstK - ZERO_CELSIUS_K),
    );

  fitWind(() => ['wind']);
  fitWind(({ terms }) => nodesAround(AXES.wind, applySet(sets.wind, terms)).map(SET_NAMES.wind));
  const windModel = new TwoStep(sets);
  for (const { terms } of rows) terms[WIND_TERM] = windModel.windMs(terms);

  fitSst(() => ['sst']);
  fitSst(({ latDeg, ascending }) =>
    nodesAround(AXES.lat, latDeg).map((node) => SET_NAMES.lat(node, ORBITS[ascending])),
  );
  const firstStep = new TwoStep(sets);
  fitSst((row) =>
    nodesAround(AXES.sstC, firstStep.firstSstC(row, row.terms)).flatMap((node) =>
      nodesAround(AXES.sstWind, row.terms[WIND_TERM]).map((windNode) =>
        SET_NAMES.sst(node, windNode),
      ),
    ),
  );
  return { ...sets, ...fitUncertainty(cases, sets, truthErrorK) };
}
