import { qualityNames } from '../../shared/model/field-names';
import type { QualityBy } from '../../shared/model/judges';
import type { SelectOption } from './Select';

/** Choices of the least quality, highest first. Until it is known who judged, they are numbers alone. */
export function qualityOptions(by?: QualityBy): SelectOption[] {
  const isNamed = by !== undefined && by !== 'nobody';
  return qualityNames(by)
    .map((name, level) => ({
      value: String(level),
      label: level === 0 ? 'All pixels' : `≥ ${level}${isNamed ? ` (${name})` : ''}`,
    }))
    .reverse();
}
