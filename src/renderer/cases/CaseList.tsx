import { type ReactElement, useState } from 'react';
import { STATUSES } from '../../shared/api/case-words';
import type { Case } from '../../shared/api/review';
import { formatPosition, formatTime } from '../../shared/model/format';
import { ActionMenu } from '../controls/ActionMenu';
import { CardList, inOrder, type Orders } from '../controls/CardList';
import { matchesWords } from '../controls/matches-words';
import { plainOptions, Select } from '../controls/Select';
import { fileName } from '../files/download';
import { startDraft } from '../review/draft-state';
import { changeReview, useReview } from '../review/review-state';
import { CaseDetails } from './CaseDetails';
import { restoreCase } from './restore';
import { handOverActions } from './review-actions';

const ORDERS: Orders<Case> = {
  'Oldest first': ({ created }) => created,
  'Newest first': ({ created }) => -Date.parse(created),
  'By label': ({ label }) => label,
  'By status': ({ status }) => status,
  'By kind': ({ kind }) => kind,
  'By note': ({ note }) => note,
  'By author': ({ author }) => author,
  'By latitude': ({ lat }) => lat,
  'By file': ({ files }) => files[0].name,
};

function CaseCard(one: Case): ReactElement {
  const { label, status, conflict_with, note, lat, lon, kind, synthetic, author, moment_of } = one;
  const about = [
    formatPosition(lat, lon),
    moment_of ? formatTime(one.time) : kind,
    author,
    synthetic && 'synthetic',
  ];
  return (
    <>
      <span className="row">
        <b className="grow clipped">{label}</b>
        <span className={conflict_with ? 'assumed' : 'muted'}>
          {conflict_with ? `${status}, conflict` : status}
        </span>
      </span>
      {note && <span className="two-lines">{note}</span>}
      <span className="muted small" title={`${one.files[0].name}; made ${formatTime(one.created)}`}>
        {about.filter(Boolean).join(' · ')}
      </span>
    </>
  );
}

export function CaseList(): ReactElement {
  const { open, problem, current } = useReview();
  const [filter, setFilter] = useState('');
  const [status, setStatus] = useState('');
  const [order, setOrder] = useState(Object.keys(ORDERS)[0]);
  const [detailed, setDetailed] = useState<Case>();
  if (!open) return <p className="empty problem">{problem}</p>;
  const all = open.review.cases;
  const passes = (one: Case): boolean =>
    (!status || one.status === status) &&
    matchesWords([one.label, one.note, one.author, one.files[0].name].join(' '), filter);
  const shown = inOrder(all.filter(passes), ORDERS[order]);
  const chosen = shown.find(({ id }) => id === current);
  const caseActions = chosen && {
    Details: () => setDetailed(chosen),
    'Edit…': () => {
      const { label, note, author, status: its } = chosen;
      startDraft({ label, note, author, status: its }, { old: chosen });
    },
    Delete: () =>
      changeReview({ type: 'delete', id: chosen.id }, `deleting the case "${chosen.label}"`),
  };
  return (
    <>
      <div className="stack padded">
        {all.length > 0 && (
          <>
            <div className="row">
              <input
                className="grow"
                aria-label="Filter the cases"
                placeholder="Filter"
                value={filter}
                onChange={({ target }) => setFilter(target.value)}
              />
              <Select
                bare
                label="Cases of status"
                value={status}
                options={[{ value: '', label: 'any status' }, ...plainOptions(STATUSES)]}
                onChange={setStatus}
              />
            </div>
            <div className="row">
              <Select
                bare
                label="Order of the cases"
                value={order}
                options={plainOptions(Object.keys(ORDERS))}
                onChange={setOrder}
              />
              <ActionMenu label="Case" disabled={!chosen} actions={caseActions ?? {}} />
              <ActionMenu
                label="Hand over"
                disabled={shown.length === 0}
                actions={handOverActions(shown)}
              />
            </div>
          </>
        )}
        <p className="muted small clipped" title={open.path}>
          {shown.length} of {all.length}, saved in {fileName(open.path)}
        </p>
      </div>
      {all.length === 0 && (
        <p className="empty">Select a pixel or draw a region, and press C to make a case of it.</p>
      )}
      <CardList
        label="Cases"
        items={shown}
        keyOf={({ id }) => id}
        isSelected={(one) => one === chosen}
        onSelect={(one) => void restoreCase(one)}
      >
        {CaseCard}
      </CardList>
      {detailed && <CaseDetails shown={detailed} onClose={() => setDetailed(undefined)} />}
    </>
  );
}
