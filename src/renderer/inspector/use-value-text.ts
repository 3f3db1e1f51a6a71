import { shownUnits } from '../../shared/model/celsius';
import { formatValue } from '../../shared/model/format';
import type { FieldInfo } from '../../shared/model/products';
import { useView } from '../view/view-state';

/** Writes a field's value, a temperature in the unit that the user has chosen. */
export function useValueText(): (value: number | null, field: FieldInfo) => string {
  const celsius = useView((state) => state.celsius);
  return (value, field) => {
    const { units, zero } = shownUnits(field, celsius);
    return formatValue(value === null ? null : value - zero, units);
  };
}
