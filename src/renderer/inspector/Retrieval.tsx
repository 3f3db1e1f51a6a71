import type { ReactElement } from 'react';
import type { RetrievalExplanation } from '../../shared/api/session';
import { formatNumber, formatValue } from '../../shared/model/format';
import { Section } from '../controls/Section';

export function Retrieval({ retrieval }: { retrieval: RetrievalExplanation }): ReactElement {
  const { name, citation, terms, sst, missing, notes, first_guess, first_guess_assumed } =
    retrieval;
  return (
    <Section title="Retrieval" aside={name} closed>
      {missing ? (
        <p className="problem">No result: {missing}.</p>
      ) : (
        <table className="numbers">
          <thead>
            <tr>
              <th>Term</th>
              <th>Value</th>
              <th>Factor</th>
              <th>K</th>
            </tr>
          </thead>
          <tbody>
            {terms.map((term) => (
              <tr key={term.name}>
                <th scope="row">{term.name}</th>
                <td>{formatNumber(term.predictor, 3)}</td>
                <td>{formatNumber(term.coefficient)}</td>
                <td>{formatNumber(term.contribution, 3)}</td>
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row" colSpan={3}>
                SST
              </th>
              <td>{formatNumber(sst, 3)}</td>
            </tr>
          </tfoot>
        </table>
      )}
      {first_guess !== undefined && (
        <p>
          First guess {formatValue(first_guess, 'K')},{' '}
          {first_guess_assumed ? (
            <span className="assumed">assumed from the bands</span>
          ) : (
            'from the reference'
          )}
        </p>
      )}
      <p className="muted">{[`${citation}; θ is the sensor zenith.`, ...notes].join(' ')}</p>
    </Section>
  );
}
