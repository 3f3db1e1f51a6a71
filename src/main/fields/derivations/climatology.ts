/** The bundled climatology, and what a screen expects the SST to be. */
import { validRange } from '../../../shared/model/fields';
import { lazy } from '../../../shared/model/lazy';
import { climatologyAt } from '../../collocation/atlas/climatology';
import { orElse } from '../../kernels/arrays';
import { firstGap, optionalValues } from '../../physics/scene';
import { absentValues } from '../../screening/run-tests';
import { EXPECTED_SST } from '../../screening/safeguards';
import { type Derivation, derivation } from '../graph/derivation';
import type { FileContext } from './context';

export function climatology({ swath }: FileContext): Derivation[] {
  const sample = lazy(() => {
    const [start, end] = validRange(swath.rowTimes);
    return Number.isNaN(start) ? undefined : climatologyAt((start + end) / 2);
  });
  return [
    derivation({
      name: 'sst_climatology',
      nativeName: 'World Ocean Atlas',
      needs: ['lat', 'lon'],
      kept: true,
      compute: ([lat, lon], scene) => sample()?.(lat, lon, scene.cols) ?? absentValues(scene),
      whyMissing: (scene, index) =>
        firstGap(scene, ['lat', 'lon'], index) ??
        (sample() ? 'it does not cover land, lakes or enclosed seas' : 'the file has no date'),
      note: "The climatology is NOAA's World Ocean Atlas, monthly on 2°. A real day differs from it by 1.2 K (sd), so it is no reference for a bias.",
    }),
  ];
}

export const expectedSst = derivation({
  name: EXPECTED_SST,
  needs: ['sst_climatology'],
  compute: (_, scene) =>
    orElse(optionalValues(scene, 'sst_reference'), () => scene.values('sst_climatology')),
  whyMissing: (scene, index) =>
    `no reference here, and as to the climatology, ${scene.whyMissing('sst_climatology', index)}`,
});
