/** How much of a change in the true SST a regression gives back. */
import { floats } from '../kernels/workspace';
import type { ClearSky, Scene } from '../physics/scene';
import { fieldsOf, type Regression } from './equation';
import { sumOverScene } from './regression';

/** Small beside the blend of two equations, and large beside the rounding of a 32-bit temperature. */
const STEP_K = 0.1;

export function bandsOf(form: Regression): string[] {
  return fieldsOf(form).filter((name) => name.startsWith('bt'));
}

/** The regression's SST, had the sea been warmer under the same air and with the same first guess. */
function overWarmerSea(form: Regression, scene: Scene, warmerK: number): Float32Array {
  const bands = bandsOf(form);

  function values(name: string): Float32Array {
    const observed = scene.values(name);
    if (!bands.includes(name)) return observed;
    const { perSst } = (scene.clearSky as ClearSky).simulate(scene, name);
    const shifted = floats(observed.length);
    for (let at = 0; at < shifted.length; at++) shifted[at] = observed[at] + warmerK * perSst[at];
    return shifted;
  }

  return sumOverScene(form, { rows: scene.rows, cols: scene.cols, values });
}

/** Σ (∂SST/∂T)(∂T/∂true SST) over the bands, as a central difference of the stated equation. */
export function regressionSensitivity(form: Regression, scene: Scene): Float32Array {
  const [warm, cold] = [STEP_K, -STEP_K].map((step) => overWarmerSea(form, scene, step));
  const referenceK = scene.values('sst_reference');
  const result = floats(warm.length);
  for (let at = 0; at < result.length; at++) {
    // Without a reference, the first guess is made from the bands, and would not stay the same.
    result[at] = Number.isNaN(referenceK[at]) ? Number.NaN : (warm[at] - cold[at]) / (2 * STEP_K);
  }
  return result;
}
