import type { ReactElement } from 'react';
import type { Probe } from '../../shared/api/session';
import { changesSince, isPixelOf } from '../../shared/text/case-changes';
import { describeRecipe } from '../../shared/text/provenance';
import { Section } from '../controls/Section';
import { useReview } from '../review/review-state';

/** The open case's own evidence beside today's, where the two differ. */
export function StoredCase({ probe }: { probe: Probe }): ReactElement | null {
  const stored = useReview(({ open, current }) =>
    open?.review.cases.find(({ id }) => id === current),
  );
  const changes = stored && isPixelOf(stored, probe) ? changesSince(stored, probe) : [];
  if (!stored || changes.length === 0) return null;
  return (
    <Section title="The case holds another answer">
      <table className="numbers" aria-label="As stored and now">
        <thead>
          <tr>
            <td />
            <th scope="col">Stored</th>
            <th scope="col">Now</th>
          </tr>
        </thead>
        <tbody>
          {changes.map((change) => (
            <tr key={change.name}>
              <th scope="row">{change.name}</th>
              <td>{change.stored}</td>
              <td>{change.now}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="muted">
        It was stored by Swathscope {stored.swathscope}, and stays as it is.{' '}
        {describeRecipe(stored.recipe)}.
      </p>
    </Section>
  );
}
