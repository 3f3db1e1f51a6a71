/** Land and the distance to it, from Natural Earth's coastline. */

import { lazy } from '../../../shared/model/lazy';
import type { Swath } from '../../../shared/model/products';
import { toVectors } from '../../../shared/model/sphere';
import { isOpenSea } from '../../collocation/atlas/surfaces';
import { coastDistances } from '../../collocation/coast-distance';
import { coastlineLandMask } from '../../collocation/land-mask';
import { onlyWhere, withGapsFilled } from '../../kernels/arrays';
import {
  countEqual,
  holdsAnywhere,
  intersect,
  maskPresent,
  maskWithin,
} from '../../kernels/screening';
import { floats } from '../../kernels/workspace';
import type { Derivation } from '../graph/derivation';
import { graphField } from '../graph/derived-field';
import type { WindowScene } from '../graph/window-scene';
import { calculated } from './calculated';
import type { FileContext } from './context';

const COASTLINE = "Natural Earth's 1:10 million coastline stands in, with lakes as land.";
export const UNSET_LAND_FLAG = `The file's land flag is never set; ${COASTLINE}`;

/** A few islands must not make every pixel of a window look at the coastline. */
const RUN_PIXELS = 512;

function landByCoastline(latDeg: Float32Array, lonDeg: Float32Array): Float32Array {
  const placed = intersect(maskPresent(latDeg), maskPresent(lonDeg));
  const land = floats(latDeg.length).fill(0);
  if (isOpenSea(latDeg, lonDeg)) return onlyWhere(land, placed);
  for (let start = 0; start < land.length; start += RUN_PIXELS) {
    const [lat, lon] = [latDeg, lonDeg].map((all) => all.subarray(start, start + RUN_PIXELS));
    if (!isOpenSea(lat, lon)) land.set(coastlineLandMask(lat, lon), start);
  }
  return onlyWhere(land, placed);
}

const isLandIn = (land: Float32Array): Uint8Array => maskWithin(land, 1, 1);

/** Some producers leave the flag at 0 over land. Only a window that may hold land has to find out. */
function checkedFlag({ scene: graph }: FileContext): Derivation {
  const stated = graph.field('land');
  const isSetIn = (scene: WindowScene): boolean => holdsAnywhere(isLandIn(scene.valuesOf(stated)));
  const isEverSet = lazy(() => graph.sweep(isSetIn));
  return {
    name: 'land',
    nativeName: stated.nativeName,
    needs: ['lat', 'lon'],
    compute(positions, scene) {
      const flag = scene.valuesOf(stated);
      if (isSetIn(scene)) return flag;
      const [lat, lon] = positions;
      if (isOpenSea(lat, lon) || isEverSet()) return flag;
      const coast = landByCoastline(lat, lon);
      return withGapsFilled(onlyWhere(coast, isLandIn(coast)), flag);
    },
    whyMissing: (_, index) => stated.pixel(index).missing,
  };
}

export function land(context: FileContext): Derivation[] {
  if (context.scene.has('land')) return [checkedFlag(context)];
  return [
    calculated({
      name: 'land',
      needs: ['lat', 'lon'],
      kept: true,
      compute: ([lat, lon]) => landByCoastline(lat, lon),
      assumption: `The files have no land mask; ${COASTLINE}`,
    }),
  ];
}

/** The pixels that are land although the file's flag does not say so. */
export function countUnflaggedLand({ fields }: Swath, scene: WindowScene): number {
  const stated = fields.get('land');
  if (!stated) return 0;
  const [flag, used] = [scene.valuesOf(graphField(stated, scene.whole)), scene.values('land')];
  return flag === used ? 0 : countEqual(isLandIn(used), 1) - countEqual(isLandIn(flag), 1);
}

const LAND_DISTANCE_NOTE =
  "Distance to land is to Natural Earth's 1:10 million coastline, which lacks the smallest islands.";

export const landDistance = calculated({
  name: 'land_distance',
  auxiliary: true,
  needs: ['lat', 'lon', 'land'],
  spares: true,
  kept: true,
  compute([lat, lon, isLand], { rows, cols }, wanted) {
    const [toCoastKm, km] = [coastDistances(toVectors(lat, lon), rows, cols), floats(lat.length)];
    for (let at = 0; at < km.length; at++) {
      if (wanted?.[at] !== 0) km[at] = isLand[at] === 1 ? 0 : toCoastKm(at);
    }
    return km;
  },
  whyMissing: () => 'no position',
  note: LAND_DISTANCE_NOTE,
});
