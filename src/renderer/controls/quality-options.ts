import { QUALITY_NAMES } from '../../shared/model/field-names';
import type { SelectOption } from './Select';

/** Choices of the least quality, best first. */
export const QUALITY_OPTIONS: SelectOption[] = QUALITY_NAMES.map((name, level) => ({
  value: String(level),
  label: level === 0 ? 'All pixels' : `≥ ${level} (${name})`,
})).reverse();
