import { sum } from 'd3-array';
import type { ReactElement } from 'react';
import { mapStripsOf, type Rows, type SwathShape } from '../../shared/mesh/strips';
import { formatCount } from '../../shared/model/format';
import type { Strips } from '../layers/load-strips';

interface Props {
  swath: SwathShape;
  /** A row is drawn once each of these has it. */
  parts: (Strips<{ rows: Rows }> | undefined)[];
}

/** Shown until the whole swath is drawn. */
export function DrawingProgress({ swath, parts }: Props): ReactElement | null {
  const drawn = sum(mapStripsOf(swath), ([from, to]) =>
    parts.every((part) => part?.strips.some(({ rows }) => rows[0] === from)) ? to - from : 0,
  );
  if (drawn === swath.rows) return null;
  return (
    <div className="drawing-progress row">
      <progress aria-label="Rows drawn" value={drawn} max={swath.rows} />
      {formatCount(drawn)} of {formatCount(swath.rows)} rows drawn
    </div>
  );
}
