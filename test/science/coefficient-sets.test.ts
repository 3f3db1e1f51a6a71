/** Coefficients that go by the satellite, or by month and latitude. */
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeNetcdf } from '../../src/main/containers/netcdf-writer';
import { readRecipeFile } from '../../src/main/fields/recipe-file';
import { probePixel } from '../../src/main/questions/probe';
import { memoryGranule, runOn } from '../support/memory-swath';
import { clearViews, obpgReference } from '../support/reference-tables';
import { hasShared, saved, scratchFolder } from '../support/samples';

const probe = (values, recipe, options) =>
  probePixel(runOn(memoryGranule(values, options), recipe), [], 3, 3);
const dot = (first, second) => first.reduce((sum, value, at) => sum + value * second[at], 0);

test("CLAVR-x's set for GOES-17 gives 16.8 °C at buoy 46259, with a first guess of 15 °C", () => {
  const values = {
    bt85: 285.338,
    bt104: 286.954,
    bt11: 287.1,
    bt12: 285.757,
    sensor_zenith: 43.6,
    sst_reference: 288.15,
  };
  const { retrieval } = probe(values, {}, { sensor: 'ABI', platform: 'G17' });
  expect(retrieval).toMatchObject({
    name: expect.stringMatching(/CLAVR-x.*GOES-17/),
    sst: expect.closeTo(289.95, 1),
  });
});

describe.skipIf(!hasShared)("each satellite's AVHRR", () => {
  const setsOf = (id) =>
    obpgReference('other-regressions.json').sets.find((one) => one.id === id).coefficients;
  const PIXEL = { bt37: 281, bt11: 280, bt12: 279.25, sensor_zenith: 60, sst_reference: 282 };
  const sst = (retrieval, platform, solar_zenith = 50) =>
    probe({ ...PIXEL, solar_zenith }, { retrieval }, { sensor: 'AVHRR', platform }).values
      .sst_retrieved;

  test('has its own MCSST', () => {
    const sets = Object.entries(setsOf('clavrx-mcsst')).filter(([name]) => /noaa|metop/.test(name));
    expect(sets).toHaveLength(12);
    for (const [platform, set] of sets)
      expect(sst('avhrr-mcsst', platform), platform).toBeCloseTo(
        273.15 + dot(set, [280, 0.75, 0.75, 1]),
        3,
      );
  });

  test('has its own Arctic equations, blended at dusk', () => {
    for (const [platform, { day, night }] of Object.entries(setsOf('dmi-arctic-avhrr'))) {
      const [byDay, byNight] = [
        dot(day, [280, 280, 0.75, 0.75, 0.75 * 282, 1, 1]),
        dot(night, [281, 281, 0.75, 0.75, 1, 1]),
      ];
      expect(
        [50, 95, 120].map((deg) => sst('avhrr-arctic', platform, deg)),
        platform,
      ).toEqual(
        [byDay, 0.75 * byDay + 0.25 * byNight, byNight].map((kelvin) => expect.closeTo(kelvin, 3)),
      );
    }
  });

  test("and MetOp-A's MCSST is 0.16 K under CRTM's sea", () => {
    const views = clearViews(55);
    const of = (key) => (_, col) => views[col][key];
    const values = { bt11: of('avhrr_4'), bt12: of('avhrr_5'), sensor_zenith: of('zenith_deg') };
    const granule = memoryGranule(values, {
      rows: 1,
      cols: views.length,
      sensor: 'AVHRR',
      platform: 'Metop-A',
    });
    const retrieved = runOn(granule, { retrieval: 'avhrr-mcsst' }).scene.values('sst_retrieved');
    expect(
      views.reduce((sum, view, at) => sum + retrieved[at] - view.sst_k, 0) / views.length,
    ).toBeCloseTo(-0.16, 2);
  });
});

test('a satellite without a set borrows one, and says so', () => {
  const values = { bt11: 280, bt12: 279, sensor_zenith: 0 };
  const { assumptions } = probe(
    values,
    { retrieval: 'avhrr-mcsst' },
    { sensor: 'AVHRR', platform: 'NOAA-10' },
  );
  expect(assumptions.join()).toContain('borrowed from AVHRR on MetOp-A');
});

describe("OBPG's latitude bands, in SYNTHETIC files", () => {
  const EDGES = [
    [-90, -20],
    [-20, 20],
    [20, 90],
  ];
  /** The constant is a tenth of the month, plus the number of the band. */
  const setFor = (month, band) => [month / 10 + band, 1, 0.1, 0.5, 0.04, 0.002, 0.0001];
  const each = (make) =>
    Array.from({ length: 12 }, (_, at) =>
      EDGES.map((edges, band) => make(at + 1, band, edges)),
    ).flat();
  const LINES = each((month, band, edges) =>
    ['AQUA', month, ...edges, ...setFor(month, band), 500].join(' '),
  );
  const recipeFor = (coefficients, retrieval = 'modis-nlsst') =>
    readRecipeFile(saved('recipe.json', JSON.stringify({ retrieval, coefficients })));

  async function asNetcdf() {
    const path = join(scratchFolder(), 'sst.nc');
    await writeNetcdf(path, {
      dimensions: { month: 12, latband: 3, coefficient: 7, latitude: 2 },
      attributes: { comment: 'SYNTHETIC' },
      variables: [
        {
          name: 'coefficients',
          dimensions: ['month', 'latband', 'coefficient'],
          values: Float32Array.from(each(setFor).flat()),
        },
        {
          name: 'latbands',
          dimensions: ['latband', 'latitude'],
          values: Float32Array.from(EDGES.flat()),
        },
      ],
    });
    return path;
  }

  test.each([
    ['text', async () => saved('sst.txt', `# SYNTHETIC\n${LINES.join('\n')}\n`)],
    ['netCDF', asNetcdf],
  ])('%s: the month and the band are chosen, and blended over 5°', async (_, write) => {
    const recipe = await recipeFor(await write());
    const pixel = {
      bt11: 293.15,
      bt12: 292.15,
      sensor_zenith: 60,
      scan_angle: -50,
      mirror_side: 1,
      sst_reference: 298.15,
    };
    const inJune = (values) =>
      probe({ ...pixel, ...values }, recipe, { timeMs: Date.UTC(2016, 5, 15) });
    const southK = 273.15 + 0.6 + 20 + 0.1 * 25 + 0.5 + 0.04 - 0.002 * 60 + 0.0001 * 3600;
    expect([-50, -21.25, 0, 20, 60].map((lat) => inJune({ lat }).values.sst_retrieved)).toEqual(
      [0, 0.25, 1, 1.5, 2].map((more) => expect.closeTo(southK + more, 3)),
    );
    // The first guess is held at 0 °C.
    const polar = inJune({ lat: -50, sst_reference: 271.5 });
    expect(polar.values.sst_retrieved).toBeCloseTo(southK - 2.5, 3);
    expect(polar.retrieval.terms.reduce((sum, term) => sum + term.contribution, 0)).toBeCloseTo(
      southK - 2.5,
      3,
    );
    expect(polar.assumptions.join()).toContain('has not met a real coefficient file');
  });

  test.each([
    ['a short line', LINES.with(4, 'AQUA 2 -20 20 1 2'), /sst.txt: line 5/],
    ['a fill', LINES.with(4, 'AQUA 2 -20 20 1 1 -32767 1 1 1 1 0'), /line 5 holds a fill/],
    ['a band left out', LINES.toSpliced(1, 1), /month 1 leave a gap.*-20°/],
    ['a band twice', [...LINES, LINES[0]], /twice/],
    ['two sensors', LINES.with(0, LINES[0].replace('AQUA', 'TERRA')), /TERRA and AQUA/],
  ])('%s is refused', async (_, lines, why) => {
    await expect(recipeFor(saved('sst.txt', lines.join('\n')))).rejects.toThrow(why);
  });

  test("another satellite's are refused", async () => {
    const recipe = await recipeFor(saved('sst.txt', LINES.join('\n')));
    const pixel = { bt11: 293, bt12: 292, sensor_zenith: 0, scan_angle: 0, mirror_side: 1 };
    expect(() => probe(pixel, recipe, { platform: 'Terra' })).toThrow(/Terra.*are for AQUA/);
  });

  test('the recipe must name the equation, and it must have as many terms', async () => {
    const path = await asNetcdf();
    await expect(recipeFor(path, null)).rejects.toThrow(/set "retrieval"/);
    await expect(recipeFor(path, 'viirs-nlsst')).rejects.toThrow(/7 coefficients.*has 6/);
  });
});
