import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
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
  [withColumn(3, 'sst (K)', '14.25', '28.5'), /no sea temperature in K/],
  [PLAIN.replaceAll('.', ','), /line 2.*decimal comma/],
  [PLAIN.slice(0, -12), /line 3.*cut short/],
  [joined([HEADER]), /header but no data/],
  ['hello', /none of the formats/],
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
