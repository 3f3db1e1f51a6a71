import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

/** Measured samples and reference tables. They are not part of the project. */
export const SHARED = resolve(ROOT, process.env.SWATHSCOPE_SHARED ?? '../shared');
export const hasShared = existsSync(join(SHARED, 'data'));

export const sample = (path) => join(SHARED, 'data', path);

export const SAMPLES = {
  modis: sample('swaths/SS_MODIS_T-JPL-L2P-v2014.0.nc'),
  amsr2: sample('swaths/SS_AMSR2-L2B_v08_r38622-v02.0-fv01.0.nc'),
  tmi: sample(
    'swaths/20140819002744-REMSS-L2P_GHRSST-SSTsubskin-TMI-L2b_v04_095451.dat-v02.0-fv01.0.nc',
  ),
  navo: sample('swaths/SS_VIIRS_NPP-NAVO-L2P-v3.0.nc'),
  vgac: sample('swaths/VGAC_VJ102MOD_A2018305_1042_n004946_K005.nc'),
  avhrr: sample(
    'swaths/AVHRR-GAC_FDR_1C_N06_19810330T042358Z_19810330T060903Z_R_O_20200101T000000Z_0100.nc',
  ),
  mur25: sample('grids/20181231090000-JPL-L4_GHRSST-SSTfnd-MUR25-GLOB-v02.0-fv04.2.nc'),
  murTile: sample('grids/not_empty_mur.nc4'),
  l3u: sample(
    'grids/20220111222000-STAR-L3U_GHRSST-SSTsubskin-VIIRS_N20-ACSPO_V2.80-v02.0-fv01.0.nc',
  ),
  vfm: sample('calipso/CAL_LID_L2_VFM-Standard-V4-20.2013-05-06T17-20-01ZD_Subset.hdf'),
};

/** The six band files of the measured GOES-17 scene, "day" or "night". */
export function goesScene(name) {
  const folder = sample(`geostationary/${name}`);
  return readdirSync(folder).map((file) => join(folder, file));
}

/** The independent programs that tests compare with: the C libraries, xarray and Satpy. */
const MODULES = ['pyhdf', 'netCDF4', 'h5py', 'scipy', 'xarray', 'satpy'];
const FIND_MODULES = `import importlib.util as u; assert all(map(u.find_spec, ${JSON.stringify(MODULES)}))`;
export const PYTHON = ['/usr/bin/python3', 'python3'].find(
  (python) => spawnSync(python, ['-c', FIND_MODULES]).status === 0,
);

export function python(...args) {
  const result = spawnSync(PYTHON, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (result.status !== 0) throw new Error(result.stderr);
  return result.stdout;
}

/** Emptied at the start of each run. */
export const SCRATCH = join(ROOT, 'test-results/scratch');

export function scratchFolder() {
  mkdirSync(SCRATCH, { recursive: true });
  return mkdtempSync(join(SCRATCH, 't-'));
}

/** The files of a scene folder, by role. */
export function sceneFiles(folder) {
  const find = (part) =>
    join(
      folder,
      readdirSync(folder).find((name) => name.includes(part)),
    );
  const files = { l1b: find('021KM'), geo: find('D03'), l4: find('L4_'), lidar: find('CAL_') };
  return { ...files, all: Object.values(files) };
}

export const fixture = (name) => join(ROOT, 'test/fixtures', name);

export function saved(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}
