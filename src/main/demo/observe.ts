/** Flies the demo's MODIS over its world. */

import { randomLcg, randomNormal } from 'd3-random';
import { subtract, toLatLon, toVectors } from '../../shared/model/sphere';
import { RADIANS_PER_DEGREE } from '../../shared/model/units';
import { coastDistances } from '../collocation/coast-distance';
import { coastlineLandMask } from '../collocation/land-mask';
import { bandRadiance } from '../physics/planck';
import { azimuthDeg, sunDirection, zenithDeg } from '../physics/sun';
import { ROWS_PER_SCAN } from '../products/modis/metadata';
import { COLS, columnView, groundPoint, ROWS, scanMiddleKm, timeAbreastMs } from './orbit';
import { DEMO_BANDS, topOfAtmosphereRadiance } from './radiances';
import { plantedErrorK, seaTemperatureK, skyAt } from './world';

const PIXELS = ROWS * COLS;
const NIGHT_LAND_COOLING_K = 5;
/** About 0.01 K at 11 µm. */
const NOISE_COUNTS = 3;
const NOISE_TABLE_SIZE = 100_003;
const DEAD_DETECTOR = 65531;

export type Geometry = Record<
  'Latitude' | 'Longitude' | 'SensorZenith' | 'SensorAzimuth' | 'SolarZenith' | 'SolarAzimuth',
  Float32Array
>;

export interface Observation {
  geometry: Geometry;
  land: Float32Array;
  /** Band × row × column. */
  counts: Uint16Array;
  scales: Float32Array;
  offsets: Float32Array;
}

function flyGeometry(): Geometry {
  const image = (): Float32Array => new Float32Array(PIXELS);
  const geometry = {
    Latitude: image(),
    Longitude: image(),
    SensorZenith: image(),
    SensorAzimuth: image(),
    SolarZenith: image(),
    SolarAzimuth: image(),
  };
  const views = Array.from({ length: COLS }, (_, col) => columnView(col));
  for (let row = 0; row < ROWS; row++) {
    const middleKm = scanMiddleKm(Math.floor(row / ROWS_PER_SCAN));
    const detectorSteps = (row % ROWS_PER_SCAN) - (ROWS_PER_SCAN - 1) / 2;
    const nadir = groundPoint(middleKm, 0);
    const sun = sunDirection(timeAbreastMs(middleKm));
    for (const [col, view] of views.entries()) {
      const index = row * COLS + col;
      const point = groundPoint(middleKm + detectorSteps * view.detectorStepKm, view.acrossKm);
      const { lat, lon } = toLatLon(point);
      geometry.Latitude[index] = lat;
      geometry.Longitude[index] = lon;
      geometry.SensorZenith[index] = view.zenithDeg;
      geometry.SensorAzimuth[index] = azimuthDeg(point, subtract(nadir, point));
      geometry.SolarZenith[index] = zenithDeg(point, sun);
      geometry.SolarAzimuth[index] = azimuthDeg(point, sun);
    }
  }
  return geometry;
}

export function observe(): Observation {
  const geometry = flyGeometry();
  const land = coastlineLandMask(geometry.Latitude, geometry.Longitude);
  const toCoastKm = coastDistances(toVectors(geometry.Latitude, geometry.Longitude), ROWS, COLS);
  const scales = Float32Array.from(
    DEMO_BANDS,
    ({ constants }) => bandRadiance(constants, 330) / 30_000,
  );
  const offsets = scales.map(() => 2035.9332);
  const noise = Float32Array.from(
    { length: NOISE_TABLE_SIZE },
    randomNormal.source(randomLcg(0.5))(0, NOISE_COUNTS),
  );
  const counts = new Uint16Array(DEMO_BANDS.length * PIXELS);

  for (let index = 0; index < PIXELS; index++) {
    const place = { lat: geometry.Latitude[index], lon: geometry.Longitude[index] };
    const surfaceK = seaTemperatureK(place, 1) - land[index] * NIGHT_LAND_COOLING_K;
    const sky = skyAt(place);
    const errorK = land[index] ? 0 : plantedErrorK(place, toCoastKm(index));
    const airMass = 1 / Math.cos(geometry.SensorZenith[index] * RADIANS_PER_DEGREE);
    for (let band = 0; band < DEMO_BANDS.length; band++) {
      const at = band * PIXELS + index;
      const radiance = topOfAtmosphereRadiance(DEMO_BANDS[band], surfaceK, sky, airMass, errorK);
      counts[at] = Math.round(
        radiance / scales[band] + offsets[band] + noise[at % NOISE_TABLE_SIZE],
      );
    }
  }

  // One dead detector in band 36 shows how the inspector explains a missing value.
  const band36 = counts.subarray(-PIXELS);
  for (let row = 4; row < ROWS; row += ROWS_PER_SCAN)
    band36.fill(DEAD_DETECTOR, row * COLS, (row + 1) * COLS);
  return { geometry, land, counts, scales, offsets };
}
