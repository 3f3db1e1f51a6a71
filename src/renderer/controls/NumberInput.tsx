import { type ReactElement, useState } from 'react';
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
  // A value that arrives meanwhile, such as an automatic limit, must not wipe what is being typed.
  const [typedOver, setTypedOver] = useState<number>();
  return (
    <NumberField
      className="number"
      aria-label={label}
      value={typedOver ?? value}
      minValue={min}
      maxValue={max}
      formatOptions={FORMAT}
      isWheelDisabled
      onBlur={() => setTypedOver(undefined)}
      onChange={(next) => {
        setTypedOver(undefined);
        if (Number.isFinite(next)) onChange(next);
      }}
    >
      <Input placeholder={placeholder} onInput={() => setTypedOver(typedOver ?? value)} />
    </NumberField>
  );
}
