import type { BiasOptions } from '../../shared/api/bias';
import { neutralField } from '../../shared/model/field-names';
import type { FieldInfo } from '../../shared/model/products';
import { useLayerChoices } from '../layers/layer-state';
import { useHasPoints, useMatchupOptions } from '../matchups/matchup-state';
import { useFieldList } from '../session/queries';
import { usableOptions, useBiasChoices } from './bias-choices';

/** Those of the bias plot, and the fields that it can be of. Without a reference there are none. */
export function useBiasOptions(): { fields: FieldInfo[]; options?: BiasOptions } {
  const expressions = useLayerChoices((state) => state.expressions);
  const own = useFieldList().data?.fields.concat(expressions) ?? [];
  const further = useHasPoints() ? ['column', 'insitu_sst'] : ['column'];
  const fields = own.length > 0 ? [...own, ...further.map(neutralField)] : own;
  const matchup = useMatchupOptions();
  const usable = usableOptions(useBiasChoices(), fields);
  return { fields, options: usable?.reference === 'insitu_sst' ? { ...usable, matchup } : usable };
}
