import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findDataset } from '../../src/main/containers/lookup';
import { openContainer } from '../../src/main/containers/open';
import { hasShared, SAMPLES, sample } from '../support/samples';

const sha256 = (values) => createHash('sha256').update(values).digest('hex');
const expected = hasShared ? JSON.parse(readFileSync(sample('hdf4-expected.json'), 'utf8')) : {};

describe.skipIf(!hasShared)('HDF4 files written by the C library', () => {
  test.each(Object.keys(expected))('%s gives the values that the library gives', async (name) => {
    const { datasets } = await openContainer(sample(name));
    // The library invents these entries for the dimensions of old-style sets.
    const oldStyle = expected[name].some((set) => set.name.startsWith('Data-Set-'));
    const sets = expected[name].filter((set) => !(oldStyle && set.name.startsWith('fakeDim')));
    expect(datasets.map((set) => [set.name, set.shape])).toEqual(
      sets.map((set) => [set.name, set.shape]),
    );
    // This file's other two sets use coders that we refuse by name; see below.
    const decodable = name.endsWith('sds_compressed.hdf') ? sets.slice(0, 1) : sets;
    for (const [index, set] of decodable.entries()) {
      if (set.sha256) expect(sha256(datasets[index].read()), set.name).toBe(set.sha256);
    }
  });

  test('little-endian sets hold 10 × row + column in every type', async () => {
    const { datasets } = await openContainer(sample('hdf4/library-tests/litend.dat'));
    expect(datasets).toHaveLength(8);
    for (const dataset of datasets) {
      expect([...dataset.read({ start: [8, 5], count: [1, 2] })]).toEqual([85, 86]);
    }
  });

  test('a slab of a chunked array equals that of its contiguous original', async () => {
    const slab = { start: [13, 480], count: [40, 1100] };
    const read = async (path) =>
      findDataset(await openContainer(path), 'Feature_Classification_Flags').read(slab);
    const chunked = await read(sample('hdf4/derived/vfm_v4_chunk_deflate.hdf'));
    expect(chunked).toHaveLength(44_000);
    expect(sha256(chunked)).toBe(sha256(await read(SAMPLES.vfm)));
  });

  test('Vdata columns are read', async () => {
    const altitudes = findDataset(await openContainer(SAMPLES.vfm), 'Lidar_Data_Altitudes').read();
    expect(altitudes).toHaveLength(583);
    expect(altitudes[33]).toBeCloseTo(29.976, 3);
    expect(altitudes[577]).toBeCloseTo(-0.456, 3);
  });

  test('what cannot be decoded is refused by name', async () => {
    const { datasets } = await openContainer(sample('hdf4/library-tests/sds_compressed.hdf'));
    expect(() => datasets[1].read()).toThrow(/skipping Huffman/);
    expect(() => datasets[2].read()).toThrow(/szip/);
    const external = await openContainer(sample('hdf4/library-tests/bug0912_VD_Ex4_external.hdf'));
    expect(() => external.tables[0].columns[0].read()).toThrow(/external/);
  });
});
