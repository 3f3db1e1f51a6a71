import type { ReactElement, ReactNode } from 'react';
import type { Caveats } from '../../shared/api/session';
import { useResult } from '../session/queries';

/** An analysis's headline, with the caveats that it adds to those which the window shows anyway. */
export function ResultNotes({
  result,
  children,
  standsAlone,
}: {
  result: Caveats;
  /** It is not about the open granule. */
  standsAlone?: boolean;
  children: ReactNode;
}): ReactElement {
  const ofGranule = useResult().data;
  const shown = standsAlone ? undefined : ofGranule;
  const warnings = result.warnings.filter((text) => !shown?.warnings.includes(text));
  const assumptions = result.assumptions.filter((text) => !shown?.assumptions.includes(text));
  return (
    <div className="plot-summary">
      {result.synthetic && 'Synthetic. '}
      {children} {warnings.length > 0 && <span className="caution">{warnings.join(' ')} </span>}
      {assumptions.length > 0 && (
        <details className="inline">
          <summary>{assumptions.length} assumed</summary>
          {assumptions.join(' ')}
        </details>
      )}
    </div>
  );
}
