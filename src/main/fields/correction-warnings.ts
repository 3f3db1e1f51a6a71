/** Whether a recipe's fitted departures suit a swath, and what they hide in it. */
import type { Provenance } from '../../shared/api/session';
import {
  byLight,
  curveFor,
  type DepartureCurve,
  LIGHTS,
  type Light,
  TRUTHS,
  type Truth,
} from '../../shared/model/departure-curve';
import { FileError } from '../../shared/model/errors';
import { formatCount } from '../../shared/model/format';
import type { Swath } from '../../shared/model/products';
import type { DepartureCorrection } from '../../shared/model/recipe';
import type { PixelWindow } from '../../shared/model/windows';
import type { ClearSky, WholeScene } from '../physics/scene';
import { SUNSET_DEG } from '../physics/sun';
import type { RecipeContext } from './derivations/context';
import { CORRECTION_ANGLES, canBeCorrected } from './derivations/departure-correction';

/** So near the angles fitted, a held value is as good as the curve. */
const MARGIN_DEG = 1;

export function isSameName(first: string, second: string): boolean {
  const plain = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');
  return plain(first) === plain(second);
}

export const sensorName = ({ sensor, instrument }: Swath): string => sensor ?? instrument;

export function refuseOtherSensor(swath: Swath, { sensor, platform }: DepartureCorrection): void {
  if (isSameName(sensor, sensorName(swath))) return;
  throw new FileError(
    swath.path,
    `it is from ${sensorName(swath)}, and the recipe's "departures" were fitted for ${sensor} on ${platform}. Take them out of the recipe, or fit this sensor's with fit-departures`,
  );
}

export function whatAFitHides(truth: Truth): string {
  return `the mean bias and the bias by scan angle against ${TRUTHS[truth]} were fitted away, so in the departures, MTLS and OEM neither can be shown any more, and their being small proves nothing. Judge the correction on other granules`;
}

/** Of the pixels that have the first curve's band: those in each light, and those beyond the angles fitted. */
function countPixels(
  whole: WholeScene,
  curves: DepartureCurve[],
  near?: PixelWindow,
): Record<Light | 'held', number> {
  const counts = { day: 0, night: 0, held: 0 };
  const band = whole.has('bt11') ? 'bt11' : curves[0].band;
  if (!whole.has(band)) return counts;
  const [day, night] = LIGHTS.map((light) => curveFor(curves, band, light)?.zenith);
  whole.sweep((scene) => {
    const [observedK, zenithDeg, sunDeg] = [band, ...CORRECTION_ANGLES].map((name) =>
      scene.values(name),
    );
    for (let at = 0; at < observedK.length; at++) {
      if (Number.isNaN(observedK[at] + zenithDeg[at] + sunDeg[at])) continue;
      const isNight = sunDeg[at] >= SUNSET_DEG;
      counts[isNight ? 'night' : 'day']++;
      const ends = isNight ? night : day;
      if (ends && (zenithDeg[at] < ends[0] - MARGIN_DEG || zenithDeg[at] > ends[1] + MARGIN_DEG))
        counts.held++;
    }
  }, near);
  return counts;
}

function reachWarnings(
  scene: WholeScene,
  curves: DepartureCurve[],
  which: string,
  near?: PixelWindow,
): string[] {
  const counts = countPixels(scene, curves, near);
  const bands = (scene.clearSky as ClearSky).bands.filter((band) => scene.has(band));
  const warnings = LIGHTS.filter((light) => counts[light] > 0).flatMap((light) => {
    const lacking = bands.filter((band) => !curveFor(curves, band, light));
    if (lacking.length === 0) return [];
    const what = lacking.length === bands.length ? 'any band' : lacking.join(', ');
    return `The correction has no curve for ${what} ${byLight(light)}, so it adds nothing there on ${formatCount(counts[light])} ${which}.`;
  });
  if (counts.held > 0)
    warnings.push(
      `${formatCount(counts.held)} ${which} lie beyond the angles that the correction was fitted to. There it is held at its end values.`,
    );
  return warnings;
}

/** `which` names the pixels that are counted: all, or those of the window `near`. */
export function correctionWarnings(
  { granule: { swath }, scene, resolved }: RecipeContext,
  checksums: () => Provenance['inputs'],
  which: string,
  near?: PixelWindow,
): string[] {
  const { departures } = resolved.recipe;
  if (!departures) return [];
  if (!canBeCorrected(scene))
    return [
      `The recipe's "departures" are not applied: that takes a simulated clear sky, the sensor zenith and the solar zenith, and ${scene.clearSky ? 'an angle is lacking' : 'the open files allow no simulation'}.`,
    ];
  const { platform, simulation, truth, inputs, curves } = departures;
  const { basis } = scene.clearSky as ClearSky;
  const [own] = checksums();
  const warnings: string[] = [];
  if (inputs.some(({ sha256, member }) => sha256 === own?.sha256 && member === own.member))
    warnings.push(`The correction was fitted on this granule: ${whatAFitHides(truth)}.`);
  if (!isSameName(platform, swath.platform))
    warnings.push(
      `The correction was fitted for ${platform}, and this is ${swath.platform}. Each satellite's instrument has its own bias.`,
    );
  if (simulation !== basis)
    warnings.push(
      `The correction was fitted to a simulation from ${simulation}, and this one is from ${basis}, whose errors differ. Fit it again.`,
    );
  return [...warnings, ...reachWarnings(scene, curves, which, near)];
}
