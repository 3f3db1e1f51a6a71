/** The differences that a bias table is made of, each with what it is binned and split by. */

import { bisectRight, quantile, range, tickStep } from 'd3-array';
import type { BiasHead, BiasOptions, Brush, Limit } from '../../shared/api/bias';
import type { Caveats } from '../../shared/api/session';
import { FileError } from '../../shared/model/errors';
import { isExpression } from '../../shared/model/expressions';
import { neutralField } from '../../shared/model/field-names';
import { compactValues, validRange } from '../../shared/model/fields';
import type { Field, FieldInfo } from '../../shared/model/products';
import { cirrusAssumptions } from '../fields/derivations/cirrus-fields';
import type { Run } from '../fields/run';
import { usableDifferences } from '../kernels/statistics';
import { matchupPart, mergeMatchupParts, requirePoints } from './matchups';
import { fieldInfo } from './result-summary';

const IN_SITU = 'insitu_sst';
const LEAST_IN_BIN = 30;
const AUTOMATIC_BINS = 30;
/** A field of whole numbers that span less than this is split by value. */
const MOST_VALUES = 16;

export interface Samples extends Caveats {
  head: BiasHead;
  pixels: Uint32Array;
  differences: Float32Array;
  keys: Float32Array;
  /** The number of each one's interval of `head.split_at`, or else its value; NaN without one. */
  groups?: Float32Array;
}

interface Pairs {
  reference: FieldInfo;
  pixels: Uint32Array;
  differences: Float32Array;
  caveats: Caveats;
}

/** A departure or an expression is compared with nothing, unless a reference is named. */
function referenceFor(run: Run, field: Field, name?: string): Field | undefined {
  if (name === 'zero' || (!name && (field.name.endsWith('_departure') || isExpression(field.name))))
    return undefined;
  const reference = run.field(name ?? 'sst_reference');
  if (field.units && reference.units && field.units !== reference.units) {
    throw new FileError(
      run.granule.swath.path,
      `"${field.name}" is in ${field.units} and "${reference.name}" in ${reference.units}, so they cannot be subtracted`,
    );
  }
  return reference;
}

function pixelPairs(
  run: Run,
  field: Field,
  reference: Field | undefined,
  minQuality: number,
): Pairs {
  return {
    reference: reference
      ? fieldInfo(reference)
      : { name: 'zero', label: 'Zero', units: field.units },
    ...usableDifferences(
      compactValues(field),
      reference && compactValues(reference),
      run.scene.compact('quality'),
      minQuality,
    ),
    caveats: run.caveats(),
  };
}

function matchupPairs(run: Run, field: Field, { matchup, minQuality }: BiasOptions): Pairs {
  requirePoints(run);
  if (field.units !== 'K')
    throw new FileError(
      run.granule.swath.path,
      `"${field.name}" is not a temperature, so it cannot be compared with in situ SST`,
    );
  const { matchups, limits, synthetic, assumptions, warnings } = mergeMatchupParts([
    matchupPart(run, { ...matchup, minQuality }, []),
  ]);
  const pairs = matchups
    .map(({ row, col, insitu_sst }) => {
      const pixel = row * run.scene.cols + col;
      return [pixel, field.pixel(pixel).value - insitu_sst - limits.skinOffset];
    })
    .filter(([, difference]) => !Number.isNaN(difference));
  return {
    reference: neutralField(IN_SITU),
    pixels: Uint32Array.from(pairs, ([pixel]) => pixel),
    differences: Float32Array.from(pairs, ([, difference]) => difference),
    caveats: { synthetic, assumptions, warnings },
  };
}

function valuesAt(field: Field | undefined, pixels: Uint32Array): Float32Array {
  const gathered = new Float32Array(pixels.length).fill(Number.NaN);
  const values = pixels.length > 0 && field?.values();
  if (values) for (let at = 0; at < pixels.length; at++) gathered[at] = values[pixels[at]];
  return gathered;
}

function restricted(
  run: Run,
  pairs: Pairs,
  { field, min = -Infinity, max = Infinity }: Limit,
): Pairs {
  const values = valuesAt(run.field(field), pairs.pixels);
  const isKept = (_: number, at: number): boolean =>
    values[at] >= Math.fround(min) && values[at] <= Math.fround(max);
  return {
    ...pairs,
    pixels: pairs.pixels.filter(isKept),
    differences: pairs.differences.filter(isKept),
  };
}

function isFewValued(values: Float32Array): boolean {
  const [least, greatest] = validRange(values);
  return (
    !(greatest - least >= MOST_VALUES) &&
    values.every((value) => Number.isNaN(value) || Number.isInteger(value))
  );
}

function automaticWidth(keys: Float32Array): number {
  return isFewValued(keys) ? 1 : tickStep(...validRange(keys), AUTOMATIC_BINS) || 1;
}

/** Round numbers near the terciles; none for a field that is split by value. */
function automaticEdges(values: Float32Array): number[] {
  if (isFewValued(values)) return [];
  const step = tickStep(...validRange(values), 2 * AUTOMATIC_BINS) || 1;
  const edges = range(1, 3).map(
    (third) => step * Math.round((quantile(values, third / 3) as number) / step),
  );
  return [...new Set(edges.map((edge) => Number(edge.toPrecision(12))))];
}

function groupsOf(values: Float32Array, edges: number[]): Float32Array {
  const rounded = edges.map(Math.fround);
  return edges.length
    ? values.map((value) => (Number.isNaN(value) ? value : bisectRight(rounded, value)))
    : values;
}

function notesOn(run: Run, names: string[]): string[] {
  return [
    ...run.notesOn(names),
    ...((names.some((name) => name.endsWith('_departure')) && run.scene.clearSky?.assumptions) ||
      []),
    ...(names.includes('sst_corrected') || names.includes('cirrus_bias')
      ? cirrusAssumptions(run)
      : []),
  ];
}

export function biasSamples(run: Run, options: BiasOptions): Samples {
  const { bin = 5, minQuality = 4, minCount = LEAST_IN_BIN, where = [] } = options;
  const field = run.field(
    options.field ?? (run.scene.has('sst_retrieved') ? 'sst_retrieved' : 'sst'),
  );
  // A conical scanner has no scan angle, but its overall figures are still of use.
  const by = options.by ? run.field(options.by) : run.scene.fields.get('scan_angle');
  // What needs no band comes first, while those are still being decoded.
  if (by?.name === 'scan_angle') by.values();
  run.testRuns();
  const all =
    options.reference === IN_SITU && !run.scene.has(IN_SITU)
      ? matchupPairs(run, field, options)
      : pixelPairs(run, field, referenceFor(run, field, options.reference), minQuality);
  const { reference, pixels, differences, caveats } = where.reduce(
    (pairs, limit) => restricted(run, pairs, limit),
    all,
  );
  const keys = valuesAt(by, pixels);
  const split = options.split ? run.field(options.split) : undefined;
  const splitValues = split && valuesAt(split, pixels);
  const edges = splitValues
    ? (options.splitAt?.toSorted((a, b) => a - b) ?? automaticEdges(splitValues))
    : [];
  const names = [field, reference, by, split]
    .flatMap((one) => one?.name ?? [])
    .concat(where.map((limit) => limit.field));
  return {
    head: {
      field: fieldInfo(field),
      reference,
      by: by ? fieldInfo(by) : neutralField('scan_angle'),
      bin: bin === 'auto' ? automaticWidth(keys) : bin,
      min_quality: minQuality,
      min_count: minCount,
      split: split ? fieldInfo(split) : null,
      split_at: edges,
      where: where.map((limit) => ({ ...limit, label: run.field(limit.field).label })),
    },
    pixels,
    differences,
    keys,
    groups: splitValues && groupsOf(splitValues, edges),
    synthetic: caveats.synthetic,
    assumptions: [...new Set([...caveats.assumptions, ...notesOn(run, names)])],
    warnings: [
      ...caveats.warnings,
      ...(by ? [] : ['There are no bins: the file has no scan angle. Bin by another field.']),
    ],
  };
}

/** 1 at the pixels of the samples that lie inside a brush. */
export function brushMask(run: Run, { options, keys: across, differences: up }: Brush): Uint8Array {
  const { pixels, keys, differences } = biasSamples(run, options);
  const mask = new Uint8Array(run.scene.rows * run.scene.cols);
  const inside = (value: number, span?: number[]): boolean =>
    !span || (value >= span[0] && value < span[1]);
  for (let at = 0; at < pixels.length; at++) {
    if (inside(keys[at], across) && inside(differences[at], up)) mask[pixels[at]] = 1;
  }
  return mask;
}
