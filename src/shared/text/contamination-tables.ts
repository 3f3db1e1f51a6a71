/** The lidar statistics as rows of text, for the window and the terminal alike. */
import {
  BASINS,
  type ClassCounts,
  type Contamination,
  type DepthRegression,
  type Selection,
} from '../api/contamination';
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
  const { count, cloud, cirrus, thin_cirrus, subvisual, unknown, limits } = result;
  const share = (part: number): string =>
    `${formatCount(part)} (${percent(part, seenCount(result))} %)`;
  const rule = `within ${limits.km} km and ${limits.minutes} min of the track${limits.parallax ? ', corrected for parallax' : ''}`;
  const pixels = `${formatCount(count)} pixels of quality ≥ ${result.min_quality} ${rule}`;
  if (count === 0) return `${pixels}.`;
  const thin =
    cirrus > 0 && result.cirrus_unknown_depth === cirrus
      ? 'optical depth unknown'
      : `thin cirrus ${share(thin_cirrus)}, subvisual ${share(subvisual)}`;
  return `${pixels}: cloud ${share(cloud)}, cirrus ${share(cirrus)}, ${thin}${unknown ? `; sky unknown on ${formatCount(unknown)}` : ''}.`;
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
    ],
    ...withoutRepeats(table).map((row) => [
      selectionName(row),
      formatCount(row.count),
      percent(row.cloud, seenCount(row)),
      percent(row.cirrus, seenCount(row)),
      percent(row.thin_cirrus, row.cirrus - row.cirrus_unknown_depth),
      formatNumber(row.mean_thin_depth, 3),
      formatCount(row.unknown),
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
    ],
    ...kept.map(({ name, quality, relative, absolute, dry, saturated }) => [
      `${name}, ${quality.replace('+', ' or better')}`,
      kelvin(relative),
      `${kelvin(dry.relative)}, ${kelvin(saturated.relative)}`,
      kelvin(absolute),
      `${kelvin(dry.absolute)}, ${kelvin(saturated.absolute)}`,
    ]),
  ];
}

export function describeSlope(
  name: string,
  { count, slope, slope_stderr }: DepthRegression,
): string {
  if (slope === null) return `${name}: too few optical depths for a regression.`;
  return `${name}: ${formatSigned(slope, 2)} ± ${formatNumber(slope_stderr, 2)} K per unit of optical depth, on ${formatCount(count)} thin-cirrus pixels taken as independent.`;
}
