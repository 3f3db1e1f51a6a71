/** Small files that declare huge contents are refused before anything of that size is made. */

import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parseOdl } from '../../src/main/containers/odl';
import { openContainer } from '../../src/main/containers/open';
import { openProduct } from '../../src/main/inputs/open-product';
import { fixture, PYTHON, python, saved } from '../support/samples';

const ZIP = 'import sys, zipfile; zipfile.ZipFile(sys.argv[1], "w", zipfile.ZIP_DEFLATED)';

test('a gzip bomb', async () => {
  const path = saved('bomb.gz', Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(2 ** 24)))));
  await expect(openContainer(path)).rejects.toThrow(/bomb\.gz.*500 times its size/);
});

test.skipIf(!PYTHON).each([
  ['bzip2', 'import bz2, sys; open(sys.argv[1], "wb").write(bz2.compress(bytes(2**22)) * 2000)'],
  ['zip', `${ZIP}.writestr("zeros", bytes(2**27))`],
  // Neither layer passes the limit by itself.
  ['two layers', `import gzip; ${ZIP}.writestr("zeros", gzip.compress(bytes(2**27), 1))`],
])('a bomb of %s', async (_, script) => {
  const path = saved('bomb', '');
  python('-c', script, path);
  await expect(openContainer(path)).rejects.toThrow(/500 times its size/);
});

test('a GRIB field of one value on a huge grid', async () => {
  const bytes = readFileSync(fixture('SYNTHETIC-packings.grib'));
  const first = bytes.subarray(0, bytes.readUIntBE(4, 3));
  const grid = 8 + first.readUIntBE(8, 3);
  first.fill(0xfe, grid + 6, grid + 10);
  await expect(openContainer(saved('huge.grib', first))).rejects.toThrow(/limit of 67108864/);
});

test('ODL that nests without end', () => {
  expect(() => parseOdl('deep.hdf', 'GROUP = A\n'.repeat(100_000))).toThrow(/deeper than 64/);
});

test('a netCDF-3 header that claims two billion records', async () => {
  const bytes = readFileSync(fixture('classic.nc'));
  bytes.writeInt32BE(2 ** 31 - 1, 4);
  await expect(openContainer(saved('records.nc', bytes))).rejects.toThrow(/truncated/);
});

const HDF5 = 'import h5py, sys; file = h5py.File(sys.argv[1], "w")';
const HDF4 =
  'import sys; from pyhdf.SD import SD, SDC; file = SD(sys.argv[1], SDC.WRITE | SDC.CREATE | SDC.TRUNC)';

test.skipIf(!PYTHON).each([
  [
    `${HDF5}\nfor name in "lat", "lon": file.create_dataset(name, (10**5, 10**5), "f4", chunks=True)`,
    /limit/,
  ],
  [
    `${HDF5}\nfor name in "lat", "lon", "sst": file.create_dataset(name, (10**10,), "f4", chunks=True)`,
    /limit/,
  ],
  [`${HDF5}\nfile["a/loop"] = h5py.SoftLink("/a")`, /nest deeper/],
  [
    `${HDF4}\nfor name in "lat", "lon": file.create(name, SDC.FLOAT32, (20000, 20000))\nfile.end()`,
    /limit/,
  ],
])('a file from the C libraries (%#)', async (script, cause) => {
  const path = saved('huge', '');
  python('-c', script, path);
  await expect(openProduct(path)).rejects.toThrow(cause);
});
