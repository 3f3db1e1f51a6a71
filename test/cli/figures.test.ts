/** Maps and figures, as other programs read them. */
import { mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { swathscope } from '../support/cli';
import { hasPrograms, run } from '../support/programs';
import { fixture, hasShared, PYTHON, python, SAMPLES, scratchFolder } from '../support/samples';
import { polarPosition, writeL2p } from '../support/write-scenes';

const hasGdal = hasPrograms('gdalinfo', 'gdallocationinfo');
/** Published ends of viridis. */
const [LOW, HIGH] = [
  [68, 1, 84],
  [253, 231, 37],
];

function written(name, ...args) {
  const path = join(scratchFolder(), name);
  const { status, stderr } = swathscope(...args, '-o', path);
  expect(status, stderr).toBe(0);
  return path;
}

const SIZE = 40;
const sstOf = (row, col) => 280 + row / 4 + col / 200;
const PLACES = {
  'the date line': (row, col) => ({
    lat: -20 + row / 10 + col / 50,
    lon: ((178 + col / 10 + 180) % 360) - 180,
  }),
  'the North Pole': (row, col) => polarPosition(1, SIZE, 0.2, row, col),
  'the South Pole': (row, col) => polarPosition(-1, SIZE, 0.2, row, col),
};

function swathAt(placeOf, sst = sstOf) {
  return writeL2p(SIZE, SIZE, {
    lat: (row, col) => placeOf(row, col).lat,
    lon: (row, col) => placeOf(row, col).lon,
    sea_surface_temperature: sst,
    quality_level: (row) => (row === 30 ? 2 : 5),
  });
}

for (const [name, placeOf] of Object.entries(PLACES)) {
  test.skipIf(!hasGdal)(
    `GDAL finds each pixel of a GeoTIFF over ${name} at its place`,
    async () => {
      const tif = written('map.tif', 'map', await swathAt(placeOf), '--width', 400);
      const pixels = [
        [0, 0],
        [3, 37],
        [19, 19],
        [20, 20],
        [39, 5],
        [30, 8],
      ];
      const found = pixels.map(([row, col]) => {
        const { lat, lon } = placeOf(row, col);
        const east = name === 'the date line' && lon < 0 ? lon + 360 : lon;
        return Number.parseFloat(
          run('gdallocationinfo', ['-valonly', '-wgs84', tif, east, lat].map(String)),
        );
      });
      expect(found).toEqual(
        pixels.map(([row, col]) => (row === 30 ? Number.NaN : expect.closeTo(sstOf(row, col), 3))),
      );
      const { metadata, bands } = JSON.parse(run('gdalinfo', ['-json', tif]));
      expect(metadata[''].TIFFTAG_IMAGEDESCRIPTION).toMatch(/SYNTHETIC.*Regridded/);
      expect(JSON.parse(metadata[''].provenance).inputs[0].sha256).toHaveLength(64);
      expect(bands[0].unit).toBe('K');
    },
  );

  test(`a map over ${name} is whole, in its values' own colours`, async () => {
    const swath = await swathAt(placeOf, (row) => (row < 10 ? 280 : 300));
    const svg = readFileSync(
      written('map.svg', 'map', swath, '--min-quality', 0, '--width', 600),
      'utf8',
    );
    const { data, width, height } = PNG.sync.read(
      Buffer.from(/base64,([^"]+)/.exec(svg)[1], 'base64'),
    );
    const counts = new Map();
    for (let at = 0; at < data.length; at += 4)
      if (data[at + 3] > 0) {
        const colour = data.subarray(at, at + 3).join();
        counts.set(colour, (counts.get(colour) ?? 0) + 1);
      }
    expect([...counts.keys()].sort()).toEqual([String(HIGH), String(LOW)]);
    // The projection keeps areas, and the pixels are of one size.
    expect(counts.get(String(HIGH)) / counts.get(String(LOW))).toBeCloseTo(3, 0);
    expect(counts.get(String(HIGH)) / (width * height)).toBeGreaterThan(0.25);
    expect(svg).toMatch(/° W<.*° E<|° E<.*° W</s);
  });
}

test('north is up, east is right, and the scale bar is true', async () => {
  const placeOf = (row, col) => ({ lat: row / 10, lon: -30 + col / 10 });
  const swath = await swathAt(placeOf, (row, col) => (row >= 20 && col >= 20 ? 300 : 280));
  const svg = readFileSync(
    written('map.svg', 'map', swath, '--min-quality', 0, '--width', 800),
    'utf8',
  );
  const { data, width, height } = PNG.sync.read(
    Buffer.from(/base64,([^"]+)/.exec(svg)[1], 'base64'),
  );
  const colourAt = (x, y) => [...data.subarray(4 * (y * width + x)).subarray(0, 3)];
  expect([
    colourAt(width - 150, 150),
    colourAt(150, 150),
    colourAt(width - 150, height - 150),
  ]).toEqual([HIGH, LOW, LOW]);
  const across = Array.from(
    { length: width },
    (_, x) => data[4 * ((height >> 1) * width + x) + 3],
  ).filter(Boolean).length;
  const [, length, km] = /id="scale-bar" d="[^h]+h([\d.]+).*?>(\d+) km</s.exec(svg);
  // Four degrees of the equator are 444.8 km.
  expect((km * across) / length / 444.8).toBeCloseTo(1, 1);
});

test('limits are in the units of the bar, and a region must reach the swath', async () => {
  const swath = await swathAt(PLACES['the date line']);
  const svg = readFileSync(
    written('map.svg', 'map', swath, '--celsius', '--limits', '10,20', '--width', 500),
    'utf8',
  );
  expect(svg).toMatch(/\(°C\).*>10<.*>20</s);
  const { stderr } = swathscope(
    'map',
    swath,
    '--region',
    '0,0,9,9',
    '-o',
    join(scratchFolder(), 'x.tif'),
  );
  expect(stderr).toContain('none of its pixels lies in the region');
});

test('a PNG has the width that was asked for, and its provenance inside', () => {
  const path = written(
    'map.png',
    'map',
    fixture('l1b-aqua.hdf'),
    fixture('cloud-layers.hdf'),
    '--width',
    777,
  );
  expect(PNG.sync.read(readFileSync(path)).width).toBe(777);
  expect(readFileSync(path, 'latin1')).toMatch(/iTXtProvenance.*"sha256":"[0-9a-f]{64}"/s);
});

test.skipIf(!hasPrograms('pdftotext'))('a PDF keeps its text as text', () => {
  const pdf = written(
    'map.pdf',
    'map',
    fixture('l1b-aqua.hdf'),
    fixture('cloud-layers.hdf'),
    '--field',
    'bt11',
  );
  expect(run('pdftotext', ['-raw', pdf, '-'])).toMatch(
    /11 µm temperature \(K\).*thin cirrus.*SYNTHETIC/s,
  );
});

test.skipIf(!PYTHON)("a user's text stays text in every figure", () => {
  const name = join(
    scratchFolder(),
    process.platform === 'win32' ? 'a&b.hdf' : 'a&b <"c">\x01.hdf',
  );
  run(process.execPath, [
    '-e',
    'fs.copyFileSync(...process.argv.slice(1))',
    fixture('l1b-aqua.hdf'),
    name,
  ]);
  const bias = [
    'bias',
    name,
    fixture('oisst-june-1.nc'),
    '--by',
    '=sensor_zenith < 40',
    '--min-quality',
    0,
  ];
  const READ =
    'import sys, xml.etree.ElementTree as t; print("".join(t.parse(sys.argv[1]).getroot().itertext()))';
  for (const args of [bias, ['map', name, '--field', '=sensor_zenith < 40', '--caption']])
    expect(python('-c', READ, written('x.svg', ...args))).toMatch(
      /(?=.*sensor_zenith < 40)(?=.*a&b)/s,
    );
  expect(PNG.sync.read(readFileSync(written('x.png', ...bias))).width).toBe(1920);
});

test.skipIf(!hasShared || !hasGdal)("a measured GeoTIFF has netCDF4-python's value", () => {
  const tif = written('navo.tif', 'map', SAMPLES.navo, '--judge', 'producer');
  expect(
    Number(run('gdallocationinfo', ['-valonly', '-wgs84', tif, '-146.986', '70.501'])),
  ).toBeCloseTo(278.79, 2);
});

test('a batch writes one quick look for each granule, also for those done before', async () => {
  const [folder, out] = [scratchFolder(), join(scratchFolder(), 'out')];
  for (const [at, placeOf] of Object.values(PLACES).slice(0, 2).entries()) {
    mkdirSync(join(folder, `${at}`));
    renameSync(await swathAt(placeOf), join(folder, `${at}`, 'l2p.nc'));
  }
  swathscope('batch', folder, '--out', out);
  expect(swathscope('batch', folder, '--out', out, '--quick-looks').stdout).toContain(
    'done before 2',
  );
  expect(readdirSync(join(out, 'quick-looks'))).toEqual(
    Array(2).fill(expect.stringMatching(/^l2p\..*\.png$/)),
  );
});

test("a report has each case's map and curtain, both verdicts, and its provenance once", () => {
  const review = join(scratchFolder(), 'review.json');
  const files = [
    fixture('l1b-aqua.hdf'),
    fixture('geolocation-aqua.hdf'),
    fixture('cloud-layers.hdf'),
  ];
  const add = (paths, row, col) =>
    swathscope('cases', 'add', review, ...paths, '--row', row, '--col', col, '--label', 'cirrus');
  add(files, 5, 11);
  add(files, 6, 11);
  add([fixture('modis-l2p-night.nc')], 1, 1);
  const page = readFileSync(
    written('report.html', 'report', review, '--title', 'For <the> team'),
    'utf8',
  );
  const [first, , third] = page.split('<article').slice(1);
  expect(page).toMatch(/<h1>For &lt;the&gt; team.*Where the cases lie.*<table class="cases"/s);
  expect(first).toMatch(/Map of case 1.*Thin cirrus.*Lidar curtain of case 1/s);
  expect(third).toMatch(/<th>Producer<.*<th>Swathscope</s);
  expect(page.match(/l1b-aqua\.hdf \(/g)).toHaveLength(1);
  const map = Buffer.from(/Map of case 1" src="[^,]+,([^"]+)/.exec(first)[1], 'base64');
  expect(String(map)).toMatch(/scale-bar.*\d km</s);
});

test('the cases of the first release appear with what they have, and white is never "no value"', () => {
  const { cases } = JSON.parse(readFileSync(fixture('review-v1.json'), 'utf8'));
  const page = readFileSync(written('report.html', 'report', fixture('review-v1.json')), 'utf8');
  expect(page.match(/class="scan"/g)).toHaveLength(cases.length);
  expect(cases[0].picture.caption).toContain('White has no value');
  expect(page).not.toContain('White has no value');
});
