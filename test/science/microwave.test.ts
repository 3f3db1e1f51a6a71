import { mean, range } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { simulatedCases } from '../../scripts/microwave/states';
import { coastDistanceKm, coastDistances } from '../../src/main/collocation/coast-distance';
import { PointTree } from '../../src/main/collocation/point-tree';
import { microwaveTemperatures } from '../../src/main/physics/microwave/forward';
import { Session } from '../../src/main/questions/session';
import { SHIPPED_SETS } from '../../src/main/retrieval/microwave/mw-regression';
import { Estimator } from '../../src/main/retrieval/microwave/optimal-estimation';
import { SST_TERM_NAMES, TwoStep } from '../../src/main/retrieval/microwave/two-step';
import { distanceKm, toVector, toVectors, vectorAt } from '../../src/shared/model/sphere';
import { DMI_CASES, writeAmsre, writeWeather } from '../support/microwave-scenes';
import { image } from '../support/write-scenes';

const RADIANS = Math.PI / 180;

test('the forward model gives the worked temperatures', () => {
  const state = {
    sstK: 288,
    windMs: 7,
    vapourMm: 20,
    cloudMm: 0.05,
    incidenceDeg: 55,
    salinity: 35,
  };
  const expected = [
    164.121, 79.962, 168.883, 84.812, 189.984, 115.074, 214.526, 157.19, 214.187, 147.193,
  ];
  expect([...microwaveTemperatures(state)]).toEqual(
    expected.map((kelvin) => expect.closeTo(kelvin, 2.9)),
  );
});

test.each(DMI_CASES)('optimal estimation reproduces the case at $incidence°', (one) => {
  const estimator = new Estimator();
  estimator.observedK.set(one.tb);
  estimator.prior.set(one.prior);
  estimator.incidenceDeg = one.incidence;
  estimator.solve();
  expect([...estimator.state]).toEqual(one.solution.map((value) => expect.closeTo(value, 2.7)));
  expect(estimator).toMatchObject({
    steps: one.steps,
    converged: true,
    rmseK: expect.closeTo(one.rmse, 2.7),
    sensitivity: expect.closeTo(one.sensitivity, 2.7),
  });
});

describe('the two-step regression', () => {
  const terms = new Float64Array(SST_TERM_NAMES.length);

  test('blends the sets of the nodes around its first guesses', () => {
    const constant = (value, size = 31) => [value, ...Array(size - 1).fill(0)];
    const model = new TwoStep({
      wind: constant(4.25, 22),
      'wind 4': constant(4, 22),
      'wind 5': constant(6, 22),
      sst: constant(0),
      'lat 10 ascending': constant(20),
      'lat 12 ascending': constant(22),
      'sst 20 wind 4': constant(10),
      'sst 20 wind 6': constant(14),
      'sst 22 wind 4': constant(20),
      'sst 22 wind 6': constant(24),
    });
    const observation = {
      temperaturesK: DMI_CASES[0].tb,
      incidenceDeg: 55,
      latDeg: 11,
      ascending: 1,
    };
    // The wind is 4.5 and the first SST 21: a quarter of the way in wind, and half in SST.
    expect(model.sstK(observation, terms)).toBeCloseTo(273.15 + 16, 6);
    expect(model.sstK({ ...observation, ascending: 0 }, terms)).toBeCloseTo(273.15, 6);
  });

  test('on simulated cases that it was not trained on, its error is about its stated uncertainty', () => {
    const model = new TwoStep(SHIPPED_SETS);
    const results = simulatedCases(5000, 0.77, true).map((one) => {
      const sstK = model.sstK(one, terms);
      return {
        error: sstK - one.sstK,
        stated: Math.hypot(...model.uncertaintiesK(sstK, model.windMs(terms), one)),
      };
    });
    const [rms, stated] = ['error', 'stated'].map((name) =>
      Math.sqrt(mean(results, (one) => one[name] ** 2)),
    );
    console.log(`mw-regression, simulated: rms ${rms.toFixed(3)} K, stated ${stated.toFixed(3)} K`);

    expect(stated / rms).toBeCloseTo(1, 0.6);
  });

  test('on measured AMSR-E temperatures, it is near the worked solutions', () => {
    const model = new TwoStep(SHIPPED_SETS);
    const errors = DMI_CASES.map(
      ({ tb, incidence, solution }, at) =>
        model.sstK(
          { temperaturesK: tb, incidenceDeg: incidence, latDeg: [10, 35, 30][at] },
          terms,
        ) - solution[3],
    );
    console.log(
      'mw-regression minus OE on the three cases:',
      errors.map((error) => error.toFixed(2)).join(', '),
    );
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1);
  });
});

describe('the screen', () => {
  const [, , clear] = DMI_CASES;

  async function failures(change, weather = clear.prior) {
    const swath = await writeAmsre(1, 1, () => ({ lat: -30, lon: -120, ...clear, ...change }));
    const probe = (await Session.open([swath, await writeWeather(weather)])).probe({}, 0, 0);
    return [
      probe.values.quality,
      ...probe.tests.filter(({ outcome }) => outcome === 'failed').map(({ id }) => id),
    ];
  }

  test.each([
    ['open sea', {}, [5]],
    ['a wild channel', { tb: clear.tb.with(0, 321) }, [1, 'TBRANGE']],
    ['H above V', { tb: clear.tb.with(9, 218) }, [1, 'POLARISATION']],
    ['rain', { tb: clear.tb.with(4, 241) }, [1, 'RAIN', 'RMSETB']],
    ['Kansas', { lat: 38, lon: -98 }, [1, 'LAND', 'COAST']],
    ['20 km off Easter Island', { lat: -27.35, lon: -109.35 }, [2, 'COAST']],
    ['ice', { lat: 86 }, [1, 'ICE']],
    ['the North Sea oil fields', { lat: 60, lon: 2 }, [1, 'RFI']],
  ])('%s', async (_, change, expected) => {
    const found = await failures(change);
    expect(change.tb ? found : found.toSorted()).toEqual(
      change.tb ? expect.arrayContaining(expected) : expected.toSorted(),
    );
  });

  test('wind over 20 m/s', async () => {
    expect(await failures({}, clear.prior.with(0, 21))).toContain('HIGHWIND');
  });

  test('glint, the geostationary reflection and the pass follow from a conical scan', async () => {
    // Flying north at noon on the date line, under a Sun at 23° S. Column 20 looks straight back.
    const arc = 830 / 6371;
    const pixelAt = (row, col) => {
      const [from, bearing] = [
        (39.45 + 0.09 * (row - 5)) * RADIANS,
        (180 + 3 * (col - 20)) * RADIANS,
      ];
      const lat = Math.asin(
        Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing),
      );
      const east = Math.asin((Math.sin(bearing) * Math.sin(arc)) / Math.cos(lat));
      return { ...clear, incidence: 55, lat: lat / RADIANS, lon: -179.1 + east / RADIANS };
    };
    const session = await Session.open([
      await writeAmsre(11, 41, pixelAt),
      await writeWeather(clear.prior),
    ]);
    const at = (name) =>
      session
        .run({})
        .field(name)
        .pixel(5 * 41 + 20).value;
    expect(at('glint_angle')).toBeLessThan(0.3);
    expect(at('ascending')).toBe(1);
    // The ray leaves at 55° from the vertical, and spans 55° − asin(6371 / 42164 × sin 55°) = 47.89° of latitude.
    expect([at('reflection_lat'), at('reflection_lon')]).toEqual([
      expect.closeTo(at('lat') - 47.89, 1),
      expect.closeTo(-179.1, 1),
    ]);
    expect(at('relative_wind_direction')).toBeCloseTo(270, 0);
    expect(session.probe({}, 5, 20).tests.find(({ id }) => id === 'MWGLINT').outcome).toBe(
      'failed',
    );
  });
});

describe('distance to land', () => {
  test('the tree equals brute force', () => {
    const places = range(3000).map((at) => toVector(((at * 37.7) % 180) - 90, (at * 101.3) % 360));
    const tree = new PointTree(Float32Array.from(places.flat()));
    for (const point of range(200).map((at) => toVector(((at * 53.1) % 180) - 90, at * 17.9))) {
      const expected = Math.min(...places.map((place) => distanceKm(point, place)));
      expect(distanceKm(point, tree.nearest(point))).toBeCloseTo(expected, 2);
    }
  });

  test('Point Nemo is its published 2,688 km from land', () => {
    expect(Math.abs(coastDistanceKm(toVector(-48.8767, -123.3933)) - 2688)).toBeLessThan(10);
  });

  test('over a swath among islands, the short cut is within 1 km of a search at every pixel', () => {
    const vectors = toVectors(
      image(200, 200, (row) => -19 + row / 70),
      image(200, 200, (_, col) => 178.5 + col / 70),
    );
    const distanceAt = coastDistances(vectors, 200, 200);
    const errors = range(200 * 200).map(
      (index) => distanceAt(index) - coastDistanceKm(vectorAt(vectors, index)),
    );
    expect(errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0)).toBeLessThan(1);
  });
});
