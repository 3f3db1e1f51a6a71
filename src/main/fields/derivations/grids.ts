/** Fields that are sampled from grids. */
import { lazy } from '../../../shared/model/lazy';
import { fileNames, sampleSource, withKnownTimes } from '../../collocation/grid-source';
import { onlyWhere } from '../../kernels/arrays';
import { firstGap } from '../../physics/scene';
import { type Derivation, derivation } from '../graph/derivation';
import type { FileContext } from './context';

export function gridFields({ swath, sources }: FileContext): Derivation[] {
  const rowTimes = lazy(() => withKnownTimes(swath.rowTimes));
  return [...sources].map(([name, source]) =>
    derivation({
      name,
      nativeName: fileNames(source),
      needs: ['lat', 'lon'],
      kept: true,
      spares: true,
      compute([lat, lon], { window }, wanted) {
        const times = rowTimes().subarray(window.row, window.row + window.rows);
        return sampleSource(source, times, wanted ? onlyWhere(lat, wanted) : lat, lon);
      },
      whyMissing: (scene, index) =>
        firstGap(scene, ['lat', 'lon'], index) ?? 'no value in the grid here',
    }),
  );
}
