/** The visible glint coefficient. */
import { extentOf } from '../../kernels/arrays';
import { floats } from '../../kernels/workspace';
import { type GlintView, glintCoefficient } from '../../physics/glint';
import { ASSUMED_WIND_MS } from '../../physics/infrared/tie-states';
import { optionalValues, type Scene } from '../../physics/scene';
import { SUNSET_DEG } from '../../physics/sun';
import { calculated } from './calculated';

export const GLINT_ANGLES = ['sensor_zenith', 'solar_zenith', 'sensor_azimuth', 'solar_azimuth'];

/** Returns a function that gives the view at each of the scene's pixels. */
export function glintViews(scene: Scene): (at: number) => GlintView {
  const [view, sun, viewAzimuth, sunAzimuth] = GLINT_ANGLES.map((name) => scene.values(name));
  const winds = optionalValues(scene, 'wind_speed');
  return (at) => ({
    sensorZenithDeg: view[at],
    solarZenithDeg: sun[at],
    azimuthDifferenceDeg: viewAzimuth[at] - sunAzimuth[at],
    windMs: winds && winds[at] >= 0 ? winds[at] : ASSUMED_WIND_MS,
  });
}

function coefficients(scene: Scene): Float32Array {
  const sun = scene.values('solar_zenith');
  const [{ least, gaps }, values] = [extentOf(sun), floats(sun.length)];
  // At night the other angles are not read.
  if (least >= SUNSET_DEG && gaps === 0) return values.fill(0);
  const viewAt = least < SUNSET_DEG ? glintViews(scene) : undefined;
  for (let at = 0; at < values.length; at++)
    values[at] = viewAt ? glintCoefficient(viewAt(at)) : 0 * sun[at];
  return values;
}

export const glint = calculated({
  name: 'glint',
  needs: GLINT_ANGLES,
  kept: true,
  compute: (_, scene) => coefficients(scene),
});
