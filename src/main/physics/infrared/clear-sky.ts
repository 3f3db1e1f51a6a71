/** The fields that follow from a clear sky. */
import { floats } from '../../kernels/workspace';
import type { ClearSky, Scene } from '../scene';

/** The scene's field that holds the measured water vapour, or else the clear sky's. */
export const VAPOUR_GUESS = 'vapour_guess';

export function departureField(band: string): string {
  return `${band}_departure`;
}

export function glintField(band: string): string {
  return `${band}_glint`;
}

/** Something that follows from a band's observed and simulated values, at every pixel. */
export function mapBand(
  scene: Scene,
  band: string,
  compute: (departureK: number, perSst: number, perLnVapour: number, index: number) => number,
): Float32Array {
  const observed = scene.values(band);
  const { btK, perSst, perLnVapour } = (scene.clearSky as ClearSky).simulate(scene, band);
  const result = floats(observed.length);
  for (let at = 0; at < result.length; at++)
    result[at] = compute(observed[at] - btK[at], perSst[at], perLnVapour[at], at);
  return result;
}
