/** One synthetic series, written in random dialects: it must come back the same, or be refused. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isInputError } from '../../src/shared/model/errors';
import { readSeries } from '../support/products';
import { saved } from '../support/samples';

const RECORDS = [
  { time: '2024-03-04T00:05:00Z', lat: -0.5, lon: -121.75, celsius: 14.25 },
  { time: '2024-03-11T12:30:00Z', lat: 34.125, lon: 170.5, celsius: 28.5 },
  { time: '2024-07-25T21:45:00Z', lat: -45.75, lon: -0.25, celsius: -1.5 },
];
const RUNS = 600;

const two = (number) => String(number).padStart(2, '0');
const pick = fc.constantFrom;

/** A zone's hours east for each record, and how a heading, a column or a title names it. */
const zones = pick(
  { hours: [0, 0, 0] },
  { hours: [0, 0, 0], heading: 'UTC' },
  { hours: [-8, -8, -8], heading: 'GMT-08:00' },
  { hours: [-8, -7, -7], heading: 'America/Los_Angeles' },
  { hours: [1, 1, 1], heading: 'MEZ' },
  { hours: [8, 8, 8], heading: 'CST' },
  { hours: [10, 10, 10], heading: 'Brisbane' },
  { hours: [3, 3, 3], heading: 'local' },
  { hours: [5.5, 5.5, 5.5], column: ['UTC offset', '+05:30'] },
  { hours: [9, 9, 9], column: ['tz', 'JST'] },
  { hours: [-3, -3, -3], title: 'Time zone: UTC-3' },
  { hours: [2, 2, 2], title: 'All times are local' },
);

/** Each gives [heading, cell] pairs. The zone's name goes on the first. */
const times = pick(
  ({ y, m, d, h, n }) => [['time', `${y}-${two(m)}-${two(d)}T${two(h)}:${two(n)}:00`]],
  ({ y, m, d, h, n }) => [
    ['DateTime', `${m}/${d}/${y} ${h % 12 || 12}:${two(n)} ${h < 12 ? 'AM' : 'PM'}`],
  ],
  ({ y, m, d, h, n }) => [
    ['Uhrzeit', `${h}:${two(n)}`],
    ['Datum', `${two(d)}.${two(m)}.${y}`],
  ],
  ({ y, m, d, h, n }) => [
    ['Time', `${h % 12 || 12}:${two(n)}`],
    ['Date', `${d}/${m}/${y}`],
    ['AM/PM', h < 12 ? 'am' : 'pm'],
  ],
  ({ y, m, d, h, n }) => [
    ['time', 100 * h + n],
    ['date', `${y}${two(m)}${two(d)}`],
  ],
  ({ y, m, d, h, n }) => [
    ['time', `${two(h)}${two(n)}00`],
    ['date', `${y % 100}-${two(m)}-${two(d)}`],
  ],
  ({ y, m, d, h, n }) => [
    ['hh', h],
    ['mm', n],
    ['YYYY', y],
    ['month', m],
    ['DD', d],
  ],
  ({ y, ms }) => [
    ['doy', (1 + (ms - Date.UTC(y)) / 864e5).toFixed(6)],
    ['year', y],
  ],
  ({ ms }) => [['date', (ms / 864e5 + 25_569).toFixed(6)]],
  ({ ms }) => [['time', (ms / 864e5 + 719_529).toFixed(6)]],
  ({ ms }) => [['MJD', (ms / 864e5 + 40_587).toFixed(6)]],
);

const positions = pick(
  (name, deg) => [[name, deg]],
  (name, deg, [plus, minus]) => [[`${name} (${plus}/${minus})`, deg]],
  (name, deg, [plus, minus]) => [[`${name} (+${minus}/-${plus})`, -deg]],
  (name, deg, [, minus]) => [[`${name} (°${minus})`, -deg]],
  (name, deg, sides) => [[name, `${Math.abs(deg)}${sides[Number(deg < 0)]}`]],
  (name, deg, sides) => [
    [name, Math.abs(deg)],
    [sides.join('/'), sides[Number(deg < 0)]],
  ],
  (name, deg) => [
    [`${name}_deg`, `${deg < 0 ? '-' : ''}${Math.floor(Math.abs(deg))}`],
    [`${name}_min`, (Math.abs(deg) % 1) * 60],
  ],
  (name, deg, sides) => [
    [name, `${Math.floor(Math.abs(deg))}° ${(Math.abs(deg) % 1) * 60}' ${sides[Number(deg < 0)]}`],
  ],
  (name, deg, sides) => {
    const packed = 100 * Math.floor(Math.abs(deg)) + (Math.abs(deg) % 1) * 60;
    return [
      [name, packed.toFixed(2).padStart(sides[0] === 'N' ? 7 : 8, '0')],
      [`${name}_hem`, sides[Number(deg < 0)]],
    ];
  },
);

const temperatures = pick(
  (celsius) => [['sst', celsius]],
  (celsius) => [
    ['Water Temp [deg C]', celsius],
    ['Air Temp [deg C]', celsius + 3],
  ],
  (celsius) => [
    ['temp', celsius + 3],
    ['SST_K', (celsius + 273.15).toFixed(2)],
  ],
  (celsius) => [['WaterTempF', (celsius * 1.8 + 32).toFixed(2)]],
  (celsius) => [['sst', (celsius * 1.8 + 32).toFixed(2)]],
  (celsius) => [['sst (K)', celsius]],
  (celsius) => [
    ['temp_30m', celsius + 1],
    ['temp_1m', celsius],
  ],
  (celsius) => [
    ['temperature', (celsius * 1.8 + 32).toFixed(2)],
    ['unit', 'degF'],
  ],
);

const dialects = fc.record({
  zone: zones,
  time: times,
  position: positions,
  temperature: temperatures,
  order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
  other: pick(
    [],
    [['#', 7]],
    [['platform', '#12']],
    [['wind', 999.9]],
    [['remark', 'calm, clear']],
  ),
  separator: pick(',', ';', '\t', '|', ' '),
  hasDecimalCommas: fc.boolean(),
  quotesAll: fc.boolean(),
  titles: fc.subarray([
    'Cruise 7, leg 2',
    '# time series; 3 records',
    '',
    'Buoy 41001 export 2024',
  ]),
  footer: pick([], ['Source: synthetic'], ['', 'End of data, 3 rows']),
  lineEnd: pick('\n', '\r\n', '\r'),
});

function pairsOf(record, at, { zone, time, position, temperature, order, other }) {
  const ms = Date.parse(record.time) + zone.hours[at] * 3_600_000;
  const [y, m, d, h, n] = new Date(ms).toISOString().split(/\D/).map(Number);
  const [[heading, cell], ...rest] = time({ ms, y, m, d, h, n });
  const groups = [
    [
      [zone.heading ? `${heading} (${zone.heading})` : heading, cell],
      ...rest,
      ...(zone.column ? [zone.column] : []),
    ],
    position('lat', record.lat, 'NS'.split('')),
    position('lon', record.lon, 'EW'.split('')),
    temperature(record.celsius),
    other,
  ];
  return order.flatMap((group) => groups[group]);
}

function write(dialect) {
  const { separator, hasDecimalCommas, quotesAll, titles, footer, lineEnd, zone } = dialect;
  function written(value) {
    const text = hasDecimalCommas
      ? String(value).replace(/^(-?\d+)\.(\d+[NSEW]?)$/, '$1,$2')
      : String(value);
    return quotesAll || text.includes(separator) ? `"${text}"` : text;
  }
  const rows = RECORDS.map((record, at) => pairsOf(record, at, dialect));
  const lines = [
    rows[0].map(([heading]) => heading),
    ...rows.map((row) => row.map(([, cell]) => cell)),
  ];
  const body = lines.map((cells) => cells.map(written).join(separator));
  return [...titles, ...(zone.title ? [zone.title] : []), ...body, ...footer].join(lineEnd);
}

test('a series in any dialect gives the same records or a refusal', async () => {
  let read = 0;
  const property = fc.asyncProperty(dialects.map(write), async (text) => {
    const series = await readSeries(saved('series.csv', text)).catch((error) => {
      if (!isInputError(error) || !/--[a-z]/.test(error.message)) throw error;
    });
    if (!series) return;
    read++;
    expect(series).toMatchObject({
      times: RECORDS.map(({ time }) => time.replace('Z', '.000Z')),
      lat: RECORDS.map(({ lat }) => lat),
      lon: RECORDS.map(({ lon }) => lon),
      sst: RECORDS.map(({ celsius }) => expect.closeTo(celsius + 273.15, 2)),
    });
  });
  await fc.assert(property, { seed: 15, numRuns: RUNS });
  // By design, about half are ambiguous. Refusing the rest too would pass the property.
  expect(read).toBeGreaterThan(0.35 * RUNS);
}, 120_000);
