/** The lidar statistics as rows of text, for the window and the terminal alike. */
import {
  BASINS,
  type ClassCounts,
  type Contamination,
  type DepthRegression,
  type Selection,
  type Share,
} from '../api/contamination';
import { formatInterval, formatPatches, intervalAside } from '../api/interval-text';
import { formatCount, formatNumber, formatSigned } from '../model/format';

export function percent(part: number, whole: number): string {
  return formatNumber(whole ? (100 * part) / whole : null, 1);
}

/** Shares are of the pixels whose sky the lidar could tell. */
export function seenCount({ count, unknown }: ClassCounts): number {
  return count - unknown;
}

function selectionName({ quality, basin }: Selection): string {
  return `${quality.replace('+', ' or better')}, ${basin === 'global' ? basin : BASINS[basin]}`;
}

/** Where all the pixels lie in one basin, the global rows would only repeat it. */
function withoutRepeats<T extends Selection>(rows: T[]): T[] {
  const basins = new Set(rows.map(({ basin }) => basin));
  return basins.size > 2 ? rows : rows.filter(({ basin }) => basin !== 'global');
}

export function describeContamination(result: Contamination): string {
  const { count, cloud, cirrus, thin_cirrus, subvisual, unknown, limits, shares } = result;
  function share(part: number, { interval }: Partial<Share> = {}): string {
    const range = interval ? `; 95 %: ${interval.map((end) => percent(end, 1)).join(' to ')}` : '';
    return `${formatCount(part)} (${percent(part, seenCount(result))} %${range})`;
  }
  const rule = `within ${limits.km} km and ${limits.minutes} min of the track${limits.parallax ? ', corrected for parallax' : ''}`;
  const pixels = `${formatCount(count)} pixels of quality ≥ ${result.min_quality} ${rule}`;
  if (count === 0) return `${pixels}.`;
  const thin =
    cirrus > 0 && result.cirrus_unknown_depth === cirrus
      ? 'optical depth unknown'
      : `thin cirrus ${share(thin_cirrus, shares?.thin_cirrus)}, subvisual ${share(subvisual)}`;
  return `${pixels}: cloud ${share(cloud, shares?.cloud)}, cirrus ${share(cirrus, shares?.cirrus)}, ${thin}${unknown ? `; sky unknown on ${formatCount(unknown)}` : ''}.`;
}

/** Their Table 1. */
export function contaminationTable({ table }: Contamination): string[][] {
  return [
    [
      'Quality, basin',
      'Pixels',
      'Cloud (%)',
      'Cirrus (%)',
      'Thin (% of cirrus)',
      'Mean thin depth',
      'Sky unknown',
      'Depth: 95 % interval',
      'Its patches',
    ],
    ...withoutRepeats(table).map((row) => [
      selectionName(row),
      formatCount(row.count),
      percent(row.cloud, seenCount(row)),
      percent(row.cirrus, seenCount(row)),
      percent(row.thin_cirrus, row.cirrus - row.cirrus_unknown_depth),
      formatNumber(row.mean_thin_depth, 3),
      formatCount(row.unknown),
      formatInterval(row.interval),
      formatPatches(row),
    ]),
  ];
}

export function skillTable({ skill }: Contamination): string[][] {
  const ran = skill.filter(
    (row, at) => at === 0 || row.hits + row.misses + row.false_alarms + row.correct_clear > 0,
  );
  return [
    [
      'Against the lidar',
      'Hits',
      'Misses',
      'False alarms',
      'Both clear',
      'Not run',
      'Detected (%)',
    ],
    ...ran.map(({ name, hits, misses, false_alarms, correct_clear, not_run }) => [
      name,
      ...[hits, misses, false_alarms, correct_clear, not_run].map(formatCount),
      percent(hits, hits + misses),
    ]),
  ];
}

/** Their Tables 2 to 4, for the qualities that are kept. */
export function coldBiasTable({ cold_bias, min_quality, basin }: Contamination): string[][] {
  const kept = cold_bias.filter(
    (row) => row.basin === basin && Number.parseInt(row.quality, 10) >= min_quality,
  );
  const kelvin = (value: number | null): string => formatNumber(value, 2);
  return [
    [
      'Cold bias (K), by quality',
      'Relative',
      'Relative: dry, saturated',
      'Absolute',
      'Absolute: dry, saturated',
      'Relative: 95 %',
      'Absolute: 95 %',
    ],
    ...kept.map(
      ({ name, quality, relative, absolute, dry, saturated, interval, absolute_interval }) => [
        `${name}, ${quality.replace('+', ' or better')}`,
        kelvin(relative),
        `${kelvin(dry.relative)}, ${kelvin(saturated.relative)}`,
        kelvin(absolute),
        `${kelvin(dry.absolute)}, ${kelvin(saturated.absolute)}`,
        formatInterval(interval, 2),
        formatInterval(absolute_interval, 2),
      ],
    ),
  ];
}

export function describeSlope(name: string, regression: DepthRegression): string {
  const { count, slope } = regression;
  if (slope === null) return `${name}: too few optical depths for a regression.`;
  return `${name}: ${formatSigned(slope, 2)} K per unit of optical depth${intervalAside(regression, 2)}, on ${formatCount(count)} thin-cirrus pixels.`;
}
