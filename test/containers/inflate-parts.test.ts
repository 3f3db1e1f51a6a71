/** Inflation in parts against zlib's own `inflateSync`. */
import { deflateSync, inflateSync } from 'node:zlib';
import { range } from 'd3-array';
import { randomLcg } from 'd3-random';
import { expect, test } from 'vitest';
import { inflateParts } from '../../src/main/containers/chunks/inflate-parts';

const random = randomLcg(0.3);
const noise = (length) => Buffer.from(range(length).map(() => 8 * random() ** 9));

function inflated(stream, length, spans, pieceBytes = 97) {
  const pieces = range(0, stream.length, pieceBytes).map((at) =>
    stream.subarray(at, at + pieceBytes),
  );
  const parts = spans.map(([offset, end]) => ({
    offset,
    bytes: Buffer.from(new SharedArrayBuffer(end - offset)),
  }));
  const progress = [...inflateParts(pieces, length, parts)];
  return { bytes: Buffer.concat(parts.map(({ bytes }) => bytes)), progress };
}

function orRefused(read) {
  try {
    return read().toString('hex');
  } catch {
    return 'refused';
  }
}

const whole = noise(1_000_000);
const stream = deflateSync(whole);

test.each([1, 1000, 2 ** 20])('the wanted parts are filled from pieces of %i bytes', (size) => {
  const spans = [
    [999_999, 1_000_000],
    [0, 7],
    [7, 1001],
    [600_000, 900_001],
  ];
  const { bytes, progress } = inflated(stream, whole.length, spans, size);
  expect(bytes.equals(Buffer.concat(spans.map((span) => whole.subarray(...span))))).toBe(true);
  expect(progress.at(-1)).toBe(whole.length);
});

test('a stream of another length, and parts that overlap, are refused', () => {
  expect(() => inflated(stream, whole.length - 1, [[0, 9]])).toThrow('too long');
  expect(() => inflated(stream, whole.length + 1, [[0, 9]])).toThrow('too short');
  const overlapping = [
    [0, 9],
    [8, 20],
  ];
  expect(() => inflated(stream, whole.length, overlapping)).toThrow('overlap');
});

test('cut anywhere, padded, or with any byte changed, it is refused just as zlib refuses it', () => {
  const short = deflateSync(noise(3000));
  const variants = [
    short,
    Buffer.concat([short, noise(300)]),
    ...range(short.length).map((length) => short.subarray(0, length)),
    ...range(short.length).map((at) => short.with(at, short[at] ^ 0x10)),
  ];
  const ours = variants.map((one) => orRefused(() => inflated(one, 3000, [[5, 40]]).bytes));
  expect(ours).toEqual(variants.map((one) => orRefused(() => inflateSync(one).subarray(5, 40))));
  expect(ours.slice(0, 3).map((one) => one === 'refused')).toEqual([false, false, true]);
});
