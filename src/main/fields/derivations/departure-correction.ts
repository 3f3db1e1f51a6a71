/** A recipe's fitted departures, as a term of the clear sky and as a field of each band. */
import {
  byLight,
  curveAtK,
  curveFor,
  type DepartureCurve,
  LIGHTS,
  TRUTHS,
} from '../../../shared/model/departure-curve';
import { counted } from '../../../shared/model/format';
import type { DepartureCorrection } from '../../../shared/model/recipe';
import { floats } from '../../kernels/workspace';
import { UNCORRECTED } from '../../physics/infrared/clear-sky';
import {
  type ClearSky,
  type Fields,
  firstGap,
  type Scene,
  type Simulated,
} from '../../physics/scene';
import { SUNSET_DEG } from '../../physics/sun';
import { type Derivation, derivation } from '../graph/derivation';
import type { FieldGraph } from '../graph/field-graph';

export const CORRECTION_ANGLES = ['sensor_zenith', 'solar_zenith'];

const correctionField = (band: string): string => `${band}_correction`;

export function canBeCorrected(scene: Fields): boolean {
  return scene.clearSky !== undefined && CORRECTION_ANGLES.every((name) => scene.has(name));
}

/** 0 where no curve was fitted for the pixel's light. */
function correctionK(scene: Scene, band: string, curves: DepartureCurve[]): Float32Array {
  const [day, night] = LIGHTS.map((light) => curveFor(curves, band, light));
  const [zenithDeg, sunDeg] = CORRECTION_ANGLES.map((name) => scene.values(name));
  const values = floats(zenithDeg.length);
  for (let at = 0; at < values.length; at++) {
    const curve = sunDeg[at] >= SUNSET_DEG ? night : day;
    if (Number.isNaN(zenithDeg[at] + sunDeg[at])) values[at] = Number.NaN;
    else values[at] = curve ? curveAtK(curve, zenithDeg[at]) : 0;
  }
  return values;
}

function describeCorrection({
  sensor,
  platform,
  truth,
  curves,
  inputs,
}: DepartureCorrection): string {
  const reach = LIGHTS.map((light) => {
    const angles = curves.flatMap((curve) => (curve.light === light ? curve.zenith : []));
    if (angles.length === 0) return `nothing is added ${byLight(light)}`;
    const [least, most] = [Math.min(...angles), Math.max(...angles)].map(Math.round);
    return `${byLight(light)} it was fitted from ${least}° to ${most}°, and is held at its end values beyond`;
  });
  const others = inputs.length > 1 ? ` and ${counted(inputs.length - 1, 'other file')}` : '';
  return `The recipe's correction is added to the simulated temperatures: each band's mean departure by sensor zenith, for ${sensor} on ${platform}, with ${TRUTHS[truth]} as the truth, from ${inputs[0].name}${others}. It also holds the mean error of that truth and of the air there; ${reach.join('; ')}.`;
}

export function withCorrection(clearSky: ClearSky, correction: DepartureCorrection): ClearSky {
  function corrected(scene: Scene, band: string): Simulated {
    const clear = clearSky.simulate(scene, band);
    const btK = correctionK(scene, band, correction.curves);
    for (let at = 0; at < btK.length; at++) btK[at] += clear.btK[at];
    return { ...clear, btK };
  }

  return {
    ...clearSky,
    needs: [...clearSky.needs, ...CORRECTION_ANGLES],
    simulate: (scene, band) => scene.remember(`corrected ${band}`, () => corrected(scene, band)),
    assumptions: [
      ...clearSky.assumptions.map((text) => text.replace(UNCORRECTED, '')),
      describeCorrection(correction),
    ],
  };
}

export function correctionFields(graph: FieldGraph, { curves }: DepartureCorrection): Derivation[] {
  const bands = graph.clearSky?.bands.filter((band) => graph.has(band)) ?? [];
  return bands.map((band) =>
    derivation({
      name: correctionField(band),
      label: `${graph.field(band).label.replace(/ temperature$/, '')} correction to the simulation`,
      units: 'K',
      compute: (_, scene) => correctionK(scene, band, curves),
      whyMissing: (scene, index) => firstGap(scene, CORRECTION_ANGLES, index),
    }),
  );
}
