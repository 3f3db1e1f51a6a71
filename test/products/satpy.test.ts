/** Where Satpy has a reader for a fixture, the two read the same numbers. */
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openFixtures } from '../support/products';
import { fixture, PYTHON, python, scratchFolder } from '../support/samples';

const SDR = 'npp_d20160601_t0555014_e0555067_b00001_c20160601000000000000_noaa_ops.h5';
const POSITIONS = { lat: 'latitude', lon: 'longitude' };

/** Satpy goes by file names. `masked` lists pixels that we reject and it keeps, with the reason. */
const CASES = [
  {
    reader: 'viirs_l1b',
    files: {
      'viirs-l1b.nc': 'VJ102MOD.A2016153.0554.002.2016153000000.nc',
      'viirs-geolocation.nc': 'VJ103MOD.A2016153.0554.002.2016153000000.nc',
    },
    names: {
      bt11: 'M15',
      bt12: 'M16',
      lat: 'm_lat',
      lon: 'm_lon',
      sensor_zenith: 'satellite_zenith_angle',
    },
    masked: ['bt11: flagged as poor quality'],
  },
  {
    reader: 'viirs_sdr',
    files: {
      'sdr-m15.h5': `SVM15_${SDR}`,
      'sdr-m13-m16.h5': `SVM13-SVM16_${SDR}`,
      'sdr-geolocation.h5': `GMTCO_${SDR}`,
    },
    names: { bt40: 'M13', bt11: 'M15', bt12: 'M16', lat: 'm_latitude', lon: 'm_longitude' },
    masked: ['bt11: flagged as poor quality'],
  },
  {
    reader: 'avhrr_l1c_eum_gac_fdr_nc',
    files: {
      'avhrr-fdr.nc':
        'AVHRR-GAC_FDR_1C_N19_20160601T055501Z_20160601T055504Z_R_O_20200101T000000Z_0100.nc',
    },
    names: {
      bt37: 'brightness_temperature_channel_3b',
      bt12: 'brightness_temperature_channel_5',
      ...POSITIONS,
    },
    masked: ['bt37: fatal error on this scan line', 'bt12: fatal error on this scan line'],
  },
  {
    reader: 'abi_l1b',
    files: {
      'abi-l1b.nc': 'OR_ABI-L1b-RadC-M6C13_G17_s20161530550000_e20161530600000_c20161530600000.nc',
    },
    names: { CMI_C13: 'C13' },
    masked: ['CMI_C13: not good by DQF'],
  },
  {
    reader: 'amsr2_l1b',
    files: { 'amsr2-l1b.h5': 'GW1AM2_201606010555_001A_L1SGBTBR_2220220.h5' },
    names: {
      tb06v: 'btemp_6.9v',
      tb36h: 'btemp_36.5h',
      lat: 'latitude@10000',
      lon: 'longitude@10000',
    },
    // Satpy tests for the fill after scaling, and so gives 655.35 K.
    masked: ['tb06v: fill', 'tb36h: fill'],
  },
  {
    reader: 'modis_l2',
    files: { 'cloud-mask.hdf': 'MYD35_L2.A2016153.0555.061.2016153000000.hdf' },
    names: { cloud_mask: 'cloud_mask@1000' },
    masked: ['cloud_mask: not determined'],
  },
  {
    reader: 'modis_l2',
    files: { 'cloud-properties.hdf': 'MYD06_L2.A2016153.0555.061.2016153000000.hdf' },
    names: {
      cloud_top_temperature_1km: 'cloud_top_temperature@1000',
      Cloud_Optical_Thickness: 'cloud_optical_thickness',
    },
    masked: [],
  },
];

test.skipIf(!PYTHON).each(CASES)('$reader $files', async ({ reader, files, names, masked }) => {
  const folder = scratchFolder();
  const copies = Object.entries(files).map(([name, archiveName]) => {
    copyFileSync(fixture(name), join(folder, archiveName));
    return join(folder, archiveName);
  });
  const script = join(import.meta.dirname, 'satpy_values.py');
  const theirs = JSON.parse(python(script, reader, Object.values(names).join(), ...copies));
  const { fields } = (await openFixtures(...Object.keys(files))).inputs.swath;

  const differences = new Set();
  for (const [ours, name] of Object.entries(names)) {
    const field = fields.get(ours);
    expect(theirs[name]).toHaveLength(field.values().length);
    for (const [index, value] of field.values().entries()) {
      const expected = theirs[name][index];
      if (!Number.isNaN(value)) expect(value).toBeCloseTo(expected ?? Number.NaN, 3);
      else if (expected !== null) differences.add(`${ours}: ${field.pixel(index).missing}`);
    }
  }
  expect([...differences]).toEqual(masked);
});
