import { type KeyboardEvent, type ReactElement, useId, useState } from 'react';
import { formatNumber } from '../../shared/model/format';
import { parseNumber } from '../../shared/model/typed-input';

interface Props {
  label: string;
  value: number;
  min?: number;
  max?: number;
  /** They may be typed after the number. */
  units?: string;
  /** Shown while the value is NaN. */
  placeholder?: string;
  /** Called on Enter or on leaving the box, and never with an empty one. */
  onChange(value: number): void;
}

function problemWith(
  text: string,
  { min = -Infinity, max = Infinity, units }: Props,
): string | undefined {
  const typed = parseNumber(text, units);
  if (Number.isNaN(typed)) return units ? `Type a number in ${units}.` : 'Type a number.';
  if (typed < min) return `The least is ${formatNumber(min)}.`;
  return typed > max ? `The most is ${formatNumber(max)}.` : undefined;
}

/** What it cannot use stays in the box, with the reason, until it is mended or Escape is pressed. */
export function NumberInput(props: Props): ReactElement {
  const { label, value, units, placeholder, onChange } = props;
  // A value that arrives meanwhile, such as an automatic limit, must not wipe what is being typed.
  const [draft, setDraft] = useState<{ text: string; problem?: string }>();
  const problemId = useId();
  const shown = Number.isNaN(value) ? '' : formatNumber(value);

  function commit(text = draft?.text): void {
    if (text === undefined) return;
    const problem = text.trim() ? problemWith(text, props) : undefined;
    setDraft(problem ? { text, problem } : undefined);
    if (text.trim() && !problem) onChange(parseNumber(text, units));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const sign = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Enter') commit();
    else if (event.key === 'Escape' && draft) setDraft(undefined);
    else if (sign && !draft && shown) {
      const step = Number.isInteger(value)
        ? 1
        : 10 ** Math.min(-1, Math.floor(Math.log10(Math.abs(value))));
      const next = formatNumber(value + sign * step);
      if (!problemWith(next, props)) commit(next);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <span className="number">
      <input
        aria-label={label}
        aria-invalid={draft?.problem !== undefined}
        aria-describedby={draft?.problem && problemId}
        data-settled={draft ? undefined : ''}
        inputMode="decimal"
        autoComplete="off"
        placeholder={placeholder}
        value={draft?.text ?? shown}
        onChange={({ target }) => setDraft({ text: target.value })}
        onBlur={() => commit()}
        onKeyDown={onKeyDown}
      />
      {draft?.problem && (
        <span id={problemId} className="input-problem" role="alert">
          {draft.problem}
        </span>
      )}
    </span>
  );
}
