import type { ReactElement, ReactNode } from 'react';
import { ToggleButton, ToggleButtonGroup } from 'react-aria-components';

interface Props<Value extends string> {
  label: string;
  /** With none of the options, none is lit. */
  value?: string;
  options: { value: Value; label: ReactNode; disabled?: boolean }[];
  onChange(value: Value): void;
}

/** One of a few choices, all in view. */
export function Segments<Value extends string>({
  label,
  value,
  options,
  onChange,
}: Props<Value>): ReactElement {
  return (
    <ToggleButtonGroup
      className="segments"
      aria-label={label}
      disallowEmptySelection
      selectedKeys={value ? [value] : []}
      onSelectionChange={(keys) => onChange([...keys][0] as Value)}
    >
      {options.map((option) => (
        <ToggleButton key={option.value} id={option.value} isDisabled={option.disabled}>
          {option.label}
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
}
