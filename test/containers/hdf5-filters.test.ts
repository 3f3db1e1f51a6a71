import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findDataset } from '../../src/main/containers/lookup';
import { openContainer } from '../../src/main/containers/open';
import { fixture, saved } from '../support/samples';

const PLANTED = Array.from({ length: 510 }, (_, at) =>
  BigInt(100 * Math.floor(at / 17) + (at % 17)),
);
const file = await openContainer(fixture('filters.h5'));

test.each([
  'zstd',
  'zstd_shuffled',
  'blosc_blosclz',
  'blosc_lz4',
  'blosc_lz4hc',
  'blosc_zlib',
  'blosc_zstd',
  'blosc_bitshuffled',
])('%s', (name) => {
  expect([...findDataset(file, name).read()]).toEqual(PLANTED);
  expect([...findDataset(file, name).read({ start: [19, 3], count: [2, 1] })]).toEqual([
    1903n,
    2003n,
  ]);
  expect([...findDataset(file, `${name}_list`).read()]).toEqual(PLANTED);
});

test.each([
  ['lzf', /LZF filter/],
  ['bzip2', /bzip2 filter/],
  ['blosc_snappy', /Blosc filter with snappy/],
])('%s is refused by name', (name, cause) => {
  for (const dataset of [findDataset(file, name), findDataset(file, `${name}_list`)]) {
    expect(() => dataset.read()).toThrow(cause);
    expect(() => dataset.read()).not.toThrow(/corrupt/);
  }
});

test.each([0, 4, 6, 7, 8])('a zstd frame whose byte %i is damaged is an error', async (at) => {
  const bytes = readFileSync(fixture('filters.h5'));
  bytes[bytes.indexOf(Buffer.from([0x28, 0xb5, 0x2f, 0xfd])) + at] ^= 0x0e;
  const dataset = findDataset(await openContainer(saved('damaged.h5', bytes)), 'zstd');
  expect(() => dataset.read()).toThrow(/"zstd" is corrupt/);
});
