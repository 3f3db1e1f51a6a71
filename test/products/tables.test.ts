import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { NumberTable } from '../../src/main/products/tables/number-table';
import { swathscope, swathscopeJson } from '../support/cli';
import { readSeries } from '../support/products';
import { saved } from '../support/samples';

const HEADER = ['time', 'lat', 'lon', 'sst (°C)', 'station'];
const ROWS = [
  ['2024-01-13 13:05', '34.75', '-121.5', '14.25', 'Café'],
  ['2024-02-03 01:30', '-5.25', '170.125', '28.5', 'Bay'],
];
const EXPECTED = {
  times: ['2024-01-13T13:05:00.000Z', '2024-02-03T01:30:00.000Z'],
  lat: [34.75, -5.25],
  lon: [-121.5, 170.125],
  sst: [287.4, 301.65],
  platforms: ['Café', 'Bay'],
};

const joined = (rows, separator = ',') => rows.map((row) => row.join(separator)).join('\n');
const PLAIN = joined([HEADER, ...ROWS]);
const read = (content, options) => readSeries(saved('mine.csv', content), options);

function withColumn(at, heading, ...cells) {
  return joined([HEADER.with(at, heading), ...ROWS.map((row, line) => row.with(at, cells[line]))]);
}

test.each([
  ['plain', PLAIN],
  ['a byte-order mark', `\ufeff${PLAIN}`],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(PLAIN, 'utf16le').swap16()],
  ['a legacy code page', Buffer.from(PLAIN, 'latin1')],
  ['gzip', gzipSync(PLAIN)],
  ['semicolons and decimal commas', joined([HEADER, ...ROWS], ';').replaceAll('.', ',')],
  ['tabs', joined([HEADER, ...ROWS], '\t')],
  ['quotes throughout', PLAIN.replace(/[^,\n]+/g, '"$&"')],
  ['capitals', joined([['TIME', 'Latitude', 'LONGITUDE', 'SST_degC', 'Station'], ...ROWS])],
  ['a title', `Cruise 7: SST, by time\n\n${PLAIN}`],
  ['a units row', joined([HEADER.with(3, 'sst'), ['UTC', 'deg N', 'deg E', 'degC', ''], ...ROWS])],
  ['empty rows', PLAIN.replaceAll('\n', '\r\n\r\n,,,,\r\n')],
  ['a row of totals', `${PLAIN}\nTotal,29.5,48.625,42.75,`],
  ['kelvin', withColumn(3, 'sst [K]', '287.4', '301.65')],
  ['a stale unit', withColumn(3, 'sst (K)', '14.25', '28.5')],
  ['a heading of two lines', PLAIN.replace('sst (°C)', '"sst\n(°C)"')],
  ['aligned columns', joined([HEADER.with(3, 'Water temp'), ...ROWS], '   ')],
  ['a record that is commented out', `${PLAIN}\n#${ROWS[0]}`],
  ['units in the cells', withColumn(3, 'sst', '14.25 °C', '83.3°F')],
  ['zones in the cells', withColumn(0, 'time', '2024-01-13 05:05 PST', '2024-02-03 10:30 JST')],
  ['kelvin that is not named', withColumn(3, 'sst', '287.4', '301.65')],
  ['longitudes from 0 to 360', withColumn(2, 'lon', '238.5', '170.125')],
  ['hemispheres', withColumn(1, 'lat', "34° 45' N", '5.25 S')],
  ['ISO times with zones', withColumn(0, 'time', '2024-01-13T15:05+02:00', '20240203T013000Z')],
  [
    'hours and minutes of one digit',
    withColumn(0, 'time', '2024-01-13 13:5:00', '2024-02-03 1:30:00'),
  ],
  ['the day first', withColumn(0, 'date', '13/01/2024 13:05', '03/02/2024 01:30')],
  ['the month first', withColumn(0, 'date', '1/13/24 1:05 PM', '2/3/24 1:30 AM')],
  ['month names', withColumn(0, 'date', '13-Jan-2024 13:05', '3 February 2024 01:30')],
  ["a spreadsheet's days", withColumn(0, 'date', '45304.545139', '45325.0625')],
])('a table with %s', async (_, content) => {
  expect(await read(content)).toMatchObject(EXPECTED);
});

describe('what is ambiguous is refused, and an option settles it', () => {
  test('day or month first', async () => {
    const content = withColumn(0, 'date', '01/02/2024', '03/02/2024');
    await expect(read(content)).rejects.toThrow(/mine\.csv: line 2.*ambiguous.*--date-order "dmy"/);
    expect((await read(content, { dateOrder: 'dmy' })).times[0]).toMatch(/^2024-02-01/);
    expect((await read(content, { dateOrder: 'mdy' })).times[0]).toMatch(/^2024-01-02/);
  });

  test('a unit that the values do not show', async () => {
    const content = withColumn(3, 'sst', '57.65', '83.3');
    await expect(read(content)).rejects.toThrow(/--temperature-unit/);
    expect(await read(content, { temperatureUnit: 'F' })).toMatchObject(EXPECTED);
  });

  test('local time, with the hour that the clocks repeat', async () => {
    const content = withColumn(0, 'local time', '2024-07-13 13:05', '2024-10-27 02:30');
    await expect(read(content)).rejects.toThrow(/--time-zone/);
    const { times, warnings } = await read(content, { timeZone: 'Europe/Berlin' });
    expect(times).toEqual(['2024-07-13T11:05:00.000Z', null]);
    expect(warnings.join()).toMatch(/from line 3, cannot be timed/);
  });

  test('a zone that the table names is not overridden', async () => {
    const series = await read(PLAIN.replace('time', 'time (UTC)'), { timeZone: '+02:00' });
    expect(series).toMatchObject(EXPECTED);
    expect(series.warnings.join()).toMatch(/--time-zone is not applied/);
  });

  test('a count of days', async () => {
    const content = withColumn(0, 'time', '60322.545139', '60343.0625');
    await expect(read(content)).rejects.toThrow(/--time-units "mjd"/);
    expect(await read(content, { timeUnits: 'mjd' })).toMatchObject(EXPECTED);
  });

  test('no header', async () => {
    const [timeColumn, latColumn, lonColumn, sstColumn] = [1, 2, 3, 4].map((at) => `column ${at}`);
    const { sst } = await read(joined(ROWS), { timeColumn, latColumn, lonColumn, sstColumn });
    expect(sst).toEqual(EXPECTED.sst);
  });

  test('two columns of SST', async () => {
    const content = withColumn(4, 'SST (K)', '290', '291');
    await expect(read(content)).rejects.toThrow(/--sst-column/);
    expect((await read(content, { sstColumn: 'sst (k)' })).sst).toEqual([290, 291]);
  });
});

test.each([
  [withColumn(1, 'lat', '34.75', '170'), /line 3: "170".*not a latitude/],
  [withColumn(0, 'time', '2024-01-13', '2024-02-30'), /line 3: "2024-02-30".*not a date/],
  [withColumn(0, 'time (local)', '2024-01-13 13:05', '2024-02-03 01:30'), /local time/],
  [withColumn(3, 'sst (K)', '1425', '2850'), /no sea temperature in kelvin/],
  [withColumn(4, 'N/S', 'up', 'down'), /"N\/S" may give the hemisphere.*--ignore-columns/],
  [withColumn(4, 'offset', 'a', 'b'), /"offset" may be the zone.*--ignore-columns/],
  [withColumn(4, 'sst_offset', '0.2', '0.2'), /may be a correction/],
  [withColumn(4, 'Uhrzeit', '08:00', '09:00'), /different times of day/],
  [
    withColumn(0, 'time', '2024-01-13 13:05 CST', '2024-01-14 13:05 CST'),
    /--time-zone "UTC-06:00"/,
  ],
  [`${PLAIN}\ntime,lon,lat,sst,station\n${ROWS[0]}`, /line 4 holds no value.*another table/],
  [joined(ROWS), /no column is named as the latitude.*"column 2"/],
  [PLAIN.replaceAll('.', ','), /line 2.*decimal comma/],
  [PLAIN.slice(0, -12), /line 3.*cut short/],
  [joined([HEADER]), /header but no data/],
  ['hello', /none of the formats/],
  ['7 '.repeat(50_000), /over 10000 columns/],
  ['a'.repeat(100_000), /none of the formats/],
])('a faulty table is refused with its cause (%#)', async (content, cause) => {
  await expect(read(content)).rejects.toThrow(cause);
});

test('missing marks and codes are not temperatures', async () => {
  expect((await read(withColumn(3, 'sst (°C)', '-999', 'n/a'))).sst).toEqual([null, null]);
});

test('a file that ends inside its last number is warned of', async () => {
  const content = `time,lat,lon,sst (K)\n${'2024-01-13T13:05Z,1,2,290.25\n'.repeat(8)}`;
  expect((await read(content.slice(0, -1))).warnings).toEqual([]);
  expect((await read(content.slice(0, -2))).warnings.join()).toMatch(/cut short/);
});

test('the lines above a table give its place, zone, unit and missing code', async () => {
  const titles = [
    'Latitude: 34.5 S',
    'Longitude = -20.25',
    'Times are in UTC+2',
    'Units: °F',
    'Missing value: 0',
  ];
  expect(
    await read(`${titles.join('\n')}\ntime,sst\n2024-01-13 13:05,32.9\n2024-01-13 14:05,0`),
  ).toMatchObject({
    times: ['2024-01-13T11:05:00.000Z', '2024-01-13T12:05:00.000Z'],
    lat: [-34.5, -34.5],
    lon: [-20.25, -20.25],
    sst: [273.65, null],
  });
});

test('a code is missing only where it stands apart from the values', async () => {
  expect((await read(withColumn(4, 'p', '999', '1010'))).p).toEqual([999, 1010]);
  expect((await read(withColumn(4, 'direction', '999', '350'))).direction).toEqual([null, 350]);
});

test('a table longer than a piece of text keeps its characters and its line numbers', async () => {
  const lines = `${HEADER}\r\n${`${ROWS[0]}\r\n`.repeat(9000)}`;
  expect(new Set((await read(lines)).platforms)).toEqual(new Set(['Café']));
  await expect(read(`${lines}${ROWS[1].with(3, 'warm')}`)).rejects.toThrow(/line 9002: "warm"/);
});

test('info shows how a table was read', () => {
  const path = saved('mine.csv', `A title\n${PLAIN.replace('time', 'time (GMT+1)')}`);
  const { reading } = swathscopeJson('info', path);
  expect(reading).toMatchObject({ separator: 'comma', header_line: 2 });
  expect(reading.columns.map(({ role }) => role)).toEqual([
    'time',
    'latitude',
    'longitude',
    'SST',
    'platform',
  ]);
  expect(reading.records[0]).toMatchObject({
    line: 3,
    time: '2024-01-13T12:05:00.000Z',
    sst: 287.4,
  });
  expect(swathscope('info', path).stdout).toMatch(
    /UTC\+01:00.*12:05:00 UTC +34\.750° N, 121\.500° W/s,
  );
});

test('the tables of fit and simulate have their layout and units heeded too', async () => {
  const content =
    'States, 2024\nSST (°F);wind_ms (knots);bt11\n68;10;20,5\n50;-999;10\nSource: synthetic';
  const table = await NumberTable.open(saved('states.csv', content), 'sst_k');
  expect(table.numbers('sst_k', [265, 315])).toEqual([293.15, 283.15]);
  expect(table.numbers('wind_ms', [0, 60])).toEqual([expect.closeTo(5.144), Number.NaN]);
  expect(table.numbers('bt11', [150, 400])).toEqual([293.65, 283.15]);
  expect(table.warnings.join()).toMatch(/Line 5.*"bt11" names no unit/);
});

describe('spaces inside the cells', () => {
  const rows = [
    ['Date', 'Time', 'Station', 'Lat', 'Lon', 'Depth (m)', 'SST (°C)'],
    ['2016-06-01', '06:00', 'Alpha 1', 10, 20, 1, 20],
    ['2016-06-02', '07:30', 'Bravo', 10, 20, 1, 20],
  ];
  const parted = (separator) =>
    readSeries(saved('parted.txt', rows.map((cells) => cells.join(separator)).join('\n')));

  test.each(['\t', ', ', ' | '])('do not outweigh %j', async (separator) => {
    expect((await parted(separator)).times).toEqual([
      '2016-06-01T06:00:00.000Z',
      '2016-06-02T07:30:00.000Z',
    ]);
  });

  test('are refused where spaces also separate', async () => {
    await expect(parted(' ')).rejects.toThrow(/different times of day/);
  });
});
