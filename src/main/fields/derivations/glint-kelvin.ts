/** Sun glint in kelvin, as a field of each infrared band and as a term of the clear sky. */
import { RADIANS_PER_DEGREE } from '../../../shared/model/units';
import { floats } from '../../kernels/workspace';
import { glintField } from '../../physics/infrared/clear-sky';
import { glintWarming, viewTransmittance } from '../../physics/infrared/sun-glint';
import { ASSUMED_WIND_MS } from '../../physics/infrared/tie-states';
import {
  type ClearSky,
  type Fields,
  firstGap,
  type Scene,
  type Setting,
  type Simulated,
} from '../../physics/scene';
import { type Derivation, derivation } from '../graph/derivation';
import type { FieldGraph } from '../graph/field-graph';
import type { FileContext } from './context';
import { GLINT_ANGLES, glintViews } from './glint';

export const GLINT_TERM: Setting = {
  key: 'model.glint',
  label: 'Model glint',
  standard: 0,
  options: { 0: 'left out', 1: 'included' },
};

export function hasGlint(scene: Fields): boolean {
  return GLINT_ANGLES.every((name) => scene.has(name));
}

/** Without a simulation of the band, the air is taken to let all of the sunlight through. */
function warmingK(
  scene: Scene,
  band: string,
  wavelengthUm: number,
  clearSky?: ClearSky,
): Float32Array {
  const [warming, viewAt] = [glintWarming(wavelengthUm), glintViews(scene)];
  const clear = clearSky?.simulate(scene, band);
  const baseK = scene.values(clearSky?.guessField ?? band);

  function valueAt(at: number): number {
    const view = viewAt(at);
    if (!clear) return warming(view, 1, baseK[at]);
    const upward = viewTransmittance(wavelengthUm, clear.perSst[at], clear.btK[at], baseK[at]);
    const cosView = Math.cos(view.sensorZenithDeg * RADIANS_PER_DEGREE);
    const paths = 1 + cosView / Math.cos(view.solarZenithDeg * RADIANS_PER_DEGREE);
    return warming(view, upward ** paths, clear.btK[at]);
  }

  const values = floats(baseK.length);
  for (let at = 0; at < values.length; at++) values[at] = valueAt(at);
  return values;
}

export function kelvinGlintFields({ scene: graph }: FileContext): Derivation[] {
  return [...graph.fields.values()].flatMap(({ name: band, label, wavelengthUm }) => {
    if (!wavelengthUm) return [];
    const simulated = graph.clearSky?.bands.includes(band) ? graph.clearSky : undefined;
    const air = simulated
      ? 'through the simulated air'
      : 'as if there were no air, so it is an upper bound';
    return derivation({
      name: glintField(band),
      label: `${label.replace(/ temperature$/, '')} glint`,
      units: 'K',
      auxiliary: true,
      needs: [band, ...GLINT_ANGLES],
      kept: true,
      compute: (_, scene) => warmingK(scene, band, wavelengthUm, simulated),
      whyMissing: (scene, index) =>
        firstGap(scene, [band, ...GLINT_ANGLES], index) ?? 'no clear-sky simulation here',
      note: `Glint in kelvin is from Cox-Munk slopes, ${air}; the wind is ${ASSUMED_WIND_MS} m/s where none is given.`,
    });
  });
}

/** The graph's clear sky, with glint added. */
export function withGlint(graph: FieldGraph): ClearSky {
  const clearSky = graph.clearSky as ClearSky;

  function sunlit(scene: Scene, band: string): Simulated {
    const clear = clearSky.simulate(scene, band);
    const btK = warmingK(scene, band, graph.field(band).wavelengthUm as number, clearSky);
    for (let at = 0; at < btK.length; at++) btK[at] += clear.btK[at];
    return { ...clear, btK };
  }

  return {
    ...clearSky,
    basis: `${clearSky.basis}, with glint`,
    simulate: (scene, band) => scene.remember(`sunlit ${band}`, () => sunlit(scene, band)),
    assumptions: [
      ...clearSky.assumptions,
      'Sun glint from Cox-Munk slopes is added to that clear sky.',
    ],
  };
}
