/** New coefficients for a regression, from a table of matchups. */
import { basename } from 'node:path';
import { mean, range } from 'd3-array';
import type { FitErrors, FitResult } from '../../shared/api/analyses';
import { FileError } from '../../shared/model/errors';
import type { ReadOptions } from '../../shared/model/read-options';
import { RECIPE_VERSION } from '../../shared/model/recipe-version';
import { regressionNamed } from '../fields/resolve-recipe';
import { NumberTable } from '../products/tables/number-table';
import type { Sets } from '../retrieval/microwave/two-step';
import { type Fitter, infraredFitter, matchupColumn, microwaveFitter } from './fitters';

/** Ricciardulli & Wentz 2004, section 3.3. */
const MOST_FROM_REFERENCE_K = 3;
const FOLDS = 5;

interface Usable<Row> {
  row: Row;
  truthK: number;
  group?: string;
}

function usableRows<Row>(
  table: NumberTable,
  fitter: Fitter<Row>,
  truthColumn: string,
): Pick<FitResult, 'excluded'> & { usable: Usable<Row>[] } {
  const [wind, reference] = ['wind_speed', 'sst_reference'].map((name) =>
    table.has(name) ? matchupColumn(table, name) : [],
  );
  const groupColumn = ['group', 'platform'].find((name) => table.has(name));
  const groups = groupColumn ? table.texts(groupColumn) : [];
  const sstOf = fitter.retrieve();
  const excluded = { missing: 0, wind: 0, reference: 0 };
  const usable = matchupColumn(table, truthColumn).flatMap((truthK, at) => {
    const row = fitter.rowAt(at, truthK);
    if (Number.isNaN(truthK + sstOf(row))) excluded.missing++;
    else if (wind[at] > fitter.mostWindMs) excluded.wind++;
    else if (Math.abs(truthK - reference[at]) > MOST_FROM_REFERENCE_K) excluded.reference++;
    else return [{ row, truthK, group: groups[at] }];
    return [];
  });
  return { usable, excluded };
}

/** Neighbouring rows are alike, so whole groups, or else whole runs of rows, are held out. */
function assignFolds(rows: Usable<unknown>[]): { folds: number[]; method: string } {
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

function summariseErrors(errors: number[]): FitErrors {
  return {
    count: errors.length,
    bias: mean(errors) as number,
    rms: Math.sqrt(mean(errors, (error) => error * error) as number),
  };
}

function fitWith<Row>(
  table: NumberTable,
  id: string,
  truth: string,
  fitter: Fitter<Row>,
): FitResult {
  const { usable, excluded } = usableRows(table, fitter, truth);

  function fitTo(some: Usable<Row>[]): Sets {
    const sets = fitter.fit(some.map(({ row }) => row));
    if (Object.keys(sets).length > 0) return sets;
    throw new FileError(
      table.path,
      `${usable.length} of its ${table.length} rows are usable; ${id} needs ${fitter.needs}, and a fifth more to hold out`,
    );
  }

  function errorsOf(some: Usable<Row>[], sets?: Sets): number[] {
    const sstOf = fitter.retrieve(sets);
    return some.map(({ row, truthK }) => sstOf(row) - truthK);
  }

  const sets = fitTo(usable);
  const { folds, method } = assignFolds(usable);
  const heldOut = summariseErrors(
    range(FOLDS).flatMap((fold) =>
      errorsOf(
        usable.filter((_, at) => folds[at] === fold),
        fitTo(usable.filter((_, at) => folds[at] !== fold)),
      ),
    ),
  );
  const warnings = [
    ...table.warnings,
    ...fitter.warnings(sets),
    ...['wind_speed', 'sst_reference'].flatMap((name) =>
      table.has(name) ? [] : `With no column "${name}", that exclusion was not applied.`,
    ),
  ];
  const origin = `Fitted to ${usable.length} rows of ${basename(table.path)}; held-out rms ${heldOut.rms.toFixed(3)} K.`;
  return {
    rows: table.length,
    excluded,
    most_wind: fitter.mostWindMs,
    published: summariseErrors(errorsOf(usable)),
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
      `The matchups are taken as screened, and "${truth}" as the truth, with no skin offset.`,
    ],
    warnings,
  };
}

export async function fitTable(
  path: string,
  id: string,
  truthColumn?: string,
  options?: ReadOptions,
): Promise<FitResult> {
  const { form } = regressionNamed(id);
  const table = await NumberTable.open(path, 'sensor_zenith', options);
  const truth = truthColumn?.toLowerCase() ?? 'insitu_sst';
  if (!table.has(truth))
    throw new FileError(
      path,
      `it has no column "${truth}". Name the column of true SST with --truth`,
    );
  return form
    ? fitWith(table, id, truth, infraredFitter(table, id, form))
    : fitWith(table, id, truth, microwaveFitter(table));
}
