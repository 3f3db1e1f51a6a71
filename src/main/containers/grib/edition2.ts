/** A GRIB 2 message (WMO FM 92, edition 2), whose later sections may repeat for further fields. */
import type { ByteSource } from '../byte-source';
import {
  type Field,
  fieldOf,
  isUnread,
  type LatLonGrid,
  type Meaning,
  type ReadableField,
  type Unread,
  unreadMeaning,
} from './field';
import { regularGrid, unreadGrid } from './grid';
import { END_BYTES, headAt, requireEnd, type Section, sectionAt } from './messages';
import { Bits, ensure, type Octets } from './octets';
import { unpackComplex, unpackSimple } from './packing';
import {
  ECMWF,
  ecmwfParameter,
  heightSurface,
  type Level,
  type Named,
  unreadMarsType,
  wmoParameter,
} from './parameters';
import { dateMs, durationMs } from './times';

const INDICATOR_BYTES = 16;
/** Code tables 3.1 and 5.0. */
const GRIDS: Record<number, string> = {
  1: 'rotated_ll',
  10: 'mercator',
  20: 'polar_stereographic',
  30: 'lambert',
  40: 'regular_gg',
  41: 'rotated_gg',
  50: 'sh',
  90: 'space_view',
  101: 'unstructured_grid',
};
const PACKINGS: Record<number, string> = {
  1: 'grid_simple_matrix',
  4: 'grid_ieee',
  40: 'grid_jpeg (JPEG 2000)',
  41: 'grid_png (PNG)',
  42: 'grid_ccsds (CCSDS)',
  61: 'grid_simple_log_preprocessing',
  200: 'grid_run_length',
  40000: 'grid_jpeg (JPEG 2000)',
  50001: 'grid_second_order',
  50002: 'grid_second_order',
};
const [SIMPLE, COMPLEX, DIFFERENCED] = [0, 2, 3];
const [OWN_BITMAP, EARLIER_BITMAP, NO_BITMAP] = [0, 254, 255];

/** The templates of section 4 that are read, with the octets that only some have. */
const PRODUCTS: Record<number, { memberAt?: number; statisticAt?: number; periodAt?: number }> = {
  0: {},
  1: { memberAt: 36 },
  2: { statisticAt: 35 },
  8: { periodAt: 35 },
  11: { memberAt: 36, periodAt: 38 },
  12: { statisticAt: 35, periodAt: 37 },
};
/** Code table 4.3: what has a parameter's code without being its value. */
const NOT_STATES: Record<number, string> = {
  5: 'probabilities',
  6: 'forecast errors',
  7: 'analysis errors',
  18: 'differences between forecasts',
  20: 'analysis increments',
  21: 'initialisation increments',
};
/** Code table 4.7. */
const ENSEMBLE_MEANS = [0, 1, 6];

/** Code table 4.5. */
function readLevel(product: Octets): Level {
  const [type, second] = [product.unsigned(23), product.given(29)];
  const scale = product.given(24) === undefined ? 0 : product.signed(24);
  const value = (product.given(25, 4) ?? Number.NaN) / 10 ** scale;
  if (type === 10 || type === 200 || (type === 1 && second === 8))
    return { type, surface: 'column' };
  if (second !== undefined) return { type };
  if (type === 100 && value > 0) return { type, surface: 'pressure', pressureHpa: value / 100 };
  if (type === 103) return { type, surface: heightSurface(value) };
  if (type === 160 && value === 0) return { type, surface: 'sea level' };
  return { type, surface: ({ 1: 'ground', 101: 'sea level' } as const)[type] };
}

function readParameter(discipline: number, isEcmwf: boolean, product: Octets): Named {
  const [category, number] = [product.unsigned(10), product.unsigned(11)];
  return isEcmwf && discipline === 192 && category === 128
    ? ecmwfParameter(number, readLevel(product))
    : wmoParameter(`${discipline}.${category}.${number}`, readLevel(product));
}

const dateAt = (section: Octets, octet: number): number =>
  dateMs(section, section.unsigned(octet, 2), octet + 2, section.unsigned(octet + 6));

function isAverage(product: Octets, periodAt: number): boolean {
  const ranges = Array.from({ length: product.unsigned(periodAt + 7) }, (_, range) => range);
  return ranges.every((range) => product.unsigned(periodAt + 12 + 12 * range) === 0);
}

function readMeaning(
  discipline: number,
  identity: Octets,
  local: Octets | undefined,
  product: Octets,
): Meaning | Unread {
  const template = product.unsigned(8, 2);
  if (!PRODUCTS[template]) return unreadMeaning(`product template 4.${template}`);
  const { memberAt, statisticAt, periodAt } = PRODUCTS[template];
  const isEcmwf = identity.unsigned(6, 2) === ECMWF;
  const named = readParameter(discipline, isEcmwf, product);
  if (isUnread(named)) return named;
  const marsType = isEcmwf && local && local.length >= 11 && unreadMarsType(local.unsigned(10, 2));
  if (marsType) return marsType;
  if (NOT_STATES[product.unsigned(12)]) return unreadMeaning(NOT_STATES[product.unsigned(12)]);
  if (statisticAt && !ENSEMBLE_MEANS.includes(product.unsigned(statisticAt)))
    return unreadMeaning('ensemble spread or another statistic');
  if (periodAt && !isAverage(product, periodAt))
    return unreadMeaning(`${named.name} as a sum or an extreme over time`);

  const referenceMs = dateAt(identity, 13);
  const leadMs = durationMs(2, product.signed(19, 4), product.unsigned(18));
  if (Number.isNaN(leadMs))
    return unreadMeaning(`${named.name} in time unit ${product.unsigned(18)}`);
  // Code table 1.2: the reference may be the verifying time itself.
  const startMs = referenceMs + (identity.unsigned(12) === 2 ? 0 : leadMs);
  return {
    ...named,
    referenceMs,
    validMs: periodAt ? (startMs + dateAt(product, periodAt)) / 2 : startMs,
    isMean: periodAt !== undefined,
    member: memberAt && product.unsigned(memberAt),
  };
}

function readGrid(grid: Octets): LatLonGrid | Unread {
  const template = grid.unsigned(13, 2);
  const isReduced = grid.unsigned(11) > 0;
  if (template === 40 && isReduced) return unreadGrid('reduced_gg');
  if (template !== 0) return unreadGrid(GRIDS[template] ?? `template 3.${template}`);
  if (isReduced) return unreadGrid('reduced_ll');
  const [cols, rows] = [grid.unsigned(31, 4), grid.unsigned(35, 4)];
  ensure(
    rows * cols === grid.unsigned(7, 4),
    'its rows and columns do not make its number of points',
  );
  const [basicDeg, parts] = [grid.given(39, 4) || 1, grid.given(43, 4) || 1e6];
  const angleDeg = (octet: number): number => (grid.signed(octet, 4) * basicDeg) / parts;
  const stepDeg = (octet: number, flag: number): number =>
    grid.unsigned(55) & flag && grid.given(octet, 4) ? Math.abs(angleDeg(octet)) : 0;
  return regularGrid({
    rows,
    cols,
    first: { latDeg: angleDeg(47), lonDeg: angleDeg(51) },
    last: { latDeg: angleDeg(56), lonDeg: angleDeg(60) },
    lonStepDeg: stepDeg(64, 0x20),
    latStepDeg: stepDeg(68, 0x10),
    scanningMode: grid.unsigned(72),
  });
}

function readPacking(
  packing: Octets,
  data: Section,
  bitmap?: Section,
): Pick<ReadableField, 'unpack' | 'bitmap'> | Unread {
  const template = packing.unsigned(10, 2);
  if (![SIMPLE, COMPLEX, DIFFERENCED].includes(template))
    return { unread: 'packing', name: PACKINGS[template] ?? `template 5.${template}` };
  if (bitmap && bitmap.head.unsigned(6) !== OWN_BITMAP)
    return { unread: 'packing', name: 'a predefined bitmap' };
  const scaling = {
    reference: packing.ieeeFloat(12),
    binaryScale: packing.signed(16, 2),
    decimalScale: packing.signed(18, 2),
  };

  function unpack(count: number): Float64Array {
    const stated = packing.unsigned(6, 4);
    if (count === 0) return new Float64Array(0);
    ensure(stated === count, `it has ${stated} values for ${count} points`);
    const bits = new Bits(data.whole().bytes, 6);
    return template === SIMPLE
      ? unpackSimple(bits, count, packing.unsigned(20), scaling)
      : unpackComplex(packing, bits, count, scaling);
  }

  return { unpack, bitmap: bitmap && (() => bitmap.whole().bytes.subarray(6)) };
}

/** By each section's number, those that may follow it. */
const FOLLOWERS = [[1], [2, 3], [3], [4], [5], [6], [7], [2, 3, 4]];

export function readEdition2(
  source: ByteSource,
  start: number,
  message: number,
): { fields: Field[]; end: number } {
  const indicator = headAt(source, start);
  const end = start + indicator.unsigned(9, 8);
  requireEnd(source, end);
  const fields: Field[] = [];
  /** The latest of each number. */
  const heads: Octets[] = [];
  let bitmap: Section | undefined;
  let number = 0;
  for (let offset = start + INDICATOR_BYTES; offset < end - END_BYTES; ) {
    const section = sectionAt(
      source,
      offset,
      headAt(source, offset).unsigned(1, 4),
      end - END_BYTES,
    );
    ensure(FOLLOWERS[number].includes(section.head.unsigned(5)), 'its sections are out of order');
    number = section.head.unsigned(5);
    heads[number] = section.head;
    offset += section.length;
    if (number === 6 && section.head.unsigned(6) < EARLIER_BITMAP) bitmap = section;
    if (number !== 7) continue;
    const hasBitmap = heads[6].unsigned(6) !== NO_BITMAP;
    ensure(bitmap || !hasBitmap, 'it refers to an earlier bitmap, and has none');
    const field = fieldOf(
      readMeaning(indicator.unsigned(7), heads[1], heads[2], heads[4]),
      () => readGrid(heads[3]),
      () => readPacking(heads[5], section, hasBitmap ? bitmap : undefined),
      message,
    );
    fields.push(field);
  }
  ensure(number === 7, 'it ends before its data');
  return { fields, end };
}
