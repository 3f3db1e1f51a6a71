/** Collocated pixels reduced to sums, from which every lidar statistic follows. */
import { bisectRight } from 'd3-array';
import {
  type Basin,
  type BiasMatrices,
  CELL_DEG,
  type ClassCounts,
  MATRIX,
  SCATTER_CELL,
} from '../../shared/api/contamination';
import type { ColumnSummary } from '../../shared/model/lidar-classes';
import { binOf } from './bins';
import { cellOf } from './places';
import { addSums } from './sums';

export const HISTOGRAM_STEPS = { top_km: 0.5, top_temperature: 2, optical_depth: 0.01 };
export const DEPTH_EDGES = [0, 0.01, 0.03, 0.06, 0.1, 0.2, 0.3, 0.5, 1, 2];
/** Stands among the tests for the pixels that a screen can be judged on. */
export const WHOLE_SCREEN = 'screen';

export interface CollocatedPixel {
  lat: number;
  lon: number;
  basin: Basin;
  quality: number;
  sstK: number;
  differenceK: number;
  column: ColumnSummary;
  /** By test: whether it failed, or undefined if it did not run. Empty over land or without data. */
  failed: Record<string, boolean | undefined>;
}

export type Bins = Record<string, number>;

export interface LineSums {
  count: number;
  x: number;
  y: number;
  xx: number;
  xy: number;
  yy: number;
  cells: Bins;
}

/** Keyed "clear", "cloud", or the number of a bin of `DEPTH_EDGES`. */
export type TestSums = Record<string, { ran: number; failed: number; notRun: number }>;

export interface LidarPlace {
  classes: ClassCounts;
  thinDepthSum: number;
  /** Thin cirrus within the matrix, and its summed bias by retrieval. */
  inMatrix: number;
  biasK: Record<string, number>;
  lines: Record<string, Omit<LineSums, 'cells'>>;
}

export interface Group {
  classes?: ClassCounts;
  thinDepthSum?: number;
  histograms?: Record<string, Bins>;
  cells?: Record<string, ClassCounts>;
  lines?: Record<string, LineSums>;
  /** Keyed by the two node numbers. */
  matrix?: Bins;
  tests?: Record<string, TestSums>;
  /** By cell, for intervals. Results of releases before 0.3.0 lack them. */
  places?: Record<string, LidarPlace>;
}

/** By quality level, then by basin. Merge two with `addSums`. */
export type LidarTally = Record<string, Record<string, Group>>;

export function classCounts(column?: ColumnSummary): ClassCounts {
  const is = (...names: string[]): number => Number(names.includes(column?.class ?? ''));
  const cirrus = is('thin_cirrus', 'other_cirrus', 'cirrus_unknown_depth');
  return {
    count: column ? 1 : 0,
    cloud: cirrus + is('other_cloud'),
    cirrus,
    thin_cirrus: is('thin_cirrus'),
    subvisual: Number(column?.subvisual ?? 0),
    cirrus_unknown_depth: is('cirrus_unknown_depth'),
    cirrus_over_cloud: Number(column?.cirrusOverCloud ?? 0),
    clear: is('clear'),
    unknown: is('unknown'),
  };
}

function oneInBin(value: number, step: number): Bins {
  return Number.isNaN(value) ? {} : { [binOf(Math.fround(value), step)]: 1 };
}

function lineSums(x: number, y: number): LineSums | undefined {
  if (Number.isNaN(y)) return undefined;
  const cell = `${binOf(Math.fround(x), SCATTER_CELL.depth)} ${binOf(y, SCATTER_CELL.kelvin)}`;
  return { count: 1, x, y, xx: x * x, xy: x * y, yy: y * y, cells: { [cell]: 1 } };
}

function thinCirrusSums({ column, sstK, differenceK }: CollocatedPixel): Group {
  const { opticalDepth, topKm } = column;
  const [sst, difference] = [sstK, differenceK].map((y) => lineSums(opticalDepth, y));
  const top = Math.round((topKm - MATRIX.top.from) / MATRIX.top.step);
  const node = `${top} ${Math.round(opticalDepth / MATRIX.depth.step)}`;
  return {
    thinDepthSum: opticalDepth,
    histograms: { optical_depth: oneInBin(opticalDepth, HISTOGRAM_STEPS.optical_depth) },
    lines: { ...(sst && { sst }), ...(difference && { difference }) },
    matrix: top >= 0 && top < MATRIX.top.count ? { [node]: 1 } : {},
  };
}

function testSums({ column, failed }: CollocatedPixel): Record<string, TestSums> {
  if (column.class === 'unknown') return {};
  const truths = [column.class === 'clear' ? 'clear' : 'cloud'];
  if (column.class !== 'clear' && !Number.isNaN(column.opticalDepth)) {
    const edges = DEPTH_EDGES.map(Math.fround);
    truths.push(String(bisectRight(edges, Math.fround(column.opticalDepth)) - 1));
  }
  const entries = Object.entries(failed).map(([id, outcome]) => {
    const ran = Number(outcome !== undefined);
    const sums = { ran, failed: Number(outcome === true), notRun: 1 - ran };
    return [id, Object.fromEntries(truths.map((truth) => [truth, sums]))];
  });
  return Object.fromEntries(entries);
}

/** What a pixel adds to its place. `thin` is what it adds to its group as thin cirrus. */
function placeSums(column: ColumnSummary, thin: Group, matrices: BiasMatrices): LidarPlace {
  const [node] = Object.keys(thin.matrix ?? {}).map((key) => key.split(' ').map(Number));
  const lines = Object.entries(thin.lines ?? {}).map(([name, { cells: _, ...sums }]) => [
    name,
    sums,
  ]);
  return {
    classes: classCounts(column),
    thinDepthSum: thin.thinDepthSum ?? 0,
    inMatrix: Number(node !== undefined),
    biasK: Object.fromEntries(
      node ? matrices.map(({ id, bias }) => [id, bias[node[0]][node[1]]]) : [],
    ),
    lines: Object.fromEntries(lines),
  };
}

export function tallyPixels(pixels: CollocatedPixel[], matrices: BiasMatrices): LidarTally {
  const tally: LidarTally = {};
  for (const pixel of pixels) {
    const { lat, lon, column } = pixel;
    const add = (group: Group): LidarTally =>
      addSums(tally, { [pixel.quality]: { [pixel.basin]: group } });
    const south = Math.min(90 - CELL_DEG, CELL_DEG * Math.floor(lat / CELL_DEG));
    const west = CELL_DEG * Math.floor((lon >= 180 ? -180 : lon) / CELL_DEG);
    add({
      classes: classCounts(column),
      cells: { [`${south} ${west}`]: classCounts(column) },
      histograms: {
        top_km: oneInBin(column.topKm, HISTOGRAM_STEPS.top_km),
        top_temperature: oneInBin(column.topTemperatureK, HISTOGRAM_STEPS.top_temperature),
      },
      tests: testSums(pixel),
    });
    const thin = column.class === 'thin_cirrus' ? thinCirrusSums(pixel) : {};
    add({ ...thin, places: { [cellOf(lat, lon)]: placeSums(column, thin, matrices) } });
  }
  return tally;
}
