/** What titles, footers, odd headings and attributes say is heeded. Every file is synthetic. */
import { describe, expect, test } from 'vitest';
import { swathscope, swathscopeJson } from '../support/cli';
import { near, readSeries } from '../support/products';
import { saved } from '../support/samples';
import { canWriteUnruly, unruly } from '../support/unruly';

const read = (lines, options) => readSeries(saved('mine.csv', lines.join('\n')), options);
const STATION = ['time,sst', '2016-06-01 06:00,20'];
const TRACK = ['time,lat,lon,sst', '2016-06-01 06:00,10,20,20', '2016-06-01 07:00,11,21,20'];

function withColumns(headings, rows, options) {
  const lines = rows.map((row, at) => `2016-06-01T0${at}:00Z,10,20,${row}`);
  return read([`time,lat,lon,${headings}`, ...lines], options);
}

describe('titles and footers', () => {
  test.each([
    ['Latitude: 12.5 South', 'Longitude: 77.25 West'],
    ['Lat = 12.5 degrees S', 'Lon = 77.25 deg. W'],
    ['Latitude (°S): 12.5', 'Longitude [W]: 77.25'],
    ['Latitude: S 12 30.0', 'Longitude: W 77 15.0'],
    ['Mooring 4', "Position: 12° 30' S, 77° 15' W"],
  ])('%s; %s', async (...titles) => {
    expect(await read([...titles, ...STATION])).toMatchObject({ lat: [-12.5], lon: [-77.25] });
  });

  test('a side that is not understood is not taken for north', async () => {
    await expect(read(['Lat: 12.5 Sud', 'Lon: 77.25 Ouest', ...STATION])).rejects.toThrow(
      /--position/,
    );
  });

  test.each(['Deployment depth = 25m', 'Depth,25', 'Logger 5, deployed at 82.021 ft'])(
    '%s',
    async (title) => {
      expect(await read([title, ...TRACK])).toMatchObject({ sst: [null, null], depth: [25, 25] });
    },
  );

  test("an anemometer's height is no depth", async () => {
    expect((await read(['Wind sensor at 25 m', ...TRACK])).sst).toEqual([293.15, 293.15]);
  });

  test.each([
    ['# Longitude is positive west', [-20, -21]],
    ['Longitude: degrees West', [-20, -21]],
    ['Longitudes are negative to the west', [20, 21]],
    ['Longitude: degrees east or west', [20, 21]],
  ])('%s', async (title, lon) => {
    expect((await read([title, ...TRACK])).lon).toEqual(lon);
  });

  test('a zone in words', async () => {
    const { times } = await read(['All times are Pacific Standard Time', ...TRACK]);
    expect(times[0]).toBe('2016-06-01T14:00:00.000Z');
  });

  test('a footer counts as a title does', async () => {
    const series = await read([...TRACK, '', 'Note: times are UTC+2; latitudes are degrees south']);
    expect(series.lat).toEqual([-10, -11]);
    expect(series.times[0]).toBe('2016-06-01T04:00:00.000Z');
  });

  test("a second station does not get the first one's position", async () => {
    const block = (lat) => [`Latitude: ${lat}`, 'Longitude: 20', ...STATION];
    await expect(read([...block(10), ...block(40)])).rejects.toThrow(
      /line 5 gives another position/,
    );
    expect((await read([...block(10), ...block(10)])).lat).toEqual([10, 10]);
  });

  test('a note among the records is named', async () => {
    const { warnings } = await read(TRACK.toSpliced(2, 0, '# from here on, times are UTC+2'));
    expect(warnings.join()).toMatch(/Line 3 may give the time zone/);
  });
});

describe('columns', () => {
  test.each([
    ['sst,QV:SEADATANET,salinity,QV:SEADATANET', ['20,1,35,4', '30,4,35,1']],
    ['sst,QV:ODV:sst', ['20,0', '30,8']],
    ['sst,is_valid', ['20,TRUE', '30,FALSE']],
    ['sst,bad', ['20,0', '30,1']],
    ['sst,altitude (m)', ['20,-1', '30,-30']],
    ['sst,DepSM', ['20,1', '30,30']],
    ['sst,prDM', ['20,1', '30,30']],
    ['sst,Pressure (bar)', ['20,0.2', '30,5']],
    ['sst,"Abs Pres, kPa"', ['20,190', '30,401']],
    ['temperature,medium', ['20,water', '30,air']],
    ['temperature,Sample level', ['20,Surface', '10,Bottom']],
  ])('%s', async (headings, rows) => {
    expect((await withColumns(headings, rows)).sst).toEqual([293.15, null]);
  });

  test.each(['sst_q', 'Q_SST', 'F_SST', 'flg_sst'])('%s is a flag', async (heading) => {
    const rows = ['20,7', '30,12'];
    expect((await withColumns(`sst,${heading}`, rows)).warnings.join()).toMatch(/not applied/);
    expect((await withColumns(`sst,${heading}`, rows, { goodFlags: '7' })).sst).toEqual([
      293.15,
      null,
    ]);
  });

  test('a table of one value a row', async () => {
    const rows = ['water_temperature,20', 'air_temperature,25', 'salinity,35'];
    const { sst } = await withColumns('parameter,value', rows, { sstColumn: 'value' });
    expect(sst).toEqual([293.15, null, null]);
  });

  test.each([
    ['SST (degC*10)', '280', 301.15],
    ['SST (0.01 C)', '450', 277.65],
    ['SST (0.1 C)', '15.3', 288.45],
    ['SST (±0.1 C)', '15', 288.15],
  ])('%s of %s', async (heading, cell, kelvin) => {
    expect((await withColumns(heading, [cell])).sst).toEqual([kelvin]);
  });

  test.each([
    ['sst,DEPTH,CTDPRS (dbar)', '20,4000,3', /"CTDPRS \(dbar\)" or --depth-column "DEPTH"/],
    ['sst,Pressure', '20,29.92', /inches of mercury/],
    ['sst,Elevation (m)', '20,-30', /--depth-column "none"/],
  ])('%s is asked about', async (headings, row, message) => {
    await expect(withColumns(headings, [row])).rejects.toThrow(message);
  });

  test('minutes after a point', async () => {
    const lines = ['date,time,Lat (DD.MM),Lon (DD.MM),sst', '2016-06-01,13.30,34.30,-121.45,20'];
    await expect(read(lines)).rejects.toThrow(/--position-format "dd.mm"/);
    await expect(read(lines, { positionFormat: 'dd.mm' })).rejects.toThrow(
      /"hours" or --time-units "hh.mm"/,
    );
    expect(await read(lines, { positionFormat: 'dd.mm', timeUnits: 'hh.mm' })).toMatchObject({
      lat: [34.5],
      lon: [-121.75],
      times: ['2016-06-01T13:30:00.000Z'],
    });
  });

  test("Ocean Data View's further levels are of the station above", async () => {
    const series = await read([
      'Cruise;Station;mon/day/yr;hh:mm;Longitude;Latitude;Depth [m];Temperature [degC];QV:SEADATANET',
      'A;1;06/01/2016;06:00;20;10;1;30;4',
      ';;;;;;3;20;1',
    ]);
    expect(series).toMatchObject({ sst: [null, 293.15], lat: [10, 10] });
    expect(series.times[1]).toBe('2016-06-01T06:00:00.000Z');
  });
});

describe.skipIf(!canWriteUnruly)('netCDF', () => {
  test.each([
    ['named-depths.nc', { sst: [293.15, 294.15], depth: [1, 1] }],
    ['deep-logger.nc', { sst: [null, null], depth: [30, 30] }],
    ['samos.nc', { sst: [293.15, null] }],
    ['no-leap.nc', { times: [null, null], warnings: [expect.stringMatching(/noleap/)] }],
  ])('%s', async (name, expected) => {
    expect(await readSeries(unruly(name))).toMatchObject(expected);
  });

  test.each([
    ['zone-attribute.nc', {}],
    ['zone-in-units.nc', {}],
    ['local-time.nc', { timeZone: 'Australia/Brisbane' }],
  ])('%s', async (name, options) => {
    expect((await readSeries(unruly(name), options)).times[0]).toBe('2016-05-31T20:00:00.000Z');
  });

  test('local time of no zone is refused', async () => {
    await expect(readSeries(unruly('local-time.nc'))).rejects.toThrow(/--time-zone/);
  });

  test.each([
    ['land-of-zeros.nc', 16],
    ['cold-fill.nc', 16],
    ['polar.nc', 24],
    ['anomaly.nc', undefined],
  ])('the SSTs of %s', (name, valid) => {
    const { fields } = swathscopeJson('info', unruly(name));
    expect(fields.find((field) => field.name === 'sst')?.valid).toBe(valid);
  });

  test('a grid that is no reference is named where one is lacking', () => {
    const { stderr } = swathscope('bias', unruly('transposed-l2p.nc'), unruly('anomaly.nc'));
    expect(stderr).toMatch(/anomaly.nc is not used/);
  });

  test('a transposed L2P has its rows along the track', () => {
    const probe = swathscopeJson('probe', unruly('transposed-l2p.nc'), '--row', '1', '--col', '2');
    expect(probe.time).toBe('2016-06-01T06:01:00.000Z');
    expect(probe.values).toMatchObject(near({ sst: 298.15, lat: 10.01, lon: 20.02 }));
  });
});
