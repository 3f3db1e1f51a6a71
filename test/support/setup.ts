import { rmSync } from 'node:fs';
import { hasShared, PYTHON, SCRATCH } from './samples';

export default function setup() {
  const clear = () => rmSync(SCRATCH, { recursive: true, force: true });
  clear();
  if (!hasShared) {
    console.log('SKIPPED: tests on measured files and reference tables; ../shared is absent.');
  }
  if (!PYTHON) {
    console.log(
      'SKIPPED: comparisons with Python; they need pyhdf, netCDF4, h5py, scipy, xarray and satpy.',
    );
  }
  return clear;
}
