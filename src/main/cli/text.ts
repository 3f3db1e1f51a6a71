/** Results for a person at a terminal. Scripts use `--json`. */

import type { BiasTable } from '../../shared/api/bias';
import type { CheckResult, Dump, Probe } from '../../shared/api/session';
import {
  formatCount,
  formatNumber,
  formatPosition,
  formatTime,
  formatValue,
} from '../../shared/model/format';
import { LIDAR_CLASSES } from '../../shared/model/lidar-classes';
import { columnTable, describeLayout, type Reading, recordTable } from '../../shared/model/reading';
import { binTable, describeAdjustment, describeSelection } from '../../shared/text/bias-text';
import { describeBranch, describeCheck, OUTCOME_WORDS } from '../../shared/text/describe-check';
import type { Info } from '../questions/info';
import type { RecordProbe } from '../questions/probe-record';

/** Pads each column; those numbered in `right` are aligned right. */
export function table(rows: string[][], right: number[] = []): string {
  const widths = rows[0]?.map((_, col) => Math.max(...rows.map((row) => row[col].length))) ?? [];
  const pad = (cell: string, col: number): string =>
    right.includes(col) ? cell.padStart(widths[col]) : cell.padEnd(widths[col]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

/** Every column but the first is aligned right. */
export function numberTable(rows: string[][]): string {
  return table(rows, [...rows[0].keys()].slice(1));
}

function readingText(reading: Reading): string {
  return [describeLayout(reading), table(columnTable(reading)), table(recordTable(reading))].join(
    '\n\n',
  );
}

export function infoText(info: Info): string {
  const rows = info.fields
    .filter(({ same_as }) => !same_as)
    .map(({ name, units, valid, min, max, mean }) => [
      name,
      units,
      formatCount(valid),
      ...[min, max, mean].map((value) => formatNumber(value, 3)),
    ]);
  return [
    `${info.product}: ${info.kind}, ${info.rows} × ${info.cols}`,
    `${formatTime(info.start)} to ${formatTime(info.end)}`,
    '',
    table([['field', 'units', 'valid', 'min', 'max', 'mean'], ...rows], [2, 3, 4, 5]),
    ...(info.reading ? ['', readingText(info.reading)] : []),
  ].join('\n');
}

export function dumpText({ format, datasets, tables }: Dump): string {
  const columns = tables.flatMap((one) =>
    one.columns.map((column) => ({ ...column, name: `${one.name}/${column.name}` })),
  );
  const rows = [...datasets, ...columns].map(({ name, type, shape, sha256 }) => [
    name,
    type,
    shape.join(' × '),
    sha256 ?? '',
  ]);
  return `${format}\n${table(rows)}`;
}

export function recordText({
  row,
  col,
  time,
  values,
  missing,
  producer_flags,
  same_as = {},
}: RecordProbe): string {
  return [
    `Row ${row}, column ${col}: ${formatPosition(values.lat, values.lon)}, ${formatTime(time)}`,
    table(
      Object.entries(values)
        .filter(([name]) => !same_as[name])
        .map(([name, value]) => [name, missing[name] ?? formatNumber(value)]),
    ),
    table(producer_flags.map(({ label, meanings }) => [label, meanings.join('; ')])),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function branchText({ quantity, branches }: CheckResult): string {
  if (!branches) return '';
  const lines = branches.map(
    (branch) => `${'  '.repeat(branch.depth + 1)}${describeBranch(branch)}`,
  );
  return [`${quantity}, by the branches taken:`, ...lines].join('\n');
}

export function probeText(probe: Probe): string {
  const { retrieval, lidar } = probe;
  const sections = [
    recordText(probe),
    `Quality ${probe.values.quality}. ${probe.quality_reason}`,
    table(probe.tests.map((test) => [test.name, OUTCOME_WORDS[test.outcome], describeCheck(test)])),
    ...probe.tests.flatMap(({ checks }) => checks.map(branchText)),
  ];
  if (retrieval) {
    const terms = retrieval.terms.map(({ name, coefficient, predictor, contribution }) => [
      name,
      `${formatNumber(coefficient)} × ${formatNumber(predictor)}`,
      formatNumber(contribution, 3),
    ]);
    sections.push(
      `${retrieval.name}: ${retrieval.missing ?? formatValue(retrieval.sst, 'K')}\n${table(terms, [2])}`,
    );
  }
  sections.push(
    table(
      probe.retrievals.map(({ name, sst, missing, caution }) => [
        name,
        missing ?? formatValue(sst, 'K'),
        caution ?? '',
      ]),
    ),
  );
  if (lidar) {
    const layers = lidar.layers.map((layer) => [
      layer.description,
      `${formatNumber(layer.base_km, 2)} to ${formatNumber(layer.top_km, 2)} km`,
      `optical depth ${formatNumber(layer.optical_depth, 3)}`,
    ]);
    sections.push(
      `Lidar, ${lidar.distance_km} km away: ${LIDAR_CLASSES[lidar.class].label}\n${table(layers)}`,
    );
  }
  return sections.filter(Boolean).join('\n\n');
}

export function biasText(result: BiasTable): string {
  const { field, reference, method, min_count } = result;
  const title = `${field.name} − ${reference.name} (${field.units}), ${describeSelection(result)}${describeAdjustment(result)}`;
  return [
    title,
    numberTable(binTable(result)),
    ...(result.note ? [result.note] : []),
    `${method}; a bin under ${min_count} gives only its count`,
  ].join('\n');
}
