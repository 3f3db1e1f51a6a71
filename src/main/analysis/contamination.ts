/** The tables and figures of Marquis et al. 2017, from a tally of any number of granules. */
import { range, sum } from 'd3-array';
import {
  BASINS,
  type Basin,
  type BiasMatrices,
  type ColdBias,
  type Contamination,
  type DepthRegression,
  type Histogram,
  MATRIX,
  type MeanBias,
  SCATTER_CELL,
  type Selection,
  type Share,
  type Skill,
} from '../../shared/api/contamination';
import type { Caveats } from '../../shared/api/session';
import { binEdge } from './bins';
import { ratioCertainty, seenAt, slopeCertainty } from './lidar-intervals';
import {
  type Bins,
  classCounts,
  DEPTH_EDGES,
  type Group,
  HISTOGRAM_STEPS,
  type LidarPlace,
  type LidarTally,
  type LineSums,
  type TestSums,
  WHOLE_SCREEN,
} from './lidar-tally';
import { addSums } from './sums';

const LEVELS = range(5, -1, -1);

export interface ContaminationRequest {
  minQuality: number;
  basin: Basin;
  /** By id, the whole screen first. */
  testNames: Record<string, string>;
  matrices: Record<'standard' | 'dry' | 'saturated', BiasMatrices>;
}

function gather(tally: LidarTally, levels: number[], basin: Basin): Required<Group> {
  const total = {
    classes: classCounts(),
    thinDepthSum: 0,
    histograms: {},
    cells: {},
    lines: {},
    matrix: {},
    tests: {},
    places: {},
  };
  for (const level of levels) {
    for (const [name, group] of Object.entries(tally[level] ?? {})) {
      if (basin === 'global' || basin === name) addSums(total, group);
    }
  }
  return total;
}

/** The entries of a record whose keys are numbers joined by spaces, in rising order. */
function numbered<T>(record: Record<string, T> = {}): [number[], T][] {
  return Object.entries(record)
    .map(([key, value]): [number[], T] => [key.split(' ').map(Number), value])
    .sort(([a], [b]) => a[0] - b[0] || a[1] - b[1]);
}

function histogram(bins: Bins | undefined, step: number): Histogram {
  return numbered(bins).map(([[bin], count]) => ({
    from: binEdge(bin, step),
    to: binEdge(bin + 1, step),
    count,
  }));
}

function regress(group: Required<Group>, name: string): DepthRegression {
  const sums: LineSums | undefined = group.lines[name];
  const cells = numbered(sums?.cells).map(([[depth, kelvin], count]) => ({
    depth: binEdge(depth, SCATTER_CELL.depth),
    kelvin: binEdge(kelvin, SCATTER_CELL.kelvin),
    count,
  }));
  const none = {
    count: sums?.count ?? 0,
    slope: null,
    slope_stderr: null,
    intercept: null,
    ...slopeCertainty(group, name),
    cells,
  };
  if (!sums || sums.count < 3) return { ...none, interval: null };
  const { count, x, y } = sums;
  const [xx, xy, yy] = [
    sums.xx - (x * x) / count,
    sums.xy - (x * y) / count,
    sums.yy - (y * y) / count,
  ];
  if (xx <= 1e-9 * sums.xx) return { ...none, interval: null };
  const slope = xy / xx;
  return {
    ...none,
    slope,
    slope_stderr: Math.sqrt(Math.max(0, yy - slope * xy) / (count - 2) / xx),
    intercept: (y - slope * x) / count,
  };
}

function skillOf(id: string, name: string, sums: TestSums = {}): Skill {
  const of = (truth: string | number): TestSums[string] =>
    sums[truth] ?? { ran: 0, failed: 0, notRun: 0 };
  const [cloud, clear] = [of('cloud'), of('clear')];
  return {
    id,
    name,
    hits: cloud.failed,
    misses: cloud.ran - cloud.failed,
    false_alarms: clear.failed,
    correct_clear: clear.ran - clear.failed,
    not_run: cloud.notRun + clear.notRun,
    by_depth: DEPTH_EDGES.map((from, bin) => ({
      from,
      to: DEPTH_EDGES[bin + 1] ?? null,
      count: of(bin).ran,
      detected: of(bin).failed,
    })).filter(({ count }) => count > 0),
  };
}

/** The screen as a whole finds cloud wherever it gives less than the least quality. */
function skills(
  tally: LidarTally,
  { minQuality, basin, testNames }: ContaminationRequest,
): Skill[] {
  const { tests } = gather(tally, LEVELS, basin);
  const rejected = gather(tally, range(minQuality), basin).tests[WHOLE_SCREEN] ?? {};
  for (const [truth, { ran }] of Object.entries(rejected)) tests[WHOLE_SCREEN][truth].failed = ran;
  return Object.entries(testNames).map(([id, name]) => skillOf(id, name, tests[id]));
}

/** Section 3b. Without optical depths, neither mean can be known. */
function meanBias({ classes, matrix }: Required<Group>, biasK: number[][]): MeanBias {
  const nodes = numbered(matrix);
  const inMatrix = sum(nodes, ([, count]) => count);
  const totalK = sum(nodes, ([[top, depth], count]) => count * biasK[top][depth]);
  const seen = classes.count - classes.unknown;
  const isKnown =
    inMatrix > 0 || (seen > 0 && classes.thin_cirrus + classes.cirrus_unknown_depth === 0);
  return {
    relative: inMatrix ? totalK / inMatrix : null,
    absolute: isKnown ? totalK / seen : null,
  };
}

function coldBiases(
  selection: Selection,
  group: Required<Group>,
  { standard, dry, saturated }: ContaminationRequest['matrices'],
): ColdBias[] {
  const biasOf =
    (id: string) =>
    ({ biasK }: LidarPlace): number =>
      biasK[id] ?? 0;
  return standard.map(({ id, name, bias }, at) => ({
    retrieval: id,
    name,
    ...selection,
    ...meanBias(group, bias),
    ...ratioCertainty(group, biasOf(id), ({ inMatrix }) => inMatrix),
    absolute_interval: ratioCertainty(group, biasOf(id), seenAt).interval,
    dry: meanBias(group, dry[at].bias),
    saturated: meanBias(group, saturated[at].bias),
  }));
}

function sharesOf(group: Required<Group>): Contamination['shares'] {
  const seen = group.classes.count - group.classes.unknown;
  const shareOf = (name: keyof Contamination['shares']): Share => ({
    mean: seen ? group.classes[name] / seen : null,
    ...ratioCertainty(group, ({ classes }) => classes[name], seenAt, 1),
  });
  return {
    cloud: shareOf('cloud'),
    cirrus: shareOf('cirrus'),
    thin_cirrus: shareOf('thin_cirrus'),
  };
}

function tableRow(selection: Selection, group: Required<Group>): Contamination['table'][number] {
  const { classes, thinDepthSum } = group;
  return {
    ...selection,
    ...classes,
    mean_thin_depth: classes.thin_cirrus ? thinDepthSum / classes.thin_cirrus : null,
    ...ratioCertainty(
      group,
      (place) => place.thinDepthSum,
      (place) => place.classes.thin_cirrus,
      Number.POSITIVE_INFINITY,
    ),
  };
}

export function summariseTally(
  tally: LidarTally,
  request: ContaminationRequest,
): Omit<Contamination, keyof Caveats | 'granules' | 'limits' | 'nearest_approach'> {
  const { minQuality, basin } = request;
  const kept = LEVELS.filter((level) => level >= minQuality);
  const qualities: [string, number[]][] = [
    [`${minQuality}+`, kept],
    ...LEVELS.map((level): [string, number[]] => [String(level), [level]]),
  ];
  const groups = qualities
    .flatMap(([quality, levels]) =>
      (Object.keys(BASINS) as Basin[]).map((name) => ({
        selection: { quality, basin: name },
        group: gather(tally, levels, name),
      })),
    )
    .filter(({ group }) => group.classes.count > 0);
  const chosen = gather(tally, kept, basin);
  const { classes, histograms, cells, matrix } = chosen;
  const frequencies = numbered(matrix).map(([[top, depth], count]) => ({
    top_km: MATRIX.top.from + top * MATRIX.top.step,
    optical_depth: binEdge(depth, MATRIX.depth.step),
    count,
  }));
  return {
    ...classes,
    shares: sharesOf(chosen),
    min_quality: minQuality,
    basin,
    table: groups.map(({ selection, group }) => tableRow(selection, group)),
    histograms: {
      top_km: histogram(histograms.top_km, HISTOGRAM_STEPS.top_km),
      top_temperature: histogram(histograms.top_temperature, HISTOGRAM_STEPS.top_temperature),
      optical_depth: histogram(histograms.optical_depth, HISTOGRAM_STEPS.optical_depth),
    },
    cells: numbered(cells).map(([[lat, lon], counts]) => ({ lat, lon, ...counts })),
    regression: { sst: regress(chosen, 'sst'), difference: regress(chosen, 'difference') },
    skill: skills(tally, request),
    frequencies,
    outside_matrix: classes.thin_cirrus - sum(frequencies, ({ count }) => count),
    cold_bias: groups.flatMap(({ selection, group }) =>
      coldBiases(selection, group, request.matrices),
    ),
  };
}
