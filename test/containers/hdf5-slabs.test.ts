/** Our own decoding of HDF5 chunks, held to h5wasm's. The files are written by the C library. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { loadHdf5Library } from '../../src/main/containers/hdf5/library';
import { openContainer } from '../../src/main/containers/open';
import { planStore } from '../../src/main/threads/store';
import { PYTHON, python, scratchFolder } from '../support/samples';

const TYPES = ['i1', 'u1', '<i2', '>i2', '<u2', '<i4', '>u4', '<f4', '>f4', '<f8'];
const DEFLATED = { compression: 'gzip', shuffle: true };

function write(arrays, { format = 'earliest', userBlock = 0 } = {}) {
  const path = join(scratchFolder(), 'layouts.h5');
  const layouts = JSON.stringify({ arrays, format, userBlock });
  const extents = JSON.parse(python(join(import.meta.dirname, 'write_layouts.py'), path, layouts));
  return { path, extents };
}

const upTo = (max, min = 1) => fc.integer({ min, max });

const TWICE_DEFLATED = { twice: true };

const layouts = fc
  .tuple(fc.array(upTo(3), { maxLength: 2 }), upTo(90), upTo(700))
  .chain((sizes) => {
    const shape = sizes.flat();
    const chunks = fc.oneof(
      fc.constant(shape),
      fc.constant(shape.map((size, axis) => (axis === shape.length - 1 ? size : 1))),
      fc.tuple(...shape.map((size) => upTo(size, Math.ceil(size / 5)))),
    );
    const filters = fc.constantFrom(
      {},
      DEFLATED,
      { compression: 'gzip' },
      { shuffle: true },
      TWICE_DEFLATED,
      { ...DEFLATED, fletcher32: true },
    );
    const chunked = fc.tuple(chunks, filters).map(([sides, more]) => ({ chunks: sides, ...more }));
    return fc.record({
      shape: fc.constant(shape),
      type: fc.constantFrom(...TYPES),
      storage: fc.oneof(
        { weight: 1, arbitrary: fc.constant({}) },
        { weight: 5, arbitrary: chunked },
      ),
      isHalfWritten: fc.boolean(),
    });
  });

const spanWithin = (size) =>
  fc
    .tuple(upTo(size - 1, 0), upTo(size - 1, 0))
    .map((ends) => [Math.min(...ends), Math.max(...ends) + 1]);

const slabOf = (spans) => ({
  start: spans.map(([from]) => from),
  count: spans.map(([from, to]) => to - from),
});

const asBytes = ({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength);

describe.skipIf(!PYTHON)('slabs of HDF5 arrays', () => {
  test.each([
    [{ format: 'earliest' }, 1],
    [{ format: 'earliest', userBlock: 512 }, 2],
    [{ format: 'latest' }, 3],
  ])('any slab of any layout is what the library reads: %o', async (file, seed) => {
    planStore(seed === 2);
    const arrays = fc.sample(layouts, { seed, numRuns: 80 });
    const { path } = write(arrays, file);
    const container = await openContainer(path);
    const reference = new (await loadHdf5Library()).File(path, 'r');
    for (const [at, { shape }] of arrays.entries()) {
      const [ours, theirs] = [
        container.datasets.find(({ name }) => name === `a${at}`),
        reference.get(`a${at}`),
      ];
      const isSame = (spans) =>
        asBytes(ours.read(slabOf(spans))).equals(asBytes(theirs.slice(spans)));
      fc.assert(fc.property(fc.tuple(...shape.map(spanWithin)), isSame), { seed, numRuns: 8 });
      expect(asBytes(ours.read()).equals(asBytes(theirs.value)), JSON.stringify(arrays[at])).toBe(
        true,
      );
    }
    reference.close();
    container.close();
  });

  const SHAPE = [300, 1000];
  const arrayOf = (storage) => ({ shape: SHAPE, type: '<i2', storage, isHalfWritten: false });

  test.each([
    ['contiguous', {}, 0],
    ['one chunk', { chunks: SHAPE, ...DEFLATED }, 0],
    ['chunks of one row', { chunks: [1, 1000], ...DEFLATED }, 0],
    ['tiles', { chunks: [100, 400], ...DEFLATED }, 0],
    ['deflated twice', { chunks: [100, 400], ...TWICE_DEFLATED }, 0],
    ['a filter that only the library knows', { chunks: SHAPE, ...DEFLATED, fletcher32: true }, 1],
  ])('%s: reading it row by row calls the library at most once', async (_, storage, calls) => {
    planStore(false);
    const container = await openContainer(write([arrayOf(storage)]).path);
    const slice = vi.spyOn((await loadHdf5Library()).Dataset.prototype, 'slice');
    for (let row = 0; row < SHAPE[0]; row++)
      container.datasets[0].read({ start: [row, 0], count: [1, 1000] });
    expect(slice).toHaveBeenCalledTimes(calls);
    slice.mockRestore();
    container.close();
  });

  test.each([
    ['one chunk', SHAPE],
    ['chunks of one row', [1, 1000]],
    ['tiles', [100, 400]],
  ])(
    '%s: a changed byte anywhere in a chunk is refused, even for its first pixel',
    async (_, chunks) => {
      const { path, extents } = write([arrayOf({ chunks, ...DEFLATED })]);
      const [[offset, length]] = extents;
      const sound = readFileSync(path);
      for (const place of [0, 9, length >> 1, length - 9, length - 1]) {
        writeFileSync(path, sound.with(offset + place, sound[offset + place] ^ 0x55));
        const container = await openContainer(path);
        expect(() => container.datasets[0].read({ start: [0, 0], count: [1, 1] })).toThrow(
          /layouts.h5.*"a0" is corrupt/,
        );
        container.close();
      }
    },
  );

  test('a chunk that the index wrongly calls uncompressed is refused', async () => {
    const { path } = write([arrayOf({ chunks: [100, 400], ...DEFLATED })]);
    const bytes = readFileSync(path);
    // The node's head has 24 bytes, and the first key starts with a length and then the mask.
    bytes[bytes.indexOf('TREE\x01') + 28] = 0b11;
    writeFileSync(path, bytes);
    const container = await openContainer(path);
    expect(() => container.datasets[0].read()).toThrow(/layouts.h5.*"a0" is corrupt.*index/);
    container.close();
  });

  test('only the chunks under a slab are decoded', async () => {
    const { path, extents } = write([arrayOf({ chunks: [100, 400], ...DEFLATED })]);
    const slab = { start: [100, 0], count: [200, 1000] };
    const readFrom = async () => {
      const container = await openContainer(path);
      const values = container.datasets[0].read(slab);
      container.close();
      return asBytes(values);
    };
    const before = await readFrom();
    const [[offset, length]] = extents;
    writeFileSync(path, readFileSync(path).fill(0, offset, offset + length));
    expect((await readFrom()).equals(before)).toBe(true);
  });
});
