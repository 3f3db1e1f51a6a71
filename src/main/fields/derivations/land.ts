/** Land and the distance to it, from Natural Earth's coastline. */
import { lazy } from '../../../shared/model/lazy';
import { coastDistances } from '../../collocation/coast-distance';
import { coastlineLandMask } from '../../collocation/land-mask';
import type { Derivation } from '../graph/derivation';
import { asWhole } from '../graph/derived-field';
import { axis, calculated } from './calculated';
import type { FileContext } from './context';

export const land = calculated({
  name: 'land',
  needs: ['lat', 'lon'],
  kept: true,
  compute: ([lat, lon]) => coastlineLandMask(lat, lon),
  assumption:
    "The files have no land mask; Natural Earth's 1:10 million coastline stands in, with lakes as land.",
});

export function landDistance({ scene, vectors }: FileContext): Derivation[] {
  const isLand = lazy(() => asWhole(() => scene.values('land')));
  const toCoastKm = lazy(() => coastDistances(vectors(), scene.rows, scene.cols));
  const distanceKm = (index: number): number => (isLand()[index] === 1 ? 0 : toCoastKm()(index));
  return [
    {
      ...axis('land_distance', 'no position', distanceKm),
      note: "Distance to land is to Natural Earth's 1:10 million coastline, which lacks the smallest islands.",
    },
  ];
}
