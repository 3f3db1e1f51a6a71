import type { Caveats } from '../../shared/api';
import { validRange } from '../../shared/fields';
import { isoTime, jsonNumber } from '../../shared/format';
import type { FieldInfo, Grid, LidarTrack, Product } from '../../shared/model';
import type { RecipeChoices } from '../../shared/recipe';
import { Extent } from '../analysis/statistics';
import { classifyColumn } from '../collocation/lidar-track';
import type { Session } from './session';

const CELLS_PER_READ = 2 ** 23;

export interface FieldStatistics {
  name: string;
  label: string;
  native_name?: string;
  units: string;
  valid: number;
  min: number | null;
  max: number | null;
  mean: number | null;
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
  /** Of a lidar track: records in each class. */
  classes?: Record<string, number>;
}

function statistics(
  { name, label, nativeName, units }: FieldInfo,
  extent: Extent,
): FieldStatistics {
  const { valid, min, max, mean } = extent;
  return {
    name,
    label,
    native_name: nativeName,
    units,
    valid,
    min: jsonNumber(min),
    max: jsonNumber(max),
    mean,
  };
}

function timeSpan(times: ArrayLike<number>): Pick<Info, 'start' | 'end'> {
  const [start, end] = validRange(times).map(isoTime);
  return { start, end };
}

type Details = Omit<Info, 'product' | 'kind' | keyof Caveats> & Partial<Caveats>;

function gridDetails({ lat, lon, time, fields }: Grid): Details {
  const bandRows = Math.ceil(CELLS_PER_READ / lon.count);
  return {
    rows: lat.count,
    cols: lon.count,
    ...timeSpan([time]),
    fields: [...fields.values()].map((field) => {
      const extent = new Extent();
      for (let row = 0; row < lat.count; row += bandRows) {
        extent.add(
          field.read({ row, rows: Math.min(bandRows, lat.count - row), col: 0, cols: lon.count }),
        );
      }
      return statistics(field, extent);
    }),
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
    fields: series.map(([info, values]) => statistics(info, new Extent().add(values))),
    classes,
  };
}

function swathDetails(session: Session, choices: RecipeChoices): Details {
  const run = session.run(choices);
  const { rows, cols, platform, rowTimes } = run.granule.swath;
  return {
    platform,
    rows,
    cols,
    ...timeSpan(rowTimes),
    fields: run.fields().map((field) => statistics(field, new Extent().add(field.values()))),
    ...run.caveats(),
  };
}

/** Describes the first file, with what its companions add. */
export function describeSubject(session: Session, choices: RecipeChoices): Info {
  const [first] = session.inputs.products;
  const subject = first.kind === 'swath' ? session.requireGranule().swath : first;
  const { product, kind, synthetic } = subject;
  const head = { product, kind };
  const caveats = { synthetic, assumptions: [], warnings: session.warnings() };
  if (subject.kind === 'grid') return { ...head, ...caveats, ...gridDetails(subject) };
  if (subject.kind === 'lidar') return { ...head, ...caveats, ...lidarDetails(subject) };
  return { ...head, ...caveats, ...swathDetails(session, choices) };
}
