/** What the inspector shows, as lines of text that a case keeps. */
import type { Probe } from '../api/session';
import type { ShapeReading } from '../api/shapes';
import { QUALITY_NAMES } from '../model/field-names';
import {
  formatCount,
  formatNumber,
  formatPosition,
  formatTime,
  formatValue,
} from '../model/format';
import { LIDAR_CLASSES } from '../model/lidar-classes';
import type { FieldInfo } from '../model/products';
import { describeCheck, OUTCOME_WORDS } from './describe-check';

type Lines = Record<string, string>;

export function shapeLines({ statistics, field }: ShapeReading): Lines {
  const { pixels, count, min_quality, mean, std, median, rsd, min, max } = statistics;
  const numbers = {
    Mean: mean,
    sd: std,
    Median: median,
    'Robust sd': rsd,
    Least: min,
    Greatest: max,
  };
  return {
    Field: field.label,
    'Pixels covered': formatCount(pixels),
    [min_quality ? `With a value and quality ≥ ${min_quality}` : 'With a value']:
      formatCount(count),
    ...Object.fromEntries(
      Object.entries(numbers).map(([name, value]) => [name, formatValue(value, field.units)]),
    ),
  };
}

export function inspectorLines(probe: Probe, fields: FieldInfo[]): Record<string, Lines> {
  const { values, missing, lidar } = probe;
  const level = values.quality ?? 0;
  const sections: Record<string, string[][]> = {
    Pixel: [
      ['Place', `row ${probe.row}, column ${probe.col}; ${formatPosition(values.lat, values.lon)}`],
      ['Time', formatTime(probe.time)],
      [
        `Quality ${level}: ${level > 0 && !probe.screened ? 'not screened' : QUALITY_NAMES[level]}`,
        probe.quality_reason,
      ],
    ],
    Values: fields
      .filter(
        ({ name, flags, sameAs }) =>
          name in values && !flags && !sameAs && !['lat', 'lon', 'quality'].includes(name),
      )
      .map(({ name, label, units, wavelengthUm, nativeName }) => [
        wavelengthUm ? `${label.replace(' temperature', '')} (${nativeName})` : label,
        missing[name] ?? formatValue(values[name], units),
      ]),
    Tests: probe.tests
      .filter(({ applies }) => applies)
      .map((test) => [test.name, `${OUTCOME_WORDS[test.outcome]}: ${describeCheck(test)}`]),
    Lidar: lidar
      ? [
          [
            LIDAR_CLASSES[lidar.class].label,
            `${lidar.distance_km} km away${lidar.collocated ? '' : ', not collocated'}`,
          ],
          ...lidar.layers.map((layer) => [
            `${formatNumber(layer.base_km, 2)} to ${formatNumber(layer.top_km, 2)} km`,
            `${layer.description}, optical depth ${formatNumber(layer.optical_depth, 3)}`,
          ]),
        ]
      : [],
    "Producer's flags": probe.producer_flags.map(({ name, label, stored, meanings }) => [
      label,
      `${stored ?? missing[name]}${meanings.length ? ': ' : ''}${meanings.join('; ')}`,
    ]),
  };
  return Object.fromEntries(
    Object.entries(sections)
      .filter(([, lines]) => lines.length > 0)
      .map(([title, lines]) => [title, Object.fromEntries(lines)]),
  );
}
