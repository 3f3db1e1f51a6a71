/** Everything here is synthetic, but for the IMOS ship. */
import { describe, expect, test } from 'vitest';
import { swathscopeJson } from '../support/cli';
import { readSeries } from '../support/products';
import { hasShared, sample, saved } from '../support/samples';
import { canWriteUnruly, unruly } from '../support/unruly';

/** Rows of one time and place, or with `apart` a minute from each other. */
function table(headings, rows, options, apart = true) {
  const lines = rows.map((row, at) => `2016-06-01T06:0${apart ? at : 0}Z,10,20,${row}`);
  return readSeries(saved('mine.csv', [`time,lat,lon,${headings}`, ...lines].join('\n')), options);
}

describe('depth in a table', () => {
  test('a profile gives its shallowest good value', async () => {
    const profile = await table(
      'pres (dbar),temp,temp_qc',
      ['500,5,1', '8,19,1', '6,20,2', '2,30,4'],
      {},
      false,
    );
    expect(profile).toMatchObject({ sst: [null, null, 293.15, null], depth: [500, 8, 6, 2] });
  });

  test.each([
    ['depth (m),sst', ['10,20', '10.1,20']],
    ['Depth_ft,sst', ['32,20', '34,20']],
    ['z,sst', ['-1,20', '-15,20']],
    ['depth,sst', ['1,20', '40,20']],
  ])('%s', async (headings, rows) => {
    expect((await table(headings, rows)).sst).toEqual([293.15, null]);
    expect((await table(headings, rows, { maxDepth: '50' })).sst).toEqual([293.15, 293.15]);
    expect((await table(headings, rows, { depthColumn: 'none' })).sst).toEqual([293.15, 293.15]);
  });

  test.each(['pressure (hPa)', 'pres', 'bottom depth (m)'])('%s is no depth', async (heading) => {
    expect((await table(`${heading},sst`, ['1013,20'])).sst).toEqual([293.15]);
  });

  test('a depth that may be the sea floor is asked about', async () => {
    await expect(table('water depth,sst', ['4000,20'])).rejects.toThrow(/--depth-column "none"/);
  });

  test('a chain of thermometers', async () => {
    const chain = await table('temp_20m,temp_1m,temp_1m_qc,temp_5m', [
      '9,20,1,19',
      '9,20,4,19',
      '9,,9,',
    ]);
    expect(chain).toMatchObject({ sst: [293.15, 292.15, null], depth: [1, 5, 20] });
  });

  test('adjusted values come first', async () => {
    const rows = ['20,1,21,1', '20,1,,', '20,1,,4'];
    expect((await table('TEMP,TEMP_QC,TEMP_ADJUSTED,TEMP_ADJUSTED_QC', rows)).sst).toEqual([
      294.15,
      293.15,
      null,
    ]);
  });

  test('SeaBASS, with its place and depth in the header', async () => {
    const header = [
      'begin_header',
      'north_latitude=10.5[DEG]',
      'south_latitude=10.5[DEG]',
      'east_longitude=-20[DEG]',
      'west_longitude=-20[DEG]',
      'measurement_depth=2',
      'missing=-5',
      'delimiter=space',
      'fields=year,month,day,time,At,Wt',
      'units=yyyy,mo,dd,hh:mm:ss,degreesC,degreesC',
      'end_header',
    ];
    const text = `/${header.join('\n/')}\n2016 6 1 06:00:00 30 20\n2016 6 1 07:00:00 30 -5\n`;
    expect(await readSeries(saved('cast.sb', text))).toMatchObject({
      times: ['2016-06-01T06:00:00.000Z', '2016-06-01T07:00:00.000Z'],
      lon: [-20, -20],
      depth: [2, 2],
      sst: [293.15, null],
      warnings: [],
    });
  });
});

describe('flags in a table', () => {
  test.each([
    ['sst_qc', 1, 4],
    ['sst_qartod', 2, 3],
    ['Quality', 'good', 'Suspect'],
    ['TEMP_quality_control', 'Z', 'Q'],
    ['quality_level', 5, 2],
    ['position_qc', 1, 4],
  ])('%s keeps %s and rejects %s', async (heading, good, bad) => {
    expect((await table(`sst,${heading}`, [`20,${good}`, `20,${bad}`])).sst).toEqual([
      293.15,
      null,
    ]);
  });

  test("another quantity's flag is not the SST's", async () => {
    expect((await table('sst,air_temp,air_temp_qc', ['20,9,1', '20,9,4'])).sst).toEqual([
      293.15, 293.15,
    ]);
  });

  test('an unknown scale is a warning, and an option settles it', async () => {
    const rows = ['20,0', '20,1'];
    const unsettled = await table('sst,flag', rows);
    expect(unsettled.sst).toEqual([293.15, 293.15]);
    expect(unsettled.warnings.join()).toMatch(/"flag" holds 0, 1.*--good-flags/);
    expect((await table('sst,flag', rows, { goodFlags: '0' })).sst).toEqual([293.15, null]);
  });
});

describe.skipIf(!canWriteUnruly)('in netCDF', () => {
  test.each(['NETCDF4', 'NETCDF3_CLASSIC'])('Argo profiles in %s', async (form) => {
    expect(await readSeries(unruly(`argo-${form}.nc`))).toMatchObject({
      sst: [293.65, 292.15, null],
      depth: [3, 8, 3],
      platforms: ['901', '902', '903'],
    });
  });

  test('a mooring, by the declared meanings of its flag', async () => {
    expect(await readSeries(unruly('mooring.nc'))).toMatchObject({
      sst: [293.15, 291.15],
      depth: [1, 5],
      lat: [10, 10],
    });
  });

  test("stations' ragged profiles", async () => {
    expect(await readSeries(unruly('stations.nc'))).toMatchObject({
      sst: [null, 293.15, null, null],
      lat: [30, 30, 30, 10],
    });
  });

  test('a flag of unknown scale', async () => {
    expect((await readSeries(unruly('odd-flag.nc'))).warnings.join()).toMatch(
      /"sst_flag" holds 10, 70/,
    );
    expect((await readSeries(unruly('odd-flag.nc'), { goodFlags: '70' })).sst).toEqual([
      293.15,
      null,
    ]);
  });

  test('flags and depths are counted among the filters', () => {
    const options = ['--max-depth', 5, '--good-flags', '1', '--screen', 'none'];
    const { filters, matchups } = swathscopeJson(
      'matchup',
      unruly('l2p.nc'),
      unruly('argo-NETCDF4.nc'),
      ...options,
    );
    expect(filters[1]).toMatchObject({ name: 'In situ failed QC', removed: 2, remaining: 1 });
    expect(matchups).toMatchObject([{ insitu_sst: 293.65, insitu_depth: 3, platform: '901' }]);
    const deep = swathscopeJson(
      'matchup',
      unruly('l2p.nc'),
      unruly('argo-NETCDF4.nc'),
      '--max-depth',
      2,
    );
    expect(deep.filters[1]).toMatchObject({ name: 'In situ deeper than 2 m', removed: 3 });
  });
});

test.skipIf(!hasShared)("an IMOS ship's 236 passed values", async () => {
  const { sst } = await readSeries(
    sample('insitu/IMOS_SOOP-SST_ST_20130612T000000Z_VMQ9273_FV01.nc'),
  );
  expect(sst.filter(Boolean)).toHaveLength(236);
});
