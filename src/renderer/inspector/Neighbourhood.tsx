import { type ReactElement, useState } from 'react';
import type { Probe } from '../../shared/api/session';
import { formatNumber } from '../../shared/model/format';
import type { FieldInfo } from '../../shared/model/products';
import { Section } from '../controls/Section';
import { Select } from '../controls/Select';
import { stepSelection } from '../session/selection-state';

const OFFSETS = [-1, 0, 1];

export function Neighbourhood({
  probe,
  fields,
}: {
  probe: Probe;
  fields: FieldInfo[];
}): ReactElement | null {
  const [chosen, choose] = useState('bt11');
  const available = fields.filter(({ name }) => name in probe.neighbourhood);
  const field = available.find(({ name }) => name === chosen) ?? available.at(0);
  if (!field) return null;
  const values = probe.neighbourhood[field.name];
  return (
    <Section title="Neighbourhood" aside="3 × 3, rows downwards" closed>
      <Select
        label="Values"
        value={field.name}
        options={available.map(({ name, label, units }) => ({
          value: name,
          label: units ? `${label} (${units})` : label,
        }))}
        onChange={choose}
      />
      <div className="neighbours">
        {OFFSETS.flatMap((down) =>
          OFFSETS.map((across) => (
            <button
              key={`${down} ${across}`}
              type="button"
              title={`Row ${probe.row + down}, column ${probe.col + across}`}
              aria-current={down === 0 && across === 0}
              onClick={() => stepSelection(down, across)}
            >
              {formatNumber(values[down + 1][across + 1], field.units === 'K' ? 2 : 0)}
            </button>
          )),
        )}
      </div>
    </Section>
  );
}
