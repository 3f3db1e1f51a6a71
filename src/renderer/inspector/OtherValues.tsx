import type { ReactElement } from 'react';
import type { Probe } from '../../shared/api/session';
import { type FieldInfo, isBand } from '../../shared/model/products';
import { Facts } from '../controls/Facts';
import { Section } from '../controls/Section';
import { useValueText } from './use-value-text';

export function ProducerFlags({ probe }: { probe: Probe }): ReactElement | null {
  if (probe.producer_flags.length === 0) return null;
  return (
    <Section title="Producer's flags">
      {probe.producer_flags.map(({ name, label, stored, meanings }) => (
        <div key={name}>
          {label} <span className="muted">({stored ?? probe.missing[name]})</span>
          <ul className="notes">
            {meanings.map((meaning) => (
              <li key={meaning}>{meaning}</li>
            ))}
          </ul>
        </div>
      ))}
    </Section>
  );
}

export function OtherValues({
  probe,
  fields,
}: {
  probe: Probe;
  fields: FieldInfo[];
}): ReactElement {
  const textOf = useValueText();
  const facts = fields
    .filter((field) => field.name in probe.values && !isBand(field) && !field.sameAs)
    .map((field): [string, string] => [
      field.label,
      probe.missing[field.name] ?? textOf(probe.values[field.name], field),
    ]);
  return (
    <Section title="All other fields" closed={probe.tests.length > 0}>
      <Facts facts={facts} />
    </Section>
  );
}
