/** The Sun's angles, where a product leaves them out. */
import { type Vector, vectorAt } from '../../../shared/model/sphere';
import { zenithAngles } from '../../kernels/sphere';
import { floats } from '../../kernels/workspace';
import { isFullWidth } from '../../physics/scan-geometry';
import type { Scene } from '../../physics/scene';
import { azimuthDeg, sunDirection } from '../../physics/sun';
import type { Derivation } from '../graph/derivation';
import { vectorsOf } from '../graph/placed-swath';
import { calculated } from './calculated';
import type { FileContext } from './context';

const needs = ['lat', 'lon'];

/** One for each of the window's rows. */
function sunsOver({ window }: Scene, rowTimes: Float64Array): Vector[] {
  return Array.from(rowTimes.subarray(window.row, window.row + window.rows), sunDirection);
}

export function solarZenith({ swath }: FileContext): Derivation[] {
  return [
    calculated({
      name: 'solar_zenith',
      needs,
      kept: true,
      compute: ([lat, lon], scene) => zenithAngles(lat, lon, sunsOver(scene, swath.rowTimes)),
    }),
  ];
}

function azimuths(scene: Scene, directions: Vector[]): Float32Array {
  const [vectors, angles] = [vectorsOf(scene), floats(scene.rows * scene.cols)];
  for (let at = 0; at < angles.length; at++)
    angles[at] = azimuthDeg(vectorAt(vectors, at), directions[Math.floor(at / scene.cols)]);
  return angles;
}

function solarAzimuth(rowTimes: Float64Array): Derivation {
  return calculated({
    name: 'solar_azimuth',
    needs,
    compute: (_, scene) => azimuths(scene, sunsOver(scene, rowTimes)),
  });
}

/** The satellite is above the middle of each scan. */
function satelliteOver(scene: Scene): Vector[] {
  const middles = vectorsOf(scene.over({ ...scene.window, col: scene.whole.cols >> 1, cols: 1 }));
  return Array.from({ length: scene.rows }, (_, row) => vectorAt(middles, row));
}

export function virsAzimuths({ swath }: FileContext): Derivation[] {
  if (swath.sensor !== 'VIRS' || !isFullWidth(swath)) return [];
  return [
    calculated({
      name: 'sensor_azimuth',
      needs,
      compute: (_, scene) => azimuths(scene, satelliteOver(scene)),
    }),
    solarAzimuth(swath.rowTimes),
  ];
}

export function geostationarySunAzimuth({ swath }: FileContext): Derivation[] {
  return swath.viewpointLonDeg === undefined ? [] : [solarAzimuth(swath.rowTimes)];
}
