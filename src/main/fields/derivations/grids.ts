/** Fields that are sampled from grids. */
import { lazy } from '../../../shared/model/lazy';
import { fileNames, sampleSource, withKnownTimes } from '../../collocation/grid-source';
import { onlyWhere } from '../../kernels/arrays';
import { firstGap } from '../../physics/scene';
import { type Derivation, derivation } from '../graph/derivation';
import type { FileContext } from './context';

export function gridFields({
  swath,
  sources,
}: Pick<FileContext, 'swath' | 'sources'>): Derivation[] {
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

const ICE_NAMES = ['sea_ice_fraction', 'ice'];

/** An analysis of SST mostly has the ice too. */
export function referenceIce(context: FileContext): Derivation[] {
  const source = (context.sources.get('sst_reference') ?? []).flatMap((step) => {
    const field = ICE_NAMES.map((name) => step.grid.fields.get(name)).find(Boolean);
    return field?.steps === step.field.steps ? { ...step, field } : [];
  });
  if (source.length === 0) return [];
  const [ice] = gridFields({ swath: context.swath, sources: new Map([['sea_ice', source]]) });
  return [{ ...ice, auxiliary: true, yields: true }];
}
