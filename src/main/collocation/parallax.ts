import { bearingAt, normalise, scale, subtract, type Vector } from '../../shared/model/sphere';
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../../shared/model/units';
import type { WholeScene } from '../physics/scene';
import type { PixelIndex } from './pixel-index';

/** Far enough along a row for a zenith stored in whole degrees to change. */
const SCAN_REACH = 20;

/** The level direction from a pixel towards the satellite. */
function towardsSensor(scene: WholeScene, index: PixelIndex, pixel: number): Vector {
  if (scene.has('sensor_azimuth'))
    return bearingAt(index.placeOf(pixel), scene.valueAt('sensor_azimuth', pixel));
  // A cross-track scanner is above the part of the row that it sees most steeply from above.
  const col = pixel % scene.cols;
  const left = pixel - Math.min(SCAN_REACH, col);
  const right = pixel + Math.min(SCAN_REACH, scene.cols - 1 - col);
  const zenithAt = (at: number): number => scene.valueAt('sensor_zenith', at);
  const along = normalise(subtract(index.placeOf(right), index.placeOf(left)));
  return scale(along, Math.sign(zenithAt(left) - zenithAt(right)));
}

/**
 * A cloud shows further from the satellite than the ground beneath it. This is the step between
 * the two on the unit sphere, by the view at `pixel`; zero where that view is unknown.
 */
export function parallaxShift(
  scene: WholeScene,
  index: PixelIndex,
  pixel: number,
  heightKm: number,
): Vector {
  const zenith = scene.valueAt('sensor_zenith', pixel) * RADIANS_PER_DEGREE;
  const arc =
    zenith - Math.asin((Math.sin(zenith) * EARTH_RADIUS_KM) / (EARTH_RADIUS_KM + heightKm));
  const shift = scale(towardsSensor(scene, index, pixel), -arc);
  return Number.isNaN(shift[0]) ? [0, 0, 0] : shift;
}
