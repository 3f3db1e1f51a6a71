import { describe, expect, test } from 'vitest';
import { angularBins, fitClouds } from '../../src/main/analysis/angular';
import { betweenImages, geostationaryFootprint } from '../../src/main/collocation/geostationary';
import { spreadSonde } from '../../src/main/collocation/spread-sonde';
import { aircraftView } from '../../src/main/physics/aircraft';
import { glintWarming } from '../../src/main/physics/infrared/sun-glint';
import {
  aspectFromShadow,
  clearLineOfSight,
  cloudEffectK,
  condensationLevel,
} from '../../src/shared/model/broken-cloud';
import { toLatLon, toVector } from '../../src/shared/model/sphere';

const RAD = Math.PI / 180;
const CONTRAST = { surfaceK: 297.8, cloudK: 293.6, wavenumberPerCm: 900.65 };

// Worked by a separate program from eq. 10: 0°, 15°, 30°, 45° and 60°, then the clear share at 45°.
test.each([
  ['semi-ellipsoid', 0.05, 0.8, [0.2065, 0.2154, 0.2428, 0.2949, 0.3979], 0.92864],
  ['semi-ellipsoid', 0.05, 1, [0.2065, 0.2201, 0.2593, 0.3291, 0.4607], 0.92036],
  ['semi-ellipsoid', 0.1, 0.8, [0.4134, 0.4306, 0.4837, 0.5836, 0.7771], 0.85892],
  ['semi-ellipsoid', 0.1, 1, [0.4134, 0.4397, 0.5156, 0.6486, 0.8924], 0.84326],
  ['ellipsoid', 0.1, 1, [0.4134, 0.4272, 0.4737, 0.5727, 0.7867], 0.86157],
  ['trapezoid', 0.1, 1, [0.4134, 0.5172, 0.6336, 0.7867, 1.0367], 0.81],
])('%s clouds, fraction %f and aspect %f', (shape, fraction, aspect, effectsK, clear45) => {
  const clouds = { shape, fraction, aspect, tiltDeg: 0 };
  expect(clearLineOfSight(clouds, -45)).toBeCloseTo(clear45, 5);
  for (const [step, effectK] of effectsK.entries())
    expect(cloudEffectK(clearLineOfSight(clouds, 15 * step), CONTRAST)).toBeCloseTo(effectK, 4);
});

test.each([
  ['semi-ellipsoid', 0, [0.7586, 1.0402]],
  ['ellipsoid', 0, [1.0242, 1.37]],
  ['trapezoid', 0, [0.3194, 0.536]],
  ['trapezoid', 33.75, [null, null]],
])("the paper's shadows, as a %s tilted %f°", (shape, tiltDeg, expected) => {
  const aspects = [0.3, 0.4].map((widthKm) =>
    aspectFromShadow(
      { shape, tiltDeg },
      { widthKm, baseKm: 0.26, visible: 0.8, solarZenithDeg: 34 },
    ),
  );
  expect(aspects).toEqual(expected.map((one) => one && expect.closeTo(one, 4)));
});

test.each([
  [23, 20.92, 293.58],
  [25, 20, 291.99],
  [30, 15, 284.81],
])('air of %f °C with dew point %f condenses at %f K', (airC, dewC, expectedK) => {
  const level = condensationLevel(airC + 273.15, dewC + 273.15);
  expect(level.temperature).toBeCloseTo(expectedK, 2);
  expect(level.height_km).toBeCloseTo(0.125 * (airC - dewC), 6);
});

describe('an aircraft', () => {
  const level = { scanDeg: 45, rollDeg: 0, pitchDeg: 0, headingDeg: 0, altitudeKm: 17 };

  test('sees the sea at a slightly steeper angle, to its right', () => {
    const view = aircraftView(level);
    expect(view.zenithDeg).toBeCloseTo(45.153, 3);
    expect(view.bearingDeg).toBeCloseTo(90, 6);
    expect(view.groundKm).toBeCloseTo(17, 1);
  });

  test('turns its view with roll and pitch', () => {
    expect(aircraftView({ ...level, rollDeg: 45 }).zenithDeg).toBeCloseTo(0, 5);
    // cos 45° × cos 45° is cos 60°.
    expect(aircraftView({ ...level, scanDeg: -45, pitchDeg: 45 }).nadirDeg).toBeCloseTo(-60, 6);
    expect(aircraftView({ ...level, rollDeg: -50 }).zenithDeg).toBeNaN();
  });
});

test('glint at 963.5 cm⁻¹ is hundredths of a kelvin, as worked by hand for a level facet', () => {
  const planck = (kelvin) => 1 / Math.expm1((1.438777 * 963.5) / kelvin);
  const reflectance = (0.193 ** 2 + 0.062 ** 2) / (2.193 ** 2 + 0.062 ** 2);
  const warming = (windMs, azimuthDifferenceDeg, zenith) =>
    glintWarming(1e4 / 963.5)(
      { sensorZenithDeg: zenith, solarZenithDeg: zenith, azimuthDifferenceDeg, windMs },
      0.6,
      296,
    );
  for (const windMs of [1, 6]) {
    const slopes = 0.003 + 0.00512 * 1.0206 * windMs;
    const added = (0.6 * 6.8e-5 * planck(5050) * reflectance) / (4 * Math.PI * slopes);
    expect(warming(windMs, 180, 0)).toBeCloseTo(added / (planck(296.5) - planck(295.5)), 3);
    console.log(
      `Glint at 963.5 cm⁻¹, 20° and ${windMs} m/s: ${warming(windMs, 180, 20).toFixed(3)} K`,
    );
  }
  expect(warming(6, 0, 30)).toBeLessThan(1e-4);
});

test('a sonde is carried by the change in the model, and topped by it', () => {
  const levels = (rows) =>
    rows.map(([pressureHpa, temperatureK, vapourGPerKg]) => ({
      pressureHpa,
      temperatureK,
      vapourGPerKg,
    }));
  const sonde = levels([
    [500, 265, 1],
    [750, 283, 6],
    [1000, 296, 14],
  ]);
  const there = levels([
    [200, 218, 0],
    [500, 266, 3],
    [1000, 297, 12],
  ]);
  const here = levels([
    [200, 219, 0],
    [500, 267, 1],
    [1000, 300, 14],
  ]);
  expect(spreadSonde(sonde, there, here)).toEqual(
    levels([
      [200, 219, 0],
      [500, 266, 0],
      [750, 285, 6],
      [1000, 299, 16],
    ]),
  );
});

test('a geostationary imager puts a cloud further from itself, by height × tan zenith', () => {
  const zenith = Math.atan2(Math.sin(40 * RAD), Math.cos(40 * RAD) - 6371 / 42164);
  const { lat, lon } = toLatLon(geostationaryFootprint(toVector(40, -75), 2, -75));
  expect((lat - 40) * RAD * 6371).toBeCloseTo(2 * Math.tan(zenith), 2);
  expect(lon).toBeCloseTo(-75, 6);
  expect(geostationaryFootprint(toVector(0, 105), 2, -75)[0]).toBeNaN();
});

test('images are blended in time, but not across a long gap', () => {
  const at = (minutes) =>
    betweenImages(
      [0, 30, 240].map((one) => one * 60_000),
      (image) => [1, 4, 9][image],
      minutes * 60_000,
    );
  expect([-40, -10, 10, 50, 120, 220].map(at)).toEqual([Number.NaN, 1, 2, 4, Number.NaN, 9]);
});

describe('the double difference', () => {
  const sample = (rows) => ({
    zenithDeg: Float32Array.from(rows, ([deg]) => deg),
    differenceK: Float32Array.from(rows, ([, kelvin]) => kelvin),
  });

  test('is of the means, and its error adds those of both classes', () => {
    const [bin] = angularBins(
      sample([
        [-2, 0],
        [1, 1],
        [3, 2],
      ]),
      sample([
        [0, 2],
        [2, 6],
      ]),
      7.5,
    );
    expect(bin).toMatchObject({ zenith: 0, double_difference: 3 });
    expect(bin.stderr).toBeCloseTo(Math.sqrt(1 / 3 + 8 / 2), 6);
  });

  const fitTo = (rows, stderr) =>
    fitClouds(
      rows.map(([mean_zenith, double_difference]) => ({
        mean_zenith,
        double_difference,
        stderr,
        transmitted: 1,
      })),
      { shape: 'semi-ellipsoid', tiltDeg: 0 },
      CONTRAST,
    );

  test('of the worked table gives back its clouds', () => {
    const fit = fitTo(
      [
        [0, 0.2065],
        [15, 0.2154],
        [30, 0.2428],
        [45, 0.2949],
        [60, 0.3979],
      ],
      0.002,
    );
    expect(fit.fraction.value).toBeCloseTo(0.05, 3);
    expect(fit.aspect.value).toBeCloseTo(0.8, 2);
    expect(fit.separable).toBe(true);
  });

  test('near nadir alone cannot separate fraction from shape', () => {
    expect(
      fitTo(
        [
          [0, 0.21],
          [5, 0.2],
          [10, 0.21],
          [15, 0.22],
        ],
        0.03,
      ).separable,
    ).toBe(false);
  });
});
