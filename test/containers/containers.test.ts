import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { openByteSource } from '../../src/main/containers/byte-source';
import { openHdf4 } from '../../src/main/containers/hdf4/open';
import { findDataset } from '../../src/main/containers/lookup';
import { openContainer } from '../../src/main/containers/open';
import { fixture, PYTHON, python, scratchFolder } from '../support/samples';

/** What scripts/make-fixtures.py put in every array. */
const PLANTED = Array.from({ length: 30 * 17 }, (_, at) => 100 * Math.floor(at / 17) + (at % 17));

function saved(bytes) {
  const path = join(scratchFolder(), 'granule.nc');
  writeFileSync(path, bytes);
  return path;
}

test.each([
  ['unchunked.hdf', 'plain'],
  ['unchunked.hdf', 'deflated'],
  ['unchunked.hdf', 'linked'],
  ['chunked.hdf', 'chunked'],
  ['types.h5', 'big_endian'],
  ['types.h5', 'deflated'],
  ['classic.nc', 'fixed'],
  ['classic.nc', 'records'],
  ['classic.nc', 'records_too'],
  ['offset64.nc', 'records'],
  ['data64.nc', 'records'],
  ['data64.nc', 'records_too'],
])('%s: "%s" reads whole and in part', async (file, name) => {
  const dataset = findDataset(await openContainer(fixture(file)), name);
  expect(dataset.shape).toEqual([30, 17]);
  expect([...dataset.read()]).toEqual(PLANTED);
  expect([...dataset.read({ start: [23, 14], count: [2, 3] })]).toEqual([
    2314, 2315, 2316, 2414, 2415, 2416,
  ]);
});

describe('HDF4', () => {
  test('attributes, tables and unwritten arrays', async () => {
    const file = await openContainer(fixture('unchunked.hdf'));
    expect(file.attributes).toEqual({ comment: 'SYNTHETIC test fixture' });
    expect(findDataset(file, 'plain').attributes).toEqual({
      units: 'K',
      scale_factor: 0.01,
      pair: [-1, 7],
    });
    expect([...findDataset(file, 'unwritten').read()]).toEqual([-5, -5, -5, -5, -5, -5]);
    expect(file.tables.map(({ name }) => name)).toEqual(['records']);
    expect([...findDataset(file, 'pair').read()]).toEqual([0.5, 0, 1.5, -1, 2.5, -2]);
  });

  test('one row costs the bytes of one row', () => {
    const source = openByteSource(fixture('unchunked.hdf'));
    let bytesRead = 0;
    const read = (offset, length) => {
      bytesRead += length;
      return source.read(offset, length);
    };
    const dataset = findDataset(openHdf4({ ...source, read }), 'plain');
    bytesRead = 0;
    dataset.read({ start: [5, 0], count: [1, 17] });
    expect(bytesRead).toBe(17 * 2);
  });
});

test('HDF5 attributes, scalars and text', async () => {
  const file = await openContainer(fixture('types.h5'));
  expect(findDataset(file, 'deflated').attributes).toEqual({
    units: 'K',
    scale_factor: 0.01,
    big: 7,
  });
  expect([...findDataset(file, 'scalar').read()]).toEqual([1136073600n]);
  expect(findDataset(file, 'words').type).toBe('other');
});

test.each(['unchunked.hdf', 'types.h5'])('%s opens when gzipped, under any name', async (name) => {
  const file = await openContainer(saved(gzipSync(readFileSync(fixture(name)))));
  expect([...findDataset(file, 'deflated').read()]).toEqual(PLANTED);
});

test.skipIf(!PYTHON)('HDF5 data beyond 2 GiB', async () => {
  const path = join(scratchFolder(), 'sparse.h5');
  const script = `import h5py, sys
with h5py.File(sys.argv[1], "w") as file:
    file.create_dataset("gap", (2**31 + 2**20,), "u1")[-2:] = 5, 6
    file["beyond"] = [1.5, 2.5]`;
  python('-c', script, path);
  const file = await openContainer(path);
  expect([...findDataset(file, 'beyond').read()]).toEqual([1.5, 2.5]);
  const gap = findDataset(file, 'gap');
  expect([...gap.read({ start: [2 ** 31 + 2 ** 20 - 3], count: [3] })]).toEqual([0, 5, 6]);
  expect(() => gap.read()).toThrow(/limit for one array/);
});

describe('a bad file is named, with its cause', () => {
  const half = (name) => readFileSync(fixture(name)).subarray(0, 3000);

  test.each([
    ['', /empty/],
    ['<!DOCTYPE html><title>Log in</title>', /web page.*login/],
    ['<?xml version="1.0"?><Error>AccessDenied</Error>', /XML document/],
    ['BZh91AY', /bzip2.*truncated/],
    ['GRIB\0\0\0\x02', /damaged/],
    [Buffer.from('fd377a585a0000', 'hex'), /xz -dc/],
    [Buffer.from('28b52ffd0458', 'hex'), /zstd -dc/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old Microsoft Office.*\.xlsx/],
    [Buffer.from([1, 2, 0, 0, 3, 4, 5, 0, 9, 1]), /not an HDF4/],
    [half('unchunked.hdf'), /truncated/],
    [half('types.h5'), /truncated/],
    [half('classic.nc'), /truncated/],
    [readFileSync(fixture('classic.nc')).subarray(0, -4), /truncated/],
    [gzipSync(readFileSync(fixture('types.h5'))).subarray(0, -4), /gzip.*truncated/],
    [gzipSync(half('types.h5')), /truncated/],
  ])('%#', async (content, cause) => {
    const path = saved(content);
    const error = await openContainer(path).catch((thrown) => thrown);
    expect(error.message).toContain(path);
    expect(error.message).toMatch(cause);
  });

  test.each([
    ['unchunked.hdf', Buffer.from([0x78, 0x9c])],
    ['types.h5', Buffer.from([0x78, 0x5e])],
  ])('a corrupt deflate stream in %s is an error, not wrong numbers', async (name, zlibHeader) => {
    const bytes = readFileSync(fixture(name));
    bytes[bytes.indexOf(zlibHeader) + 100] ^= 0x10;
    const dataset = findDataset(await openContainer(saved(bytes)), 'deflated');
    expect(() => dataset.read()).toThrow(/granule\.nc.*corrupt/);
  });
});
