import type { ReactElement } from 'react';
import type { ResultSummary } from '../../shared/api/session';
import { NumberInput } from '../controls/NumberInput';
import { Select } from '../controls/Select';
import { updateRecipe, useSession } from '../session/session-state';

/** The numbers that the chosen algorithm and screen leave open. */
export function Settings({ settings }: Pick<ResultSummary, 'settings'>): ReactElement[] {
  const chosen = useSession((state) => state.own.settings);
  return settings.map(({ key, label, standard, options }) => {
    const value = chosen?.[key] ?? standard;
    const set = (next: number): void =>
      updateRecipe(
        { settings: { ...chosen, [key]: next } },
        `setting "${label}" to ${options?.[next] ?? next}`,
      );
    return options ? (
      <Select
        key={key}
        label={label}
        value={String(value)}
        options={Object.entries(options).map(([option, text]) => ({ value: option, label: text }))}
        onChange={(option) => set(Number(option))}
      />
    ) : (
      <div key={key} className="row">
        <span className="grow">{label}</span>
        <NumberInput label={label} value={value} min={0.001} onChange={set} />
      </div>
    );
  });
}
