import type { ReactElement } from 'react';
import type { Probe } from '../../shared/api/session';
import { formatNumber, formatSigned } from '../../shared/model/format';
import { Section } from '../controls/Section';

export function AllRetrievals({ probe }: { probe: Probe }): ReactElement | null {
  const { retrievals, values, simulation } = probe;
  if (retrievals.length === 0) return null;
  const reference = values.sst_reference ?? Number.NaN;
  return (
    <Section title="All retrievals" aside={retrievals.length} closed>
      <table className="numbers">
        <thead>
          <tr>
            <th>Algorithm</th>
            <th>K</th>
            <th>− reference</th>
          </tr>
        </thead>
        <tbody>
          {retrievals.map(({ id, name, sst, missing, caution }) => (
            <tr key={id} title={missing}>
              <th scope="row">
                {id === probe.retrieval?.id ? <b>{name}</b> : name}{' '}
                {caution && <span className="assumed">{caution}</span>}
              </th>
              <td>{formatNumber(sst, 2)}</td>
              <td>{formatSigned(sst === null ? null : sst - reference, 2)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {simulation.length > 0 && (
        <details className="muted">
          <summary>MTLS, OEM and the departures rest on a simulation</summary>
          {simulation.join(' ')}
        </details>
      )}
    </Section>
  );
}
