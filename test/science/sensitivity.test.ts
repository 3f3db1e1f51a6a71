/** Sensitivity against finite differences of whole retrievals, and the cirrus bias of MTLS and OEM against SBDART. */
import { mean } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { standardAtmospheres } from '../../src/main/physics/cirrus/atmospheres';
import { MODELLED } from '../../src/main/physics/infrared/bands';
import { simulate } from '../../src/main/physics/infrared/model';
import { channelNamed } from '../../src/main/physics/infrared/trained';
import { Session } from '../../src/main/questions/session';
import { physicalCirrusBiasK } from '../../src/main/retrieval/cirrus-bias';
import { Solution, solveMtls } from '../../src/main/retrieval/inversion';
import { mtls, oem } from '../../src/main/retrieval/physical';
import { writeBiasedScene } from '../support/biased-scene';
import { memoryGranule, runOn } from '../support/memory-swath';
import { infraredTable } from '../support/reference-tables';
import { hasShared } from '../support/samples';
import { writeLidar } from '../support/write-scenes';

const [GUESS_K, ZENITH_DEG, PIXEL] = [300, 40, 24];
const secantOf = (deg) => 1 / Math.cos((deg * Math.PI) / 180);

/** The model is run in full for the true SST, so no derivative goes into the temperatures. */
function runOver(sstK, sensor, retrieval, solarZenithDeg = 120) {
  const names = Object.entries(MODELLED[sensor].channels);
  const known = {
    sst_reference: GUESS_K,
    sensor_zenith: ZENITH_DEG,
    solar_zenith: solarZenithDeg,
    tcwv: 40,
  };
  const blank = Object.fromEntries(names.map(([band]) => [band, 290]));
  const { channels, profile, view } = memoryGranule(
    { ...known, ...blank },
    { sensor },
  ).scene.clearSky.atmosphereAt(PIXEL);
  const bands = names.map(([band]) => [
    band,
    simulate([channels[band]], profile, { ...view, sstK })[0].btK,
  ]);
  const granule = memoryGranule({ ...known, ...Object.fromEntries(bands) }, { sensor });
  return runOn(granule, { retrieval, screen: 'none' });
}

const valueIn = (run, name) => run.field(name).pixel(PIXEL).value;

test.each([
  ['MODIS', 'modis-nlsst', 120],
  ['MODIS', 'modis-sst4', 120],
  ['VIIRS', 'viirs-nlsst', 40],
  ['AVHRR', 'avhrr-triple', 120],
  ['VIRS', 'virs-wvsst1', 40],
  ['MODIS', 'oem', 120],
  ['VIIRS', 'oem', 40],
  ['MODIS', 'mtls', 120],
])('%s, %s: the sensitivity is the change that a warmer sea makes', (sensor, retrieval, sunDeg) => {
  const [cold, middle, warm] = [0.1, 0.2, 0.3].map((stepK) =>
    runOver(GUESS_K + stepK, sensor, retrieval, sunDeg),
  );
  const slope = (valueIn(warm, 'sst_retrieved') - valueIn(cold, 'sst_retrieved')) / 0.2;
  expect(valueIn(middle, 'sst_sensitivity')).toBeCloseTo(slope, 2);
});

test("MTLS's is the finite difference with λ held, where λ matters", () => {
  const problemAt = (warmerK) => ({
    perSst: [0.55, 0.45],
    perLnVapour: [-1.6, -2.2],
    departures: [0.3 + 0.55 * warmerK, -0.4 + 0.45 * warmerK],
  });
  const { sstK, lambda, sensitivity } = solveMtls(problemAt(0), 1, new Solution());
  expect(sensitivity).toBeLessThan(0.5);
  expect(solveMtls(problemAt(1), 1, new Solution(), lambda).sstK - sstK).toBeCloseTo(
    sensitivity,
    8,
  );
});

test("a regression's is left out of info and probe, and needs a reference", () => {
  const names = (fields) => fields.map(({ name }) => name);
  expect(names(runOver(GUESS_K, 'VIIRS', 'viirs-nlsst').mainFields())).not.toContain(
    'sst_sensitivity',
  );
  const bare = runOn(memoryGranule({ bt11: 295, bt12: 294, sensor_zenith: 10 }));
  expect(names(bare.fields())).not.toContain('sst_sensitivity');
});

describe('the cirrus bias of MTLS and OEM', () => {
  test.each(['mtls', 'oem'])(
    '%s: a pixel under the lidar has one, which corrects its SST',
    async (retrieval) => {
      const layers = [{ top: 14, celsius: -65, depth: 0.1 }];
      const lidar = await writeLidar([
        { lat: -3, lon: -144, layers },
        { lat: -2, lon: -144 },
      ]);
      const [swath, reference] = await writeBiasedScene();
      const session = await Session.open([swath, reference, lidar]);
      const [cirrus, clear] = [5, 10].map((row) => session.probe({ retrieval }, row, 30).values);
      session.close();
      expect(Math.abs(cirrus.cirrus_bias)).toBeGreaterThan(0.05);
      expect(cirrus.sst_corrected).toBeCloseTo(cirrus.sst_retrieved + cirrus.cirrus_bias, 3);
      expect(clear.cirrus_bias).toBe(0);
    },
  );

  const cases = ['MODIS', 'VIIRS'].flatMap((sensor) =>
    [mtls, oem].flatMap((retrieval) =>
      [120, 40].map((sunDeg) => [sensor, retrieval.id, sunDeg, retrieval]),
    ),
  );
  test.skipIf(!hasShared).each(cases)(
    "%s, %s, sun at %d°: it is the error that SBDART's cloudy temperatures give (needs the tables)",
    (sensor, id, solarZenithDeg, retrieval) => {
      const { scene } = runOver(GUESS_K, sensor, id);
      const step = retrieval.stepFor(scene);
      const clears = infraredTable('cirrus_clear.csv');
      const clouds = infraredTable('cirrus_random.csv').filter(
        (row) => row.ice_model === 'yang_mix' && row.tau_vis <= 0.3,
      );
      const outcomes = clouds.map((row) => {
        const air = standardAtmospheres()[row.atmosphere];
        const clear = clears.find(
          (one) => one.atmosphere === row.atmosphere && one.zenith_deg === row.zenith_deg,
        );
        const view = { sstK: air.sstK, secant: secantOf(row.zenith_deg), windMs: 5 };
        const observed = Object.fromEntries(
          Object.entries(MODELLED[sensor].channels).map(([band, name]) => [
            band,
            {
              ...simulate([channelNamed(name)], air.profile, view)[0],
              departureK: row[name] - clear[name],
            },
          ]),
        );
        const sea = { ...air, zenithDeg: row.zenith_deg, solarZenithDeg };
        const cloud = {
          opticalDepth: row.tau_vis,
          temperatureK: row.t_cloud_k,
          radiusUm: row.reff_um,
        };
        const trueK = -step(observed, solarZenithDeg);
        return { trueK, errorK: physicalCirrusBiasK(step, observed, sensor, sea, [cloud]) - trueK };
      });
      const rms = (key) => Math.sqrt(mean(outcomes, (one) => one[key] ** 2));
      console.log(
        `${sensor} ${id} ${solarZenithDeg}°: ${clouds.length} clouds, bias ${rms('trueK').toFixed(2)} K rms, error ${rms('errorK').toFixed(3)} K`,
      );
      expect(rms('errorK')).toBeLessThan(0.2);
    },
  );
});
