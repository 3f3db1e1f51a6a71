/** The fields that follow from a clear sky. */
import { floats } from '../../kernels/workspace';
import type { BandState, ClearSky, Scene } from '../scene';

/** The scene's field that holds the measured water vapour, or else the clear sky's. */
export const VAPOUR_GUESS = 'vapour_guess';

/** The words of an assumption that no longer hold once a recipe corrects the simulation. */
export const UNCORRECTED = " or correction for a real instrument's bias";

export function departureField(band: string): string {
  return `${band}_departure`;
}

export function glintField(band: string): string {
  return `${band}_glint`;
}

/** Returns a function of a pixel, which gives the bands that have a departure there. */
export function bandStates(scene: Scene): (index: number) => Record<string, BandState> {
  const clearSky = scene.clearSky as ClearSky;
  const columns = clearSky.bands
    .filter((band) => scene.has(band))
    .map((band) => ({ band, observedK: scene.values(band), ...clearSky.simulate(scene, band) }));
  return (index) => {
    const states: Record<string, BandState> = {};
    for (const { band, observedK, btK, perSst, perLnVapour } of columns) {
      const departureK = observedK[index] - btK[index];
      if (Number.isNaN(departureK)) continue;
      states[band] = { departureK, perSst: perSst[index], perLnVapour: perLnVapour[index] };
    }
    return states;
  };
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
