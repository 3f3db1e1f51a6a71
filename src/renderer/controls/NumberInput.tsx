import type { ReactElement } from 'react';
import { Input, NumberField } from 'react-aria-components';

interface Props {
  label: string;
  value: number;
  min?: number;
  max?: number;
  /** Shown while the value is NaN. */
  placeholder?: string;
  /** Called on Enter or on leaving the box, and never with an empty one. */
  onChange(value: number): void;
}

const FORMAT = { useGrouping: false, maximumFractionDigits: 6 };

export function NumberInput({
  label,
  value,
  min,
  max,
  placeholder,
  onChange,
}: Props): ReactElement {
  return (
    <NumberField
      className="number"
      aria-label={label}
      value={value}
      minValue={min}
      maxValue={max}
      formatOptions={FORMAT}
      isWheelDisabled
      onChange={(next) => Number.isFinite(next) && onChange(next)}
    >
      <Input placeholder={placeholder} />
    </NumberField>
  );
}
