import type { ReactElement } from 'react';
import type { MatchupResult } from '../../shared/api/matchups';
import { describeThreeWay, pairTable, systemTable } from '../../shared/text/three-way-text';
import { Scrolling } from '../controls/Scrolling';
import { ResultNotes } from '../plots/ResultNotes';
import { TextTable } from '../plots/TextTable';

export function ThreeWayView({ result }: { result: MatchupResult }): ReactElement {
  const threeWay = result.three_way;
  if (!threeWay) return <p className="empty">{describeThreeWay(result)}</p>;
  return (
    <Scrolling>
      <ResultNotes result={{ ...threeWay, synthetic: false }} standsAlone>
        {describeThreeWay(result)}
      </ResultNotes>
      <div className="beside scrolling">
        <TextTable rows={systemTable(threeWay)} />
        <TextTable rows={pairTable(threeWay)} />
      </div>
    </Scrolling>
  );
}
