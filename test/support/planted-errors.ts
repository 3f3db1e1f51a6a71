/** SYNTHETIC infrared and microwave swaths and buoys over one sea, each with errors that a test knows. */
import { range } from 'd3-array';
import { randomLcg, randomNormal } from 'd3-random';
import { saved } from './samples';
import { image, writeL2p } from './write-scenes';

const SIZE = 60;
export const PLANTED_K = { insitu: 0.2, infrared: 0.3, microwave: 0.5, analysis: 0.4 };
const STEP_DEG = 0.4;
/** The infrared SST is off by this much, and its SSES say so. */
export const BIAS_K = -0.25;

const kelvin = (values) => ({ values, attributes: { units: 'kelvin' } });

/**
 * The infrared columns take levels 5, 5 and 3 in turn. Level 5's errors are as stated; level 3's
 * are 0.5 K colder and twice as wide. The SSES bias of pixel 0, 0 is fill. There is a buoy in each pixel.
 */
export async function plantErrors({ seed = 1, westDeg = -170, microwaveSeconds = 0 } = {}) {
  const normal = randomNormal.source(randomLcg(seed))();
  const [lat, lon] = [(row) => -12 + STEP_DEG * row, (_, col) => westDeg + STEP_DEG * col];
  const truth = (row, col) => 292 + 0.1 * row + Math.sin(col / 5);
  const noisy = (sd) => image(SIZE, SIZE, (row, col) => truth(row, col) + sd * normal());
  const isPoor = (col) => col % 3 === 2;
  const sst = image(SIZE, SIZE, (row, col) => {
    const error = PLANTED_K.infrared * normal();
    return truth(row, col) + BIAS_K + (isPoor(col) ? 2 * error - 0.5 : error);
  });
  const [analysis, microwaveK, buoysK] = ['analysis', 'microwave', 'insitu'].map((name) =>
    noisy(PLANTED_K[name]),
  );
  const infrared = await writeL2p(
    SIZE,
    SIZE,
    {
      lat,
      lon,
      sea_surface_temperature: kelvin(sst),
      quality_level: (_, col) => (isPoor(col) ? 3 : 5),
      dt_analysis: kelvin(sst.map((value, at) => value - analysis[at])),
      sses_bias: {
        values: image(SIZE, SIZE, (row, col) => (row + col === 0 ? -999 : BIAS_K)),
        attributes: { units: 'kelvin', _FillValue: Float32Array.of(-999) },
      },
      sses_standard_deviation: kelvin(image(SIZE, SIZE, () => PLANTED_K.infrared)),
    },
    { sensor: 'MODIS' },
  );
  const microwave = await writeL2p(
    SIZE,
    SIZE,
    {
      lat,
      lon,
      sea_surface_temperature: kelvin(microwaveK),
      quality_level: () => 5,
      sst_dtime: () => microwaveSeconds,
    },
    { sensor: 'AMSR2' },
  );
  const lines = range(SIZE * SIZE).map((at) => {
    const [row, col] = [Math.floor(at / SIZE), at % SIZE];
    return `2017-01-01T00:00Z,b${seed}-${at % 293},${lat(row)},${lon(row, col)},${buoysK[at]}`;
  });
  const buoys = saved('buoys.csv', ['time,platform,lat,lon,sst (K)', ...lines].join('\n'));
  return { infrared, microwave, buoys };
}
