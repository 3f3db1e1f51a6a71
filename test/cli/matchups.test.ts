import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from 'd3-array';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseCsv, swathscope, swathscopeJson } from '../support/cli';
import { writeModisClouds } from '../support/microwave-scenes';
import { saved, scratchFolder } from '../support/samples';
import { writeL2p, writeLidar } from '../support/write-scenes';

const KM = 180 / Math.PI / 6371;
const report = (name, minutes, northKm, eastKm, sst) =>
  [
    name,
    new Date(Date.UTC(2017, 0, 1, 0, minutes)).toISOString(),
    northKm * KM,
    ((eastKm * KM + 360) % 360) - 180,
    sst,
  ].join();
const buoys = (rows) => saved('buoys.csv', ['platform,time,lat,lon,sst (K)', ...rows].join('\n'));

/** A sea of 300 K east of the date line, whose last row is cloudy. */
function writeSwath(sensor, stepKm, size = 20) {
  const variables = {
    lat: (row) => row * stepKm * KM,
    lon: (_, col) => col * stepKm * KM - 180,
    sea_surface_temperature: () => 300,
    dt_analysis: () => 0,
    quality_level: (row) => (row === size - 1 ? 2 : 5),
  };
  return writeL2p(size, size, variables, { sensor });
}

describe('matchup', () => {
  let [swath, table] = [];
  beforeAll(async () => {
    swath = await writeSwath('MODIS', 1);
    table = buoys([
      ...range(14).map((at) => report(`good${at}`, at, at + 0.3, 2, at % 2 ? 300.37 : 300.17)),
      report('good0', 20, 0.3, 2, 300.17),
      report('late', 31, 5, 5, 300),
      report('over the line', 0, 5, -3, 300),
      report('hot', 0, 6, 6, 310),
      report('cloudy', 0, 19, 6, 300),
      report('adrift', 0, 7, 7, 303),
    ]);
  });

  test('pairs, filters and counts', () => {
    const { overall, matchups, removed, filters } = swathscopeJson('matchup', swath, table);
    expect(overall).toMatchObject({
      count: 14,
      mean: expect.closeTo(-0.1, 3),
      std: expect.closeTo(0.1038, 3),
    });
    expect(matchups[3]).toMatchObject({
      row: 3,
      col: 2,
      distance_km: expect.closeTo(0.3, 2),
      minutes: 3,
      insitu_sst: 300.37,
      sst: 300,
    });
    expect(removed.map(({ platform, removed_by }) => `${platform}: ${removed_by}`)).toEqual([
      'hot: In situ gross error',
      'good0: Repeat at one pixel',
      'cloudy: Quality under 4',
      'adrift: 3σ of reference − in situ',
    ]);
    expect(filters.map(({ remaining }) => remaining)).toEqual([18, 17, 16, 16, 15, 14, 14]);
  });

  test('a station without a name counts once at a pixel', () => {
    const rows = [25, 5, 15].map((minutes) =>
      report('', minutes, 3, 2, 300 + minutes / 100).slice(1),
    );
    const station = saved('station.csv', ['time,lat,lon,sst (K)', ...rows].join('\n'));
    expect(swathscopeJson('matchup', swath, station).matchups).toMatchObject([
      { insitu_sst: 300.05 },
    ]);
  });

  test('every limit can be set', () => {
    const wide = swathscopeJson(
      'matchup',
      swath,
      table,
      '--km',
      4,
      '--minutes',
      40,
      '--min-quality',
      0,
      '--no-sigma-filter',
      '--skin-offset',
      0,
    );
    expect(
      wide.matchups.slice(14).map(({ platform, difference }) => [platform, difference]),
    ).toEqual([
      ['late', 0],
      ['over the line', 0],
      ['cloudy', 0],
      ['adrift', -3],
    ]);
    expect(swathscopeJson('matchup', swath, table, '--per-degree', 5).overall.count).toBe(5);
  });

  test('microwave has 4 hours, 20 km and no skin', async () => {
    const files = [
      await writeSwath('AMSR2', 10),
      buoys([
        report('in', 235, 0, -19, 300.5),
        report('far', 0, 0, -21, 300),
        report('late', 245, 0, 0, 300),
      ]),
    ];
    expect(swathscopeJson('matchup', ...files).matchups).toMatchObject([
      { platform: 'in', difference: -0.5 },
    ]);
  });

  test('the table is CSV in which a name is never a formula', () => {
    const output = join(scratchFolder(), 'matchups.csv');
    swathscope('matchup', swath, buoys([report('=1+1', 0, 2, 2, 300)]), '-o', output);
    expect(parseCsv(readFileSync(output, 'utf8'))).toMatchObject([
      { platform: "'=1+1", insitu_sst: 300, row: 2 },
    ]);
  });

  test('bias takes the matchups as its reference', () => {
    const { bins } = swathscopeJson(
      'bias',
      swath,
      table,
      '--reference',
      'insitu_sst',
      '--by',
      'column',
      '--bin',
      1,
    );
    expect(bins).toMatchObject([
      { from: 2, count: 14, mean: expect.closeTo(-0.1, 3), enough: false },
    ]);
  });

  test('without in situ SST it asks for some', () => {
    expect(swathscope('matchup', swath)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Give a file of buoys'),
    });
  });
});

test("a footprint's clouds are those of Høyer's Table 2-2", async () => {
  const DEEP = 2 | (1 << 5) | (7 << 9);
  const WATER = 2 | (2 << 5);
  // The pixel lies under record 20, so its footprint is records 13 to 27.
  const skies = {
    12: [{ top: 17, icePath: 999 }],
    13: [
      { top: 15, icePath: 30 },
      { top: 12, icePath: 420, opaque: 1, flags: DEEP },
    ],
    20: [{ top: 13, icePath: 150 }],
    27: [{ top: 2, opaque: 1, flags: WATER }],
  };
  const lidar = await writeLidar(
    range(40).map((at) => ({
      lat: 5 * at * KM,
      lon: 101 * KM - 180,
      layers: skies[at]?.map((layer) => ({ celsius: -50, depth: 1, ...layer })),
    })),
  );
  // Rows 13 to 27 and columns 16 to 24.
  const clouds = await writeModisClouds(40, 40, {
    Latitude: (row) => 5 * row * KM,
    Longitude: (_, col) => 5 * col * KM - 180,
    Cloud_Fraction: (row) => Number(row < 16),
    Cloud_Optical_Thickness: (_, col) => ({ 16: 18, 17: 150 })[col] ?? Number.NaN,
    Cloud_Phase_Infrared: (row) => ({ 13: 1, 14: 2, 15: 3, 16: 6 })[row] ?? 0,
  });
  const files = [
    await writeSwath('AMSR2', 10),
    lidar,
    clouds,
    buoys([report('under', 0, 100, 100, 300), report('aside', 0, 100, 10, 300)]),
  ];
  const { matchups, subsets } = swathscopeJson('matchup', ...files);
  const expected = {
    clear_records: 12,
    cloud_records: 3,
    deep_convection: 1,
    ice_records: 2,
    opaque_records: 2,
    transparent_records: 1,
    ice_water_path: 40,
    ice_water_path_count: 2,
    ice_water_path_std: Math.sqrt((450 ** 2 + 150 ** 2) / 15 - 40 ** 2),
    ice_water_path_no_deep: 12,
    cloud_top: 10,
    cloud_top_count: 3,
    opaque_top: 7,
    opaque_top_std: 5,
    opaque_top_no_deep: 2,
    cloud_fraction: 0.2,
    cloud_fraction_std: 0.4,
    cloud_fraction_count: 135,
    optical_thickness: 2,
    optical_thickness_count: 15,
    clear_pixels: 99,
    water_pixels: 9,
    ice_pixels: 18,
  };
  for (const [name, value] of Object.entries(expected)) {
    expect(matchups[0][`footprint_${name}`], name).toBeCloseTo(value, 3);
    expect(matchups[1][`footprint_${name}`], name).toBeNull();
  }
  expect(Object.fromEntries(subsets.map(({ name, count }) => [name, count]))).toMatchObject({
    All: 2,
    'Ice water path > 0': 1,
    'Deep convection = 0': 0,
    'Deep convection < 4': 1,
  });
  expect(
    swathscopeJson('bias', ...files, '--preset', 'deep-convection').bins.map(({ from }) => from),
  ).toEqual([0, 1]);
});
