/** What titles, footers, odd headings and attributes say is heeded. Every file is synthetic. */
import { describe, expect, test } from 'vitest';
import { writeNetcdf } from '../../src/main/containers/netcdf-writer';
import { swathscope, swathscopeJson } from '../support/cli';
import { near, readSeries } from '../support/products';
import { saved } from '../support/samples';
import { canWriteUnruly, unruly } from '../support/unruly';
import { image, writeL2p } from '../support/write-scenes';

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

describe('what is said in passing', () => {
  test.each([
    ['Times are UTC plus 10 hours', '2016-05-31T20'],
    ['Time zone: GMT minus 5', '2016-06-01T11'],
    ['Logger clock set to UTC+2', '2016-06-01T04'],
    ['Heure locale (UTC+11)', '2016-05-31T19'],
    ['Times are UTC, not local time', '2016-06-01T06'],
  ])('%s', (title, start) => {
    const path = saved('mine.csv', [title, ...TRACK].join('\n'));
    expect(swathscopeJson('info', path).start).toContain(start);
  });

  test.each([
    ['Times are local time, not UTC', '--time-zone'],
    ['Time zone: local (8 hours behind GMT)', '--time-zone'],
    ['Times are UTC (local time is UTC+10)', '--time-zone'],
    ['Times are Hawaii time', '--time-zone'],
    ['Sensor height above bottom: 1 m', '--depth-column'],
  ])('"%s" is refused', async (title, option) => {
    await expect(read([title, ...TRACK])).rejects.toThrow(option);
  });

  test('depths, sides and verdicts', async () => {
    expect((await read(['Thermistor 30 m below the surface', ...TRACK])).sst).toEqual([null, null]);
    expect((await read(['Note: all latitudes are south', ...TRACK])).lat).toEqual([-10, -11]);
    expect((await withColumns('Depthm,T_degC', ['100,9', '0,20'])).sst).toEqual([null, 293.15]);
    expect((await withColumns('sst,outlier', ['20,False', '9,True'])).sst).toEqual([293.15, null]);
    const onDeck = await withColumns('sst,status', ['20,OK', '9,on deck']);
    expect(onDeck.warnings.join()).toContain('"status" holds');
    const french = ['time,lat,lon,sst', "2016-06-01T06:00Z,47°30' N,004°45' O,16"];
    await expect(read(french)).rejects.toThrow('--lon-positive');
    expect((await read(french, { lonPositive: 'west' })).lon).toEqual([-4.75]);
  });

  test("a ship's zone description is added to its clock", () => {
    const path = saved('log.csv', 'time,ZD,lat,lon,sst\n2024-03-15 12:00,+8,36,-122,13\n');
    expect(swathscopeJson('info', path).start).toContain('2024-03-15T20');
  });

  async function written(dimensions, variables) {
    const path = saved('mine.nc', '');
    const listed = Object.entries(variables).map(([name, [axes, values, attributes]]) => ({
      name,
      dimensions: axes,
      values,
      attributes,
    }));
    await writeNetcdf(path, { dimensions, attributes: {}, variables: listed });
    return path;
  }

  const mooring = (more) =>
    written(
      { time: 2 },
      {
        time: [['time'], Float64Array.of(0, 1), { units: 'hours since 2024-03-15' }],
        lat: [['time'], Float32Array.of(36, 36), { units: 'degrees_north' }],
        lon: [['time'], Float32Array.of(122, 122), { units: 'degrees_east' }],
        sea_water_temperature: [['time'], Float32Array.of(15, 15), { units: 'degC' }],
        ...more,
      },
    );

  test("a mooring's variables", async () => {
    const both = (value, attributes) => [['time'], Float32Array.of(value, value), attributes];
    const deep = await mooring({ NOMINAL_DEPTH: both(25, { units: 'm' }) });
    expect((await readSeries(deep)).sst).toEqual([null, null]);
    const west = both(122, { units: 'degrees', long_name: 'Longitude (positive west)' });
    expect((await readSeries(await mooring({ lon: west }))).lon).toEqual([-122, -122]);
    const low = await mooring({ h: both(1, { standard_name: 'height_above_sea_floor' }) });
    await expect(readSeries(low)).rejects.toThrow('above the sea floor');
  });

  test.each([
    [{ Slope: Float32Array.of(0.01), Intercept: Float32Array.of(0) }, 294.2],
    [{ long_name: 'SST departure from the mean', scale_factor: Float32Array.of(0.001) }, null],
  ])("a grid's SST with %o", async (attributes, expected) => {
    const path = await written(
      { lat: 2, lon: 2 },
      {
        lat: [['lat'], Float32Array.of(0, 1)],
        lon: [['lon'], Float32Array.of(0, 1)],
        sst: [['lat', 'lon'], new Int16Array(4).fill(2105), { units: 'degC', ...attributes }],
      },
    );
    const { values } = swathscopeJson('probe', path, '--at', '0,0');
    expect(values.sst ?? null).toEqual(expected && expect.closeTo(expected, 3));
  });

  test("an L2P's angles and errors in other units", async () => {
    const constant = (value, units) => ({
      values: image(3, 3, () => value),
      attributes: { units },
    });
    const path = await writeL2p(3, 3, {
      lat: (row) => row,
      lon: (_, col) => col - 150,
      sea_surface_temperature: () => 294.2,
      satellite_zenith_angle: constant(0.5, 'radian'),
      sses_bias: constant(200, 'mK'),
    });
    const { values } = swathscopeJson('probe', path, '--row', 1, '--col', 1);
    expect(values).toMatchObject(near({ sensor_zenith: 28.65, sst_debiased: 294 }, 2));
  });
});
