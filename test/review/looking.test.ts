import { beforeAll, describe, expect, test } from 'vitest';
import { compileExpression } from '../../src/main/analysis/expression';
import { skyAt } from '../../src/main/demo/world';
import { Session } from '../../src/main/questions/session';
import { readShape } from '../../src/main/questions/shape-reading';
import { suggestCases } from '../../src/main/review/suggestions/suggest';
import { swathscope, swathscopeJson } from '../support/cli';
import { saved, scratchFolder } from '../support/samples';
import { writeL2p } from '../support/write-scenes';

const runOn = async (...paths) => (await Session.open(paths)).run({});

describe('an expression', () => {
  const fields = new Map([
    ['a', [1, 0.3, Number.NaN]],
    ['b', [4, 2, 2]],
    ['order/no', [7, 8, 9]],
    ['note', [0, 1, 2]],
  ]);
  const compile = (text) => compileExpression(text, (name) => fields.has(name) && { units: 'K' });
  const read = (name) => Float32Array.from(fields.get(name));

  test.each([
    ['b - note * 2', [4, 0, -2]],
    ['a == 0.3', [0, 1, Number.NaN]],
    ['b > 3 or a < 1 and note > 5', [1, 0, 0]],
    ['not (a > 0.5) || missing(a)', [0, 1, 1]],
    ['max(b, 3) + pow("order/no", 2)', [53, 67, 84]],
  ])('%s', (text, expected) => {
    expect([0, 1, 2].map(compile(text).load(read))).toEqual(expected);
  });

  test('has units only where they are certain', () => {
    expect(['abs(a - b)', 'a - 273.15', 'a / b'].map((text) => compile(text).units)).toEqual([
      'K',
      '',
      '',
    ]);
  });

  test.each([
    ['a + abs(c)', 9, 'no field "c"'],
    ['a > 1 and', 10, 'Expected expression'],
    ['a = 1', 3, '=='],
    ['1 < a < 3', 7, 'join two'],
    ['not a > 3', 1, 'brackets'],
    ['a b', 3, 'operator is missing'],
    ['a ** 2', 3, 'pow'],
    ['process.exit(1)', 1, 'the functions are'],
    ['constructor("x")', 1, 'the functions are'],
    ['a.length', 1, 'is expected'],
  ])('%s is refused at character %i', (text, place, cause) => {
    expect(() => compile(text)).toThrow(
      `at character ${place}:\n${text}\n${' '.repeat(place - 1)}^`,
    );
    expect(() => compile(text)).toThrow(cause);
  });
});

describe('on a ramp across the date line', () => {
  let path;
  beforeAll(async () => {
    path = await writeL2p(20, 20, {
      lat: (row) => row / 10,
      lon: (_, col) => 179 + col / 10,
      sea_surface_temperature: (_, col) => 280 + col,
      quality_level: (row) => (row === 2 ? 1 : 5),
    });
  });

  test('a region has the same pixels on the map and in the scan', async () => {
    const run = await runOn(path);
    const onMap = {
      space: 'map',
      points: [
        [179.75, 0.05],
        [-179.75, 0.05],
        [-179.75, 0.45],
        [179.75, 0.45],
      ],
    };
    const inScan = {
      space: 'scan',
      points: [
        [8, 1],
        [13, 1],
        [13, 5],
        [8, 5],
      ],
    };
    for (const shape of [onMap, inScan]) {
      const { statistics, histogram } = readShape(run, { kind: 'region', ...shape }, 'sst', 4);
      expect(statistics).toMatchObject({ pixels: 20, count: 15, mean: 290, min: 288, max: 292 });
      expect(histogram.map(({ count }) => count)).toEqual([3, 3, 3, 3, 3]);
    }
  });

  test('a transect takes each pixel once, with its distance', async () => {
    const { profile } = readShape(
      await runOn(path),
      {
        kind: 'transect',
        space: 'map',
        points: [
          [179.5, 0],
          [-179.5, 0],
        ],
      },
      'sst',
      0,
    );
    expect(profile.map(({ value }) => value)).toEqual([
      285, 286, 287, 288, 289, 290, 291, 292, 293, 294, 295,
    ]);
    expect(profile.at(-1).km).toBeCloseTo(111.19, 1);
  });

  test('bias takes expressions as its field and as a mask', () => {
    const { overall } = swathscopeJson(
      'bias',
      path,
      '--field',
      '=sst - 280',
      '--by',
      'lat',
      '--where',
      '=column < 2 or column > 18',
    );
    expect(overall).toMatchObject({ count: 57, mean: expect.closeTo(20 / 3, 5) });
  });
});

test('night microphysics is coloured by its published ranges', async () => {
  const bands = {
    brightness_temperature_4um: () => 266,
    brightness_temperature_11um: () => 268,
    brightness_temperature_12um: () => 270,
  };
  const run = await runOn(
    await writeL2p(2, 2, {
      lat: (row) => row,
      lon: (_, col) => col,
      sea_surface_temperature: () => 280,
      ...bands,
    }),
  );
  expect(run.drawable('rgb_night').values()[0].toString(16)).toBe('ff3380');
});

test('a planted stripe, cold patch and buoy are each suggested, and a front is not', async () => {
  const inPatch = (row, col) => row >= 16 && row < 32 && col >= 16 && col < 32;
  const anomaly = (row, col) => (row === 50 ? 0.5 : 0) - (inPatch(row, col) ? 1.5 : 0);
  const path = await writeL2p(80, 80, {
    lat: (row) => row / 100,
    lon: (_, col) => col / 100,
    sea_surface_temperature: (row, col) => 295 + (row > 60 ? 2 : 0) + anomaly(row, col),
    dt_analysis: anomaly,
    quality_level: (row, col) => (inPatch(row, col + 16) ? 1 : 5),
  });
  const buoys = saved(
    'buoys.csv',
    'time,lat,lon,sst\n2017-01-01T00:00Z,0.05,0.6,298\n2017-01-01T00:00Z,0.05,0.7,295.2\n',
  );
  expect(suggestCases(await runOn(path, buoys)).suggestions).toMatchObject([
    { label: 'buoy outlier', row: 5, col: 60, kelvin: expect.closeTo(2.83, 2) },
    {
      label: 'missed cloud',
      kelvin: 1.5,
      shape: {
        points: [
          [16, 16],
          [32, 16],
          [32, 32],
          [16, 32],
        ],
      },
    },
    { label: 'striping', row: 50, kelvin: 0.5 },
  ]);
});

test("the suggestions find the demo's planted cirrus", async () => {
  const run = await runOn(
    ...swathscope('demo', '--out', scratchFolder()).stdout.trim().split('\n'),
  );
  const [lat, lon, quality] = ['lat', 'lon', 'quality'].map((name) => run.scene.values(name));
  const isMissed = (pixel) =>
    quality[pixel] === 5 && skyAt({ lat: lat[pixel], lon: lon[pixel] }).cirrusDepth > 0;
  const share = (items, holds) => items.filter(holds).length / items.length;
  const { suggestions } = suggestCases(run);
  const labelled = (label) => suggestions.filter((one) => one.label === label);
  const pixelOf = ({ row, col }) => row * run.scene.cols + col;

  const spans = labelled('missed cirrus').map(({ row, shape }) =>
    (shape?.points ?? [[0, row]]).map(([, y]) => Math.floor(y)),
  );
  const isSuggested = (pixel) =>
    spans.some(
      (rows) =>
        Math.min(...rows) <= pixel / run.scene.cols &&
        pixel / run.scene.cols < Math.max(...rows) + 1,
    );
  const track = [...run.lidar.pixelsAlong(run.granule.lidars[0]).values()];
  const precision = share(track.filter(isSuggested), isMissed);
  const recall = share(track.filter(isMissed), isSuggested);
  const patches = share(
    labelled('missed cloud'),
    (one) => skyAt({ lat: lat[pixelOf(one)], lon: lon[pixelOf(one)] }).cirrusDepth > 0,
  );
  const boxes = suggestions
    .filter(({ shape }) => shape?.kind === 'region')
    .map(({ shape }) => shape.points);
  const isBoxed = (pixel) =>
    boxes.some(
      ([[left, top], , [right, bottom]]) =>
        pixel % run.scene.cols >= left &&
        pixel % run.scene.cols < right &&
        pixel >= top * run.scene.cols &&
        pixel < bottom * run.scene.cols,
    );
  const everywhere = [...quality.keys()].filter((pixel) => pixel % 17 === 0 && isMissed(pixel));
  console.log({
    stretches: spans.length,
    records: track.filter(isMissed).length,
    precision,
    recall,
    patches,
    swathRecall: share(everywhere, isBoxed),
  });
  expect(precision).toBeGreaterThan(0.9);
  expect(recall).toBeGreaterThan(0.9);
  expect(patches).toBeGreaterThan(0.8);
});
