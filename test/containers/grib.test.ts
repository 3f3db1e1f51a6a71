/** The fixtures hold planted values, which ecCodes wrote and read back; see scripts/fixtures/grib.py. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { findDataset } from '../../src/main/containers/lookup';
import { openContainer } from '../../src/main/containers/open';
import { openProduct } from '../../src/main/inputs/open-product';
import { fixture, saved } from '../support/samples';

const LATS = Array.from({ length: 12 }, (_, row) => 7 - row);
const LONS = Array.from({ length: 16 }, (_, col) => col - 10);
const HOUR_S = 3600;
const DAY_START_S = Date.UTC(2024, 2, 15) / 1000;

const planted = (lat, lon) => 280 + ((7 * lat + lon * lon + 370) % 37) / 4;
const plus = (offset) => (lat, lon) => planted(lat, lon) + offset;
const withGaps = (valueAt) => (lat, lon) =>
  lat === 3 || (lat + lon) % 5 === 0 ? Number.NaN : valueAt(lat, lon);
const mapOf = (valueAt) => LATS.flatMap((lat) => LONS.map((lon) => valueAt(lat, lon)));
const valuesOf = (file, name, slab?) => [...findDataset(file, name).read(slab)];
const bytesOf = (name) => readFileSync(fixture(`SYNTHETIC-${name}.grib`));
const open = (bytes) => openContainer(saved('model.nc', bytes));

const hourly = await open(bytesOf('packings'));

describe('one SST an hour', () => {
  const file = hourly;
  const gaps = withGaps(planted);
  const kinds = [
    ['GRIB 1', planted],
    ['GRIB 2', planted],
    ['GRIB 1 with a bitmap', gaps],
    ['GRIB 2 with a bitmap', gaps],
    ['complex', planted],
    ['differenced', planted],
    ['complex with missing codes', gaps],
    ['differenced with missing codes', gaps],
    ['differenced with a bitmap', gaps],
    ['second order', planted],
    ['second order with a bitmap', gaps],
    ['northward', planted],
    ['westward', planted],
    ['northward and westward', planted],
    ['by column', planted],
    ['constant in GRIB 1', () => 271.5],
    ['constant in GRIB 2', () => 271.5],
  ];

  test('has its axes', () => {
    expect(valuesOf(file, 'latitude')).toEqual(LATS);
    expect(valuesOf(file, 'longitude')).toEqual(LONS);
    expect(valuesOf(file, 'time')).toEqual(kinds.map((_, hour) => DAY_START_S + hour * HOUR_S));
    expect(file.warnings).toEqual([]);
  });

  test.each(kinds.map((kind, hour) => [...kind, hour]))('%s', (_, valueAt, hour) => {
    const slab = { start: [hour, 0, 0], count: [1, LATS.length, LONS.length] };
    expect(valuesOf(file, 'sst', slab)).toEqual(mapOf(valueAt));
  });
});

test('a model in both editions and three tables, with a message of two fields', async () => {
  const file = await open(gzipSync(bytesOf('model')));
  expect(valuesOf(file, 'time')).toEqual([DAY_START_S + 6 * HOUR_S]);
  expect(valuesOf(file, 'pressure_level')).toEqual([1000, 850, 500]);
  expect(valuesOf(file, 't')).toEqual([0, -20, -40].flatMap((offset) => mapOf(plus(offset))));
  expect(valuesOf(file, 'u10')).toEqual(mapOf(withGaps(plus(-284))));
  expect(valuesOf(file, 'v10')).toEqual(mapOf(withGaps(plus(-280))));
  for (const [name, offset] of Object.entries({ pwat: -250, t2m: -1, skt: 1 }))
    expect(valuesOf(file, name)).toEqual(mapOf(plus(offset)));

  const grid = await openProduct(fixture('SYNTHETIC-model.grib'));
  expect(grid.product).toBe('Weather model (pressure levels)');
  expect([...grid.fields.keys()]).toEqual(expect.arrayContaining(['tcwv', 'wind_speed']));
  expect(grid.warnings.join()).toMatch(
    /2 fields .*parameter 11 at a level of type 105, parameter 61/,
  );
});

test('spreads, members, runs and grids are kept apart, and named', async () => {
  const file = await open(bytesOf('mixed'));
  expect(valuesOf(file, 'sst')).toEqual(mapOf(planted));
  for (const words of [/spread/, /sst of member 3/, /latest run/, /from -4°N 10°E/, /grid_ccsds/])
    expect(file.warnings.join('\n')).toMatch(words);
});

test('a time that a variable lacks is missing, and named', async () => {
  const file = await open(Buffer.concat([bytesOf('packings'), bytesOf('model')]));
  const skin = (hour) => valuesOf(file, 'skt', { start: [hour, 0, 0], count: [1, 1, 1] });
  expect([skin(5), skin(6)]).toEqual([[Number.NaN], [planted(7, -10) + 1]]);
  expect(file.warnings.join()).toContain('skt has 1 of 17');
});

test("a bulletin's heading and padding are passed over", async () => {
  const heading = Buffer.from('\x01\r\r\n001\r\r\nHTXA85 KWBC 150600\r\r\n');
  const file = await open(Buffer.concat([heading, bytesOf('model'), Buffer.alloc(5000)]));
  expect(valuesOf(file, 'skt')).toEqual(mapOf(plus(1)));
});

test.each([
  [(bytes) => bytes.subarray(0, -10), /truncated/],
  [(bytes) => bytes.with(7, 3), /edition 3/],
  [(bytes) => bytes.with(bytes.indexOf('7777'), 0), /message 1 is damaged: it does not end/],
  [(bytes) => bytes.with(bytes.lastIndexOf('GRIB'), 0), /what follows byte \d+ is no message/],
])('damage is refused by its cause (%#)', async (damage, cause) => {
  await expect(open(damage(bytesOf('model')))).rejects.toThrow(cause);
});
