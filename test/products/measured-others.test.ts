/** Expected figures were read from the same files with h5py, pyhdf, netCDF4-python and numpy. */
import { describe, expect, test } from 'vitest';
import { sampleGrid } from '../../src/main/collocation/sample-grid';
import { openProduct } from '../../src/main/inputs/open-product';
import { describeSubject } from '../../src/main/questions/info';
import { Session } from '../../src/main/questions/session';
import { hasShared, SAMPLES, sample } from '../support/samples';

const TMI = '19971207-S235717-E012836.000160.V07A.HDF5';

async function statistics(path, name) {
  const info = describeSubject(await Session.open([sample(path)]), {});
  return { ...info, ...info.fields.find((field) => field.name === name) };
}

describe.skipIf(!hasShared)('measured files', () => {
  test.each([
    [`microwave/1B.TRMM.TMI.Tb2021.${TMI}`, 'swath', 'tb10v', 100, 168.26, 170.33],
    [`microwave/1C.TRMM.TMI.XCAL2021-V.${TMI}`, 'swath', 'tb10v', 100, 167.35, 169.44],
    [`microwave/1C.TRMM.TMI.XCAL2021-V.${TMI}`, 'swath', 'tb36h', 100, 148.16, 157.04],
    ['hdf4/myd05_trim.hdf', 'swath', 'Water_Vapor_Near_Infrared', 56_696, 0.007, 8.081],
    ['geolocation/modis_test_data.h5', 'swath', 'lat', 27_080, -36.62, -32.69],
    ['grids/avhrr-only-v2.20180410.nc', 'grid', 'sst', 691_150, 271.35, 305.12],
    ['grids/ostia_monthly.nc', 'grid', 'surface_temperature', 308_934, 289.15, 304.35],
    ['insitu/44013.txt', 'points', 'sst', 6140, 279.65, 289.65],
    ['insitu/22101.drift', 'points', 'sst', 1084, 287.75, 296.85],
    ['insitu/buoy.csv', 'points', 'sst', 10_190, 284.25, 291.55],
    ['insitu/buoydata_1_5000_test.dat', 'points', 'sst', 4182, 292.77, 303.34],
    ['campaign/ACTAMERICA-mrg05-b200_merge_20170121_R0.ict', 'points', 'lon', 1118, -77.7, -76.22],
    ['campaign/D20200122_151815QC.nc', 'sounding', 'pres', 1466, 279.9, 1013.58],
    ['campaign/D20200122_151815.1', 'sounding', 'pres', 1529, 21.79, 1012.98],
    ['calipso/calipso_lid_l2_05kmAPro_v4_subset.hdf', 'lidar', 'lat', 22, 39.52, 40.46],
  ])('%s is a %s with %s', async (path, kind, name, valid, min, max) => {
    expect(await statistics(path, name)).toMatchObject({
      kind,
      valid,
      min: expect.closeTo(min, 2),
      max: expect.closeTo(max, 2),
    });
  });

  test.each([
    ['insitu/2902696_prof.nc', 'sst', { valid: 51, mean: 302.004 }],
    ['insitu/GL_TS_DC_2300691.nc', 'sst', { valid: 1021, mean: 302.106 }],
    ['insitu/IR_201511_TS_MO_61198.nc', 'sst', { valid: 674, mean: 293.322 }],
    ['insitu/saildrone-sd1020-2019-daily.nc', 'sst', { valid: 186, mean: 277.993 }],
    ['grids/f16_ssmis_20200102v7.nc', 'wind_speed', { valid: 748_213, mean: 7.436 }],
  ])('%s, by its depths, flags and codes', async (path, name, { valid, mean }) => {
    expect(await statistics(path, name)).toMatchObject({ valid, mean: expect.closeTo(mean, 2) });
  });

  test('a whole MOD35 granule', async () => {
    const path = 'hdf4/bug0810_MOD35_L2.A2005001.1100.005.2006201205103.hdf';
    expect(await statistics(path, 'cloud_mask')).toMatchObject({
      valid: 2_748_620,
      mean: expect.closeTo(0.309704, 5),
      start: expect.stringContaining('2005-01-01T11:00'),
    });
  });

  test('of the 9000 × 18000 grid, only the cells around a point are read', async () => {
    const grid = await openProduct(SAMPLES.l3u);
    const field = grid.fields.get('sst');
    let cells = 0;
    const window = (part, step) => {
      cells += part.rows * part.cols;
      return field.window(part, step);
    };
    const [sst] = sampleGrid(
      grid,
      { ...field, window },
      0,
      Float32Array.of(-51.05),
      Float32Array.of(21.65),
    );
    expect(sst).toBeCloseTo(274.34, 2);
    expect(cells).toBe(4);
  });
});
