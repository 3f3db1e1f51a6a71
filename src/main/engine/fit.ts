/** New coefficients for a regression, from a table of matchups. */
import { basename } from 'node:path';
import { mean, range } from 'd3-array';
import type { FitErrors, FitResult } from '../../shared/analyses';
import { FileError } from '../../shared/errors';
import { RECIPE_VERSION } from '../../shared/recipe';
import { NumberTable } from '../products/number-table';
import { fitRegression, type Matchup, ROWS_PER_COEFFICIENT } from '../retrieval/fit-regression';
import { evaluator, pixelReader, type Regression, withCoefficients } from '../retrieval/regression';
import { FIRST_GUESS } from '../retrieval/retrieval';
import { regressionNamed } from './resolve-recipe';

/** The exclusions of Ricciardulli & Wentz 2004, section 3.3. */
const MOST_WIND_MS = 12;
const MOST_FROM_REFERENCE_K = 3;
const FOLDS = 5;
const KELVIN = [150, 400];
const RANGES: Record<string, number[]> = {
  sensor_zenith: [0, 90],
  solar_zenith: [0, 180],
  tcwv: [0, 120],
  wind_speed: [0, 100],
};

type Row = Matchup & { group: string };

function readMatchups(
  table: NumberTable,
  form: Regression,
  truthColumn: string,
): Pick<FitResult, 'excluded'> & { rows: Row[] } {
  const column = (name: string): number[] =>
    table.numbers(
      name === FIRST_GUESS && !table.has(name) ? 'sst_reference' : name,
      RANGES[name] ?? KELVIN,
    );
  const optional = (name: string): number[] => (table.has(name) ? column(name) : []);
  // A table of daytime matchups need not have the band that only the night form uses.
  const pixelAt = pixelReader(form, (name) =>
    name === 'bt37' && form.equations.day && !table.has(name)
      ? Array(table.length).fill(Number.NaN)
      : column(name),
  );
  const [truth, wind, reference] = [
    column(truthColumn),
    optional('wind_speed'),
    optional('sst_reference'),
  ];
  const groupColumn = ['group', 'platform'].find((name) => table.has(name));
  const groups = groupColumn ? table.texts(groupColumn) : [];
  const sstOf = evaluator(form);
  const excluded = { missing: 0, wind: 0, reference: 0 };
  const rows = truth.flatMap((truthK, at): Row[] => {
    const pixel = { ...pixelAt(at) };
    if (Number.isNaN(truthK + sstOf(pixel))) excluded.missing++;
    else if (wind[at] > MOST_WIND_MS) excluded.wind++;
    else if (Math.abs(truthK - reference[at]) > MOST_FROM_REFERENCE_K) excluded.reference++;
    else return [{ pixel, truthK, group: groups[at] }];
    return [];
  });
  return { rows, excluded };
}

/** Neighbouring rows are alike, so whole groups, or else whole runs of rows, are held out. */
function assignFolds(rows: Row[]): { folds: number[]; method: string } {
  const groups = new Map(
    [...new Set(rows.map(({ group }) => group))].map((group, at) => [group, at % FOLDS]),
  );
  return groups.size >= FOLDS
    ? {
        folds: rows.map(({ group }) => groups.get(group) as number),
        method: 'five-fold cross-validation by group',
      }
    : {
        folds: rows.map((_, at) => Math.floor((FOLDS * at) / rows.length)),
        method: 'five-fold cross-validation on runs of rows',
      };
}

function errorsOf(form: Regression, rows: Row[]): number[] {
  const sstOf = evaluator(form);
  return rows.map(({ pixel, truthK }) => sstOf(pixel) - truthK);
}

function summariseErrors(errors: number[]): FitErrors {
  return {
    count: errors.length,
    bias: mean(errors) as number,
    rms: Math.sqrt(mean(errors, (error) => error * error) as number),
  };
}

export async function fitTable(path: string, id: string, truthColumn?: string): Promise<FitResult> {
  const { form } = regressionNamed(id);
  const table = await NumberTable.open(path, 'sensor_zenith');
  const truth = truthColumn?.toLowerCase() ?? 'insitu_sst';
  if (!table.has(truth))
    throw new FileError(
      path,
      `it has no column "${truth}". Name the column of true SST with --truth`,
    );
  const { rows, excluded } = readMatchups(table, form, truth);

  function fitTo(some: Row[]): Record<string, number[]> {
    const sets = fitRegression(form, some);
    if (!sets)
      throw new FileError(
        path,
        `its rows cannot tell the terms of ${id} apart. Do the view angle and the bands vary?`,
      );
    if (Object.keys(sets).length > 0) return sets;
    throw new FileError(
      path,
      `${rows.length} of its ${table.length} rows are usable; ${id} needs ${ROWS_PER_COEFFICIENT} for each coefficient, and a fifth more to hold out`,
    );
  }

  const sets = fitTo(rows);
  const { folds, method } = assignFolds(rows);
  const heldOut = summariseErrors(
    range(FOLDS).flatMap((fold) =>
      errorsOf(
        withCoefficients(form, fitTo(rows.filter((_, at) => folds[at] !== fold))),
        rows.filter((_, at) => folds[at] === fold),
      ),
    ),
  );
  const warnings = [
    ...Object.keys(form.equations).flatMap((name) =>
      sets[name]
        ? []
        : `Too few rows for the ${name} equation, which keeps its published coefficients.`,
    ),
    ...['wind_speed', 'sst_reference'].flatMap((name) =>
      table.has(name) ? [] : `With no column "${name}", that exclusion was not applied.`,
    ),
  ];
  const origin = `Fitted to ${rows.length} rows of ${basename(path)}; held-out rms ${heldOut.rms.toFixed(3)} K.`;
  return {
    rows: table.length,
    excluded,
    published: summariseErrors(errorsOf(form, rows)),
    held_out: heldOut,
    method,
    recipe: {
      version: RECIPE_VERSION,
      retrieval: id,
      coefficients: {
        form: id,
        sets,
        origin: [origin, ...warnings].join(' '),
        synthetic: table.synthetic,
      },
    },
    synthetic: table.synthetic,
    assumptions: [
      `The matchups are taken as clear sky, and "${truth}" as the truth, with no skin offset.`,
    ],
    warnings,
  };
}
