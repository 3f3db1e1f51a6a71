/** Each kind of regression, as fitting to a table of matchups sees it. */
import { FileError } from '../../shared/model/errors';
import type { NumberTable } from '../products/tables/number-table';
import {
  fieldsOf,
  pixelFrom,
  type Regression,
  sstAt,
  withCoefficients,
} from '../retrieval/equation';
import { FIRST_GUESS } from '../retrieval/first-guess';
import { fitRegression, type Matchup, ROWS_PER_COEFFICIENT } from '../retrieval/fit-regression';
import { observationReader, SHIPPED_SETS } from '../retrieval/microwave/mw-regression';
import {
  LEAST_PER_SET,
  type TrainingCase,
  trainTwoStep,
} from '../retrieval/microwave/train-two-step';
import { type Sets, SST_TERM_NAMES, TwoStep } from '../retrieval/microwave/two-step';

const DRIFTER_ERROR_K = 0.2;
const RANGES: Record<string, number[]> = {
  sensor_zenith: [0, 90],
  solar_zenith: [0, 180],
  tcwv: [0, 120],
  wind_speed: [0, 100],
  lat: [-90, 90],
  ascending: [0, 1],
  relative_wind_direction: [-360, 360],
};

/** Any column that is not listed is a temperature in kelvin. */
export function matchupColumn(table: NumberTable, name: string): number[] {
  return table.numbers(name, RANGES[name] ?? [name.startsWith('tb') ? 40 : 150, 400]);
}

export interface Fitter<Row> {
  rowAt(at: number, truthK: number): Row;
  /** Under these sets, or else the shipped ones: a function from a row to its SST. */
  retrieve(sets?: Sets): (row: Row) => number;
  /** Empty with too few rows. */
  fit(rows: Row[]): Sets;
  /** Completes "it needs …". */
  needs: string;
  mostWindMs: number;
  warnings(sets: Sets): string[];
}

export function infraredFitter(table: NumberTable, id: string, form: Regression): Fitter<Matchup> {
  // A table of daytime matchups need not have the band that only the night form uses.
  const columnOf = (name: string): number[] =>
    name === 'bt37' && form.equations.day && !table.has(name)
      ? Array(table.length).fill(Number.NaN)
      : matchupColumn(table, name === FIRST_GUESS && !table.has(name) ? 'sst_reference' : name);
  const columns = Object.fromEntries(fieldsOf(form).map((name) => [name, columnOf(name)]));
  return {
    rowAt: (at, truthK) => ({ pixel: pixelFrom(form, (name) => columns[name][at]), truthK }),
    retrieve(sets = {}) {
      const refitted = withCoefficients(form, sets);
      return ({ pixel }) => sstAt(refitted, pixel);
    },
    fit(rows) {
      const sets = fitRegression(form, rows);
      if (sets) return sets;
      throw new FileError(
        table.path,
        `its rows cannot tell the terms of ${id} apart. Do the view angle and the bands vary?`,
      );
    },
    needs: `${ROWS_PER_COEFFICIENT} for each coefficient`,
    // Ricciardulli & Wentz 2004, section 3.3.
    mostWindMs: 12,
    warnings: (sets) =>
      Object.keys(form.equations).flatMap((name) =>
        sets[name]
          ? []
          : `Too few rows for the ${name} equation, which keeps its published coefficients.`,
      ),
  };
}

export function microwaveFitter(table: NumberTable): Fitter<TrainingCase> {
  const isOptional = (name: string): boolean => /^(tb89|relative_wind|ascending|solar)/.test(name);
  const observationAt = observationReader((name) =>
    isOptional(name) && !table.has(name) ? undefined : matchupColumn(table, name),
  );
  const winds = matchupColumn(table, 'wind_speed');
  const terms = new Float64Array(SST_TERM_NAMES.length);
  return {
    rowAt: (at, sstK) => ({ ...observationAt(at), sstK, windMs: winds[at] }),
    retrieve(sets = SHIPPED_SETS) {
      const model = new TwoStep(sets);
      return (row) => (Number.isNaN(row.windMs) ? Number.NaN : model.sstK(row, terms));
    },
    fit: (rows) => (rows.length < LEAST_PER_SET ? {} : trainTwoStep(rows, DRIFTER_ERROR_K)),
    needs: `${LEAST_PER_SET}`,
    // Høyer et al. 2019, section 2.2.
    mostWindMs: 20,
    warnings: (sets) => [
      `${Object.keys(sets).filter((name) => name.includes(' ')).length} local sets had ${LEAST_PER_SET} rows or more; elsewhere the global fit serves.`,
    ],
  };
}
