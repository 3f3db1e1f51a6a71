/** Sun glint in kelvin, as a field of each infrared band and as a term of the clear sky. */
import { computedField } from '../../../shared/model/fields';
import { RADIANS_PER_DEGREE } from '../../../shared/model/units';
import { type ClearSky, glintField, type SimulatedRow } from '../../physics/infrared/clear-sky';
import { glintWarming, viewTransmittance } from '../../physics/infrared/sun-glint';
import { ASSUMED_WIND_MS } from '../../physics/infrared/tie-states';
import { firstGap, optionalValues, type Setting } from '../../physics/scene';
import type { FieldScene } from '../field-scene';

const ANGLES = ['sensor_zenith', 'solar_zenith', 'sensor_azimuth', 'solar_azimuth'];

export const GLINT_TERM: Setting = {
  key: 'model.glint',
  label: 'Model glint',
  standard: 0,
  options: { 0: 'left out', 1: 'included' },
};

export function hasGlint(scene: FieldScene): boolean {
  return ANGLES.every((name) => scene.has(name));
}

/** Without a simulation of the band, the air is taken to let all of the sunlight through. */
function glintRow(
  scene: FieldScene,
  band: string,
  row: number,
  clear?: SimulatedRow,
): Float32Array {
  const wavelengthUm = scene.field(band).wavelengthUm as number;
  const warming = glintWarming(wavelengthUm);
  const [view, sun, viewAzimuth, sunAzimuth] = ANGLES.map((name) => scene.values(name));
  const winds = optionalValues(scene, 'wind_speed');
  const baseK = scene.values(clear ? (scene.clearSky as ClearSky).guessField : band);
  return new Float32Array(scene.cols).map((_, col) => {
    const index = row * scene.cols + col;
    const geometry = {
      sensorZenithDeg: view[index],
      solarZenithDeg: sun[index],
      azimuthDifferenceDeg: viewAzimuth[index] - sunAzimuth[index],
      windMs: winds && winds[index] >= 0 ? winds[index] : ASSUMED_WIND_MS,
    };
    if (!clear) return warming(geometry, 1, baseK[index]);
    const upward = viewTransmittance(wavelengthUm, clear.perSst[col], clear.btK[col], baseK[index]);
    const paths =
      1 + Math.cos(view[index] * RADIANS_PER_DEGREE) / Math.cos(sun[index] * RADIANS_PER_DEGREE);
    return warming(geometry, upward ** paths, clear.btK[col]);
  });
}

/** Returns, by field name, what each rests on. */
export function addGlintFields(scene: FieldScene): Map<string, string> {
  const notes = new Map<string, string>();
  const { clearSky, rows, cols } = scene;
  if (!hasGlint(scene)) return notes;
  for (const { name: band, label, wavelengthUm } of [...scene.fields.values()]) {
    if (!wavelengthUm) continue;
    const simulated = clearSky?.bands.includes(band) ? clearSky : undefined;
    const compute = (): Float32Array => {
      const values = new Float32Array(rows * cols);
      for (let row = 0; row < rows; row++)
        values.set(glintRow(scene, band, row, simulated?.row(band, row)), row * cols);
      return values;
    };
    const info = {
      name: glintField(band),
      label: `${label.replace(/ temperature$/, '')} glint`,
      units: 'K',
      auxiliary: true,
    };
    scene.add(
      computedField(
        info,
        compute,
        (index) => firstGap(scene, [band, ...ANGLES], index) ?? 'no clear-sky simulation here',
      ),
    );
    const air = simulated
      ? 'through the simulated air'
      : 'as if there were no air, so it is an upper bound';
    notes.set(
      info.name,
      `Glint in kelvin is from Cox-Munk slopes, ${air}; the wind is ${ASSUMED_WIND_MS} m/s where none is given.`,
    );
  }
  return notes;
}

export function withGlint(scene: FieldScene, clearSky: ClearSky): ClearSky {
  return {
    ...clearSky,
    row(band, row, onlyCol) {
      const clear = clearSky.row(band, row, onlyCol);
      return {
        ...clear,
        btK: glintRow(scene, band, row, clear).map((kelvin, col) => clear.btK[col] + kelvin),
      };
    },
    assumptions: [
      ...clearSky.assumptions,
      'Sun glint from Cox-Munk slopes is added to that clear sky.',
    ],
  };
}
