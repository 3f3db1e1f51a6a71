/** A SYNTHETIC VIIRS swath with a planted bias in each band, and a simulation file of the unbiased sky. */
import { writeL2p, writeL4, writeSimulation } from './write-scenes';

export const [ROWS, COLS] = [40, 61];
export const GUESS_K = 298;
/** The temperature over a sea of 299 K, and its derivatives by SST and by ln(water vapour). */
const BANDS = { bt37: [297, 0.9, -0.5], bt11: [295.9, 0.6, -3], bt12: [295.5, 0.5, -4] };

/** Of 1, s and s², where s = sec θ − 1. The first half of the rows is at night. */
export const PLANTED = {
  night: { bt37: [0.3, 0.2, 0], bt11: [-0.4, 0.5, 0.2], bt12: [0.1, -0.6, 0.3] },
  day: { bt37: [2.5, -1, 0], bt11: [-0.2, 0.5, 0.2], bt12: [0.25, -0.6, 0.3] },
};

const lightOf = (row) => (row < ROWS / 2 ? 'night' : 'day');
export const latOf = (row) => -4 + 0.2 * row;
export const lonOf = (col) => -150 + 0.2 * col;
export const zenithOf = (col) => 2 * Math.abs(col - 30);

export function plantedK(light, band, zenithDeg) {
  const s = 1 / Math.cos((zenithDeg * Math.PI) / 180) - 1;
  const [a, b, c] = PLANTED[light][band];
  return a + b * s + c * s * s;
}

/** `anomalyK` is the true SST minus the reference; the producer's SST is the true one. */
export async function writeBiasedScene({
  anomalyK = (_row, _col) => 0,
  extraK = (_row, _col) => 0,
  attributes = {},
  variables = {},
} = {}) {
  const observed = (band) => (row, col) => {
    const [kelvin, perSst] = BANDS[band];
    const biasK = plantedK(lightOf(row), band, zenithOf(col)) + extraK(row, col);
    return kelvin + perSst * (anomalyK(row, col) - 1) + biasK;
  };
  const swath = await writeL2p(
    ROWS,
    COLS,
    {
      lat: latOf,
      lon: (_, col) => lonOf(col),
      sea_surface_temperature: (row, col) => GUESS_K + anomalyK(row, col),
      quality_level: () => 5,
      brightness_temperature_4um: observed('bt37'),
      brightness_temperature_11um: observed('bt11'),
      brightness_temperature_12um: observed('bt12'),
      satellite_zenith_angle: (_, col) => zenithOf(col),
      solar_zenith_angle: (row) => (lightOf(row) === 'night' ? 120 : 40),
      ...variables,
    },
    { sensor: 'VIIRS', platform: 'NPP', ...attributes },
  );
  const reference = await writeL4([-30, 30], [-160, -130], () => GUESS_K);
  return [swath, reference, await writeSimulation(ROWS, COLS, BANDS)];
}
