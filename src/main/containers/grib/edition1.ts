/** A GRIB 1 message (WMO FM 92, edition 1), which holds one field. */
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
import { unpackSecondOrder, unpackSimple } from './packing';
import {
  ECMWF,
  ecmwfParameter,
  heightSurface,
  type Level,
  type Named,
  NCEP,
  unreadMarsType,
  wmoParameter,
} from './parameters';
import { dateMs, durationMs } from './times';

const INDICATOR_BYTES = 8;
const [HAS_GRID, HAS_BITMAP] = [0x80, 0x40];
/** ECMWF sets the top bit of a length that does not fit, and then counts in blocks. */
const [IS_LARGE, LARGE_BLOCK_BYTES] = [0x800000, 120];
/** Code table 6. */
const GRIDS: Record<number, string> = {
  1: 'mercator',
  3: 'lambert',
  4: 'regular_gg',
  5: 'polar_stereographic',
  10: 'rotated_ll',
  14: 'rotated_gg',
  50: 'sh',
  90: 'space_view',
};
/** Flags of section 4, in its octets 4 and 14. */
const [SPHERICAL, COMPLEX, MORE_FLAGS] = [0x80, 0x40, 0x10];
const [MATRIX, SECOND_BITMAP, EXTENDED, BOUSTROPHEDONIC] = [0x40, 0x20, 0x08, 0x04];

const isEcmwf = (product: Octets): boolean =>
  product.unsigned(5) === ECMWF || product.unsigned(26) === ECMWF;

/** Code table 3. */
function readLevel(product: Octets): Level {
  const [type, value] = [product.unsigned(10), product.unsigned(11, 2)];
  if (type === 100) return { type, surface: 'pressure', pressureHpa: value };
  if (type === 210 && isEcmwf(product))
    return { type, surface: 'pressure', pressureHpa: value / 100 };
  if (type === 105) return { type, surface: heightSurface(value) };
  return { type, surface: ({ 1: 'ground', 102: 'sea level', 200: 'column' } as const)[type] };
}

function readParameter(product: Octets): Named {
  const [table, code] = [product.unsigned(4), product.unsigned(9)];
  if (table === 128 && isEcmwf(product)) return ecmwfParameter(code, readLevel(product));
  if (table >= 1 && table <= 3) return wmoParameter(code, readLevel(product));
  return unreadMeaning(`parameter ${code} of table ${table} of centre ${product.unsigned(5)}`);
}

/** In the unit of time, by code table 5. */
function readLead(product: Octets): { lead: number; isMean: boolean } | undefined {
  const [p1, p2, indicator] = [19, 20, 21].map((octet) => product.unsigned(octet));
  const halfSeries = (Math.max(0, product.unsigned(22, 2) - 1) * p2) / 2;
  const instant = { 0: p1, 1: 0, 10: 256 * p1 + p2 }[indicator];
  const middle = { 3: (p1 + p2) / 2, 113: p1 + halfSeries, 123: halfSeries }[indicator];
  const lead = instant ?? middle;
  return lead === undefined ? undefined : { lead, isMean: instant === undefined };
}

/** Each centre tells of ensembles in its own extension of the section. */
function readMember(product: Octets): Pick<Meaning, 'member'> | Unread {
  if (isEcmwf(product) && product.length >= 51) {
    const octets = { 1: 1, 26: 1, 30: 1, 36: 1, 15: 2, 16: 2 }[product.unsigned(41)];
    return (
      unreadMarsType(product.unsigned(43)) ?? { member: octets && product.unsigned(50, octets) }
    );
  }
  const isNcep = product.unsigned(5) === NCEP && product.length >= 45 && product.unsigned(41) === 1;
  if (!isNcep) return {};
  const [kind, number, statistic] = [42, 43, 44].map((octet) => product.unsigned(octet));
  if (statistic > 2) return unreadMeaning('ensemble statistics');
  // After the control come pairs, perturbed one way and the other.
  return { member: kind === 2 || kind === 3 ? 2 * number + kind - 3 : 0 };
}

function readMeaning(product: Octets): Meaning | Unread {
  const [named, member, time] = [readParameter(product), readMember(product), readLead(product)];
  if (isUnread(named)) return named;
  if (isUnread(member)) return member;
  if (!time)
    return unreadMeaning(`${named.name} over a time range of type ${product.unsigned(21)}`);
  const referenceMs = dateMs(product, 100 * (product.unsigned(25) - 1) + product.unsigned(13), 14);
  const validMs = referenceMs + durationMs(1, time.lead, product.unsigned(18));
  if (Number.isNaN(validMs))
    return unreadMeaning(`${named.name} in time unit ${product.unsigned(18)}`);
  return { ...named, ...member, referenceMs, validMs, isMean: time.isMean };
}

function readGrid(grid: Octets): LatLonGrid | Unread {
  const type = grid.unsigned(6);
  const [cols, rows] = [grid.given(7, 2), grid.given(9, 2)];
  if (type === 4 && cols === undefined) return unreadGrid('reduced_gg');
  if (type !== 0) return unreadGrid(GRIDS[type] ?? `type ${type}`);
  if (cols === undefined || rows === undefined) return unreadGrid('reduced_ll');
  const point = (octet: number): { latDeg: number; lonDeg: number } => ({
    latDeg: grid.signed(octet, 3) / 1000,
    lonDeg: grid.signed(octet + 3, 3) / 1000,
  });
  const stepDeg = (octet: number): number =>
    grid.unsigned(17) & 0x80 ? (grid.given(octet, 2) ?? 0) / 1000 : 0;
  return regularGrid({
    rows,
    cols,
    first: point(11),
    last: point(18),
    lonStepDeg: stepDeg(24),
    latStepDeg: stepDeg(26),
    scanningMode: grid.unsigned(28) & 0xe0,
  });
}

function unreadPacking(data: Octets, hasBitmap: boolean): string | undefined {
  const flags = data.unsigned(4);
  if (flags & SPHERICAL) return 'spectral';
  if (!(flags & COMPLEX)) return flags & MORE_FLAGS ? 'grid_ieee or grid_simple_matrix' : undefined;
  const more = data.unsigned(14);
  if (!(more & EXTENDED) || more & (MATRIX | SECOND_BITMAP))
    return 'grid_second_order that is not general extended';
  // Two libraries apply these two in different orders, and the message does not say which wrote it.
  return hasBitmap && more & BOUSTROPHEDONIC
    ? 'grid_second_order_boustrophedonic with a bitmap'
    : undefined;
}

function readPacking(
  product: Octets,
  { cols }: LatLonGrid,
  data: Section,
  bitmap?: Section,
): Pick<ReadableField, 'unpack' | 'bitmap'> | Unread {
  const { head } = data;
  const name = bitmap?.head.unsigned(5, 2) ? 'a predefined bitmap' : unreadPacking(head, !!bitmap);
  if (name) return { unread: 'packing', name };
  const scaling = {
    reference: head.ibmFloat(7),
    binaryScale: head.signed(5, 2),
    decimalScale: product.signed(27, 2),
  };

  function simple(count: number): Float64Array {
    const width = head.unsigned(11);
    // Nothing else says how many values there are. A few octets of padding are usual.
    const spareBits = 8 * (data.length - 11) - count * width;
    ensure(width === 0 || spareBits < 8 * LARGE_BLOCK_BYTES, 'it has more values than points');
    return unpackSimple(new Bits(data.whole().bytes, 12), count, width, scaling);
  }

  function secondOrder(count: number): Float64Array {
    const values = unpackSecondOrder(data.whole(), count, scaling);
    for (let at = cols; head.unsigned(14) & BOUSTROPHEDONIC && at < count; at += 2 * cols)
      values.subarray(at, at + cols).reverse();
    return values;
  }

  return {
    unpack: head.unsigned(4) & COMPLEX ? secondOrder : simple,
    bitmap: bitmap && (() => bitmap.whole().bytes.subarray(6)),
  };
}

export function readEdition1(
  source: ByteSource,
  start: number,
  message: number,
): { fields: Field[]; end: number } {
  const stated = headAt(source, start).unsigned(5, 3);
  let offset = start + INDICATOR_BYTES;
  let end = start + stated;
  if (!(stated & IS_LARGE)) requireEnd(source, end);

  const statedLength = (): number => headAt(source, offset).unsigned(1, 3);
  function next(length = statedLength()): Section {
    offset += length;
    return sectionAt(source, offset - length, length, end - END_BYTES);
  }

  const product = next().head;
  const grid = product.unsigned(8) & HAS_GRID ? next().head : undefined;
  const bitmap = product.unsigned(8) & HAS_BITMAP ? next() : undefined;
  const isLarge = stated & IS_LARGE && statedLength() < LARGE_BLOCK_BYTES;
  if (isLarge) end = start + (stated - IS_LARGE) * LARGE_BLOCK_BYTES - statedLength() + END_BYTES;
  requireEnd(source, end);
  const data = next(isLarge ? end - END_BYTES - offset : undefined);
  const field = fieldOf(
    readMeaning(product),
    () => (grid ? readGrid(grid) : unreadGrid(`number ${product.unsigned(7)} of its centre`)),
    (regular) => readPacking(product, regular, data, bitmap),
    message,
  );
  return { fields: [field], end };
}
