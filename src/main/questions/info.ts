import { basename } from 'node:path';
import type { Caveats } from '../../shared/api/session';
import { validRange } from '../../shared/model/fields';
import { isoTime, jsonNumber } from '../../shared/model/format';
import type {
  Field,
  FieldInfo,
  Grid,
  GridField,
  LidarTrack,
  Product,
  Series,
  Swath,
} from '../../shared/model/products';
import type { Reading } from '../../shared/model/reading';
import type { RecipeChoices } from '../../shared/model/recipe';
import { classifyColumn } from '../collocation/lidar-track';
import { swathAssumptions } from '../fields/caveats';
import type { Pass, Run } from '../fields/run';
import { mergeSurveys, type Survey, surveyOf } from '../fields/survey';
import { forEachPiece, observedSpan } from '../inputs/walk-grid';
import { mergeTallies, type Tally, tallyOf } from '../kernels/statistics';
import { clearStore } from '../threads/store';
import { missingGeolocation, type Session } from './session';

interface FieldStatistics {
  name: string;
  label: string;
  native_name?: string;
  /** Set on a second name of that field. */
  same_as?: string;
  units: string;
  valid: number;
  min: number | null;
  max: number | null;
  mean: number | null;
  levels?: GridField['levels'];
}

export interface Info extends Caveats {
  product: string;
  kind: Product['kind'];
  platform?: string;
  rows: number;
  cols: number;
  start: string | null;
  end: string | null;
  fields: FieldStatistics[];
  /** Of a grid: its time steps. */
  steps?: number;
  /** Of points: how many buoys or ships they are from. */
  platforms?: number;
  /** Of points: how the file was read. */
  reading?: Reading;
  /** Of a lidar track: records in each class. */
  classes?: Record<string, number>;
}

function statistics(
  { name, label, nativeName, units, sameAs }: FieldInfo,
  { valid, min, max, sum }: Tally,
): FieldStatistics {
  return {
    name,
    label,
    native_name: nativeName,
    same_as: sameAs,
    units,
    valid,
    min: jsonNumber(min),
    max: jsonNumber(max),
    mean: valid ? sum / valid : null,
  };
}

function timeSpan(times: ArrayLike<number>): Pick<Info, 'start' | 'end'> {
  const [start, end] = validRange(times).map(isoTime);
  return { start, end };
}

type Details = Omit<Info, 'product' | 'kind' | keyof Caveats> & Partial<Caveats>;

/** Over every time step and level, one stored piece at a time. */
function gridTally(grid: Grid, field: GridField): Tally {
  const tallies: Tally[] = [];
  for (let step = 0; step < field.steps; step++) {
    for (let level = 0; level < (field.levels?.values.length ?? 1); level++) {
      forEachPiece(grid, field, { step, level }, (values) => tallies.push(tallyOf(values)));
    }
  }
  // No other field needs this one's chunks.
  clearStore();
  return mergeTallies(tallies);
}

function gridDetails(grid: Grid): Details {
  return {
    rows: grid.lat.length,
    cols: grid.lon.length,
    ...timeSpan(observedSpan(grid)),
    steps: grid.times.length,
    fields: [...grid.fields.values()].map((field) => ({
      ...statistics(field, gridTally(grid, field)),
      levels: field.levels,
    })),
  };
}

function listFields(fields: Iterable<Field>): FieldStatistics[] {
  return [...fields]
    .filter(({ auxiliary }) => !auxiliary)
    .map((field) => statistics(field, tallyOf(field.values())));
}

function seriesDetails({ records, times, fields, platforms, reading }: Series): Details {
  const names = platforms && new Set(platforms());
  return {
    rows: records,
    cols: 1,
    ...timeSpan(times()),
    fields: listFields(fields.values()),
    platforms: names?.size,
    reading: reading?.(),
  };
}

function lidarDetails(track: LidarTrack): Details {
  const columns = Array.from({ length: track.records }, (_, record) => track.column(record));
  const clouds = columns.map(({ layers }) => layers.filter(({ type }) => type === 'cloud'));
  const series: [FieldInfo, ArrayLike<number>][] = [
    [{ name: 'lat', label: 'Latitude', units: '°' }, track.lat],
    [{ name: 'lon', label: 'Longitude', units: '°' }, track.lon],
    [
      { name: 'cloud_layers', label: 'Cloud layers', units: '' },
      clouds.map((layers) => layers.length),
    ],
    [
      { name: 'cloud_top', label: 'Highest cloud top', units: 'km' },
      clouds.map((layers) => layers.at(0)?.topKm ?? Number.NaN),
    ],
  ];
  const classes: Record<string, number> = {};
  for (const name of columns.map(classifyColumn)) classes[name] = (classes[name] ?? 0) + 1;
  return {
    rows: track.records,
    cols: 1,
    ...timeSpan(track.times),
    fields: series.map(([info, values]) => statistics(info, tallyOf(Float32Array.from(values)))),
    classes,
  };
}

export const INFO_PASS: Pass<undefined, { tallies: Tally[]; survey: Survey }> = {
  name: 'info',
  start(run) {
    const fields = run.mainFields();
    return (scene) => ({
      survey: surveyOf(run, scene),
      tallies: fields.map((field) => tallyOf(scene.valuesOf(field))),
    });
  },
};

function runFields(run: Run): FieldStatistics[] {
  const strips = run.fold(INFO_PASS, undefined);
  run.survey = mergeSurveys(strips.map(({ survey }) => survey));
  return run
    .mainFields()
    .map((field, at) => statistics(field, mergeTallies(strips.map(({ tallies }) => tallies[at]))));
}

/** Without its geolocation a swath can still be described, though nothing can be worked out. */
function swathDetails(session: Session, swath: Swath, choices: RecipeChoices): Details {
  const { rows, cols, platform, rowTimes } = swath;
  const head = { platform, rows, cols, ...timeSpan(rowTimes) };
  const lack = missingGeolocation(swath);
  if (!lack) {
    const run = session.run(choices);
    const fields = runFields(run);
    const caveats = run.caveats();
    // The departures are among the fields, whatever the recipe.
    const assumptions = new Set([
      ...caveats.assumptions,
      ...(run.scene.clearSky?.assumptions ?? []),
    ]);
    return {
      ...head,
      fields,
      ...caveats,
      assumptions: [...assumptions],
    };
  }
  return {
    ...head,
    fields: listFields(swath.fields.values()),
    assumptions: swathAssumptions(swath),
    warnings: [...session.caveats().warnings, `${basename(swath.path)}: ${lack}.`],
  };
}

function detailsOf(session: Session, subject: Product, choices: RecipeChoices): Details {
  if (subject.kind === 'swath') return swathDetails(session, subject, choices);
  if (subject.kind === 'grid') return gridDetails(subject);
  return subject.kind === 'lidar' ? lidarDetails(subject) : seriesDetails(subject);
}

/** Describes the first file, with what its companions add. */
export function describeSubject(session: Session, choices: RecipeChoices): Info {
  const [first] = session.inputs.products;
  const subject = (first.kind === 'swath' && session.inputs.swath) || first;
  return {
    product: subject.product,
    kind: subject.kind,
    ...session.caveats(),
    ...detailsOf(session, subject, choices),
  };
}
