import { TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Probe } from '../../shared/api/session';
import { neutralField, QUALITY_NAMES } from '../../shared/model/field-names';
import { formatSigned } from '../../shared/model/format';
import { Facts } from '../controls/Facts';
import { useMatchups } from '../matchups/matchup-state';
import { useSession } from '../session/session-state';
import { describeBuoy, isCalledClear, isFarFromBuoy, ofLidar, seesCloud } from './contradictions';
import { useValueText } from './use-value-text';

const MOST_BUOYS = 3;

const sstOf = ({ values }: Probe): string => ('sst_retrieved' in values ? 'sst_retrieved' : 'sst');

function toneOf(probe: Probe, isContradicted: boolean): string {
  const level = probe.values.quality ?? 0;
  if (level === 0) return 'muted';
  if (isCalledClear(probe)) return isContradicted ? 'caution' : 'good';
  return level >= 3 ? 'caution' : 'problem';
}

interface CardProps {
  judge: string;
  probe: Probe;
  isShown: boolean;
  isContradicted: boolean;
}

function VerdictCard({ judge, probe, isShown, isContradicted }: CardProps): ReactElement {
  const textOf = useValueText();
  const { values, screened } = probe;
  const level = values.quality ?? 0;
  const [sst, differenceK] = [values[sstOf(probe)], values.sst_difference ?? null];
  return (
    <section
      className="verdict-card"
      aria-label={`${judge}'s verdict`}
      aria-current={isShown || undefined}
    >
      <span className="muted small">{judge}</span>
      <strong className={toneOf(probe, isContradicted)}>
        {level > 0 && !screened ? 'Not screened' : `Quality ${level}: ${QUALITY_NAMES[level]}`}
      </strong>
      {isContradicted && isCalledClear(probe) && (
        <span className="caution small">but contradicted</span>
      )}
      {sst !== null && <span className="verdict-sst">{textOf(sst, neutralField('sst'))}</span>}
      {differenceK !== null && (
        <span className="muted small">{formatSigned(differenceK, 2)} K from reference</span>
      )}
    </section>
  );
}

/** Both verdicts, and then whatever contradicts them. `theirs` is of a file that has its own SST. */
export function Verdicts({ ours, theirs }: { ours: Probe; theirs?: Probe }): ReactElement {
  const whose = useSession((state) => state.whose);
  const found = useMatchups(true).data;
  const textOf = useValueText();
  const buoys = [...(found?.matchups ?? []), ...(found?.removed ?? [])]
    .filter(
      ({ row, col, difference }) => row === ours.row && col === ours.col && difference !== null,
    )
    .slice(0, MOST_BUOYS);
  const farBuoys = buoys.filter(isFarFromBuoy);
  const against = [
    ...ofLidar(theirs ? [ours, theirs] : [ours], ours),
    ...farBuoys.map(describeBuoy),
  ];
  const isDoubted = farBuoys.some(({ removed_by }) => !removed_by);
  const card = (judge: string, probe: Probe, isShown: boolean): ReactElement => (
    <VerdictCard
      {...{ judge, probe }}
      isShown={isShown && theirs !== undefined}
      isContradicted={seesCloud(ours) || (isShown && isDoubted)}
    />
  );
  const { values, missing } = ours;
  const reference = neutralField('sst_reference');
  return (
    <section className="verdict stack" aria-label="Verdict">
      {sstOf(ours) in values ? (
        <div className="verdict-cards">
          {theirs && card('Producer', theirs, whose === 'producer')}
          {card('Swathscope', ours, whose !== 'producer')}
        </div>
      ) : (
        <p className="muted">
          {ours.spectrum
            ? 'A spectrum. No SST is retrieved from it, so it has no quality level.'
            : ours.quality_reason}
        </p>
      )}
      {[...new Set(against)].map((text) => (
        <p key={text} className="contradiction">
          <TriangleAlert aria-hidden />
          {text}
        </p>
      ))}
      {[...new Set(buoys.filter((one) => !isFarFromBuoy(one)).map(describeBuoy))].map((text) => (
        <p key={text}>{text}</p>
      ))}
      {reference.name in values && (
        <Facts
          facts={[
            [reference.label, missing[reference.name] ?? textOf(values[reference.name], reference)],
          ]}
        />
      )}
      {(ours.synthetic || ours.retrieval?.first_guess_assumed) && (
        <div className="row">
          {ours.synthetic && <span className="synthetic">Synthetic</span>}
          {ours.retrieval?.first_guess_assumed && (
            <span className="assumed">first guess assumed</span>
          )}
        </div>
      )}
    </section>
  );
}
