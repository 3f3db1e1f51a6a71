/** From packed bits to values: simple packing, and the complex packings of both editions. */
import { Bits, ensure, type Octets, signed } from './octets';

/** A value is (reference + packed × 2^binaryScale) / 10^decimalScale. */
export interface Scaling {
  reference: number;
  binaryScale: number;
  decimalScale: number;
}

function scaled(packed: Float64Array, scaling: Scaling): Float64Array {
  const [step, factor] = [2 ** scaling.binaryScale, 10 ** -scaling.decimalScale];
  ensure(Number.isFinite(scaling.reference + step + factor), 'its scale is not a number');
  for (let at = 0; at < packed.length; at++)
    packed[at] = (scaling.reference + packed[at] * step) * factor;
  return packed;
}

/** As ecCodes and NCEP's library write it, the reference is then the value itself, with no scale. */
function constant(count: number, { reference }: Scaling): Float64Array {
  return new Float64Array(count).fill(reference);
}

export function unpackSimple(
  bits: Bits,
  count: number,
  width: number,
  scaling: Scaling,
): Float64Array {
  return width === 0 ? constant(count, scaling) : scaled(bits.list(count, width), scaling);
}

interface Groups {
  references: Float64Array;
  widths: Float64Array;
  lengths: Float64Array;
}

/** Code table 5.5: the highest one or two numbers of a width stand for missing values. */
interface MissingCodes {
  count: number;
  referenceWidth: number;
}

/** Fills `values` from `start` to its end. */
function readGroups(
  bits: Bits,
  { references, widths, lengths }: Groups,
  values: Float64Array,
  start: number,
  missing: MissingCodes = { count: 0, referenceWidth: 0 },
): void {
  const total = lengths.reduce((sum, length) => sum + length, start);
  ensure(total === values.length, `its groups hold ${total} values, not ${values.length}`);
  for (let group = 0, at = start; group < lengths.length; group++) {
    const [reference, width, end] = [references[group], widths[group], at + lengths[group]];
    bits.readInto(values, width, at, end);
    // A group without bits of its own is missing as a whole, if its reference says so.
    const codes = width > 0 ? 2 ** width : 2 ** missing.referenceWidth - reference;
    const firstMissing = missing.count > 0 ? codes - missing.count : Number.POSITIVE_INFINITY;
    for (; at < end; at++)
      values[at] = values[at] < firstMissing ? values[at] + reference : Number.NaN;
  }
}

/** What each of the last three values adds to the next, by the order of the differences. */
const PREDICTORS = [
  [0, 0, 0],
  [1, 0, 0],
  [2, -1, 0],
  [3, -3, 1],
];

/** `firsts` replace the first values that are not missing, and their number is the order. */
function undoDifferences(values: Float64Array, firsts: Float64Array, bias: number): void {
  const [a, b, c] = PREDICTORS[firsts.length];
  let [seen, last, second, third] = [0, 0, 0, 0];
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) continue;
    values[at] =
      seen < firsts.length ? firsts[seen++] : values[at] + bias + a * last + b * second + c * third;
    third = second;
    second = last;
    last = values[at];
  }
}

/** GRIB 2's templates 5.2 and 5.3. `bits` are those of section 7. */
export function unpackComplex(
  section5: Octets,
  bits: Bits,
  count: number,
  scaling: Scaling,
): Float64Array {
  const referenceWidth = section5.unsigned(20);
  const missing = { count: section5.unsigned(23), referenceWidth };
  const groupCount = section5.unsigned(32, 4);
  const order = section5.unsigned(10, 2) === 3 ? section5.unsigned(48) : 0;
  ensure(missing.count <= 2 && order <= 2, 'its kind of complex packing does not exist');
  if (groupCount === 0) return constant(count, scaling);
  ensure(groupCount <= count, 'it has more groups than values');

  const firstWidth = order > 0 ? 8 * section5.unsigned(49) : 0;
  const firsts = bits.list(order, firstWidth);
  const bias = signed(bits.list(1, firstWidth)[0], firstWidth);
  const [leastWidth, leastLength] = [section5.unsigned(36), section5.unsigned(38, 4)];
  const lengthStep = section5.unsigned(42);
  const references = bits.list(groupCount, referenceWidth);
  const widths = bits.list(groupCount, section5.unsigned(37)).map((width) => leastWidth + width);
  const lengths = bits
    .list(groupCount, section5.unsigned(47))
    .map((steps) => leastLength + steps * lengthStep);
  lengths[groupCount - 1] = section5.unsigned(43, 4);

  const values = new Float64Array(count);
  readGroups(bits, { references, widths, lengths }, values, 0, missing);
  if (order > 0) undoDifferences(values, firsts, bias);
  return scaled(values, scaling);
}

/** GRIB 1's general extended second-order packing, laid out as in ecCodes' data.grid_second_order.def. */
export function unpackSecondOrder(section4: Octets, count: number, scaling: Scaling): Float64Array {
  const order = section4.unsigned(14) & 3;
  const groupCount = section4.unsigned(17, 2) + 2 ** 16 * section4.unsigned(21);
  ensure(groupCount <= count, 'it has more groups than values');
  const bits = new Bits(section4.bytes, order > 0 ? 27 : 26);
  const firstWidth = order > 0 ? section4.unsigned(26) : 0;
  const descriptors = bits.list(order + 1, firstWidth);
  const widths = bits.list(groupCount, section4.unsigned(22));
  const lengths = bits.list(groupCount, section4.unsigned(23));
  const references = bits.list(groupCount, section4.unsigned(11));

  const values = new Float64Array(count);
  readGroups(bits, { references, widths, lengths }, values, order);
  if (order > 0)
    undoDifferences(values, descriptors.subarray(0, order), signed(descriptors[order], firstWidth));
  return scaled(values, scaling);
}

/** Gives every point its value, or NaN where the bitmap says that it has none. */
export function unpackPoints(
  unpack: (count: number) => Float64Array,
  points: number,
  bitmap?: Uint8Array,
): Float64Array {
  if (!bitmap) return unpack(points);
  const values = new Bits(bitmap).list(points, 1);
  const present = unpack(values.reduce((sum, bit) => sum + bit, 0));
  for (let at = 0, next = 0; at < points; at++)
    values[at] = values[at] ? present[next++] : Number.NaN;
  return values;
}
