import './cases.css';
import { type ReactElement, useState } from 'react';
import { STATUSES } from '../../shared/api/case-words';
import type { Case } from '../../shared/api/review';
import { formatPosition, formatTime } from '../../shared/model/format';
import { ActionMenu } from '../controls/ActionMenu';
import { Select } from '../controls/Select';
import { type Column, SortableTable } from '../controls/SortableTable';
import { chooseFiles } from '../files/choose';
import {
  changeReview,
  exportCases,
  mergeIntoReview,
  openReview,
  retrace,
  useReview,
} from '../review/review-state';
import { CaseDetails } from './CaseDetails';
import { findCaseFiles, restoreCase } from './restore';

const COLUMNS: Column<Case>[] = [
  { name: 'Label', value: ({ label }) => label, text: true },
  {
    name: 'Status',
    value: ({ status, conflict_with }) => (conflict_with ? `${status}, conflict` : status),
    text: true,
  },
  {
    name: 'Kind',
    value: ({ kind, synthetic }) => (synthetic ? `${kind}, synthetic` : kind),
    text: true,
  },
  {
    name: 'Note',
    value: ({ note }) => note,
    show: ({ note }) => (
      <div className="clipped short-note" title={note}>
        {note}
      </div>
    ),
    text: true,
  },
  { name: 'Author', value: ({ author }) => author, text: true },
  { name: 'Place', value: ({ lat }) => lat, show: ({ lat, lon }) => formatPosition(lat, lon) },
  { name: 'Flagged', value: ({ created }) => created, show: ({ created }) => formatTime(created) },
  { name: 'File', value: ({ files }) => files[0].name, text: true },
];

const REVIEW_ACTIONS = {
  'Open a review…': () => chooseFiles({ title: 'Open a review', open: openReview }),
  'Start a review…': () =>
    chooseFiles({
      title: 'Start a review',
      kind: 'new file',
      hint: 'Add its name to the path above, and press Enter.',
      open: openReview,
    }),
  "Merge a colleague's…": () =>
    chooseFiles({
      title: "Merge a colleague's review into this one",
      several: true,
      open: mergeIntoReview,
    }),
  'Find files…': () =>
    chooseFiles({
      title: "Find the cases' files",
      kind: 'folder',
      hint: 'They are recognised by checksum.',
      open: findCaseFiles,
    }),
};

function matches({ label, note, author, files }: Case, filter: string): boolean {
  const text = [label, note, author, files[0].name].join(' ').toLowerCase();
  return filter
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

export function CasePane(): ReactElement {
  const { open, problem, undo, redo, current } = useReview();
  const [filter, setFilter] = useState('');
  const [status, setStatus] = useState('');
  const [detailed, setDetailed] = useState<Case>();
  const all = open?.review.cases ?? [];
  const shown = all.filter((one) => (!status || one.status === status) && matches(one, filter));
  const chosen = shown.find(({ id }) => id === current);
  const caseActions = chosen && {
    Details: () => setDetailed(chosen),
    'Edit…': () => useReview.setState({ editing: chosen }),
    'Restore with its tab': () => restoreCase(chosen, true),
    Delete: () => changeReview({ type: 'delete', id: chosen.id }),
  };
  return (
    <>
      <div className="toolbar single">
        <input
          className="grow"
          aria-label="Filter the cases"
          placeholder="Filter"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        <Select
          label="Show"
          value={status}
          options={[
            { value: '', label: 'all' },
            ...STATUSES.map((value) => ({ value, label: value })),
          ]}
          onChange={setStatus}
        />
        <button type="button" disabled={undo.length === 0} onClick={() => retrace('undo')}>
          Undo
        </button>
        <button type="button" disabled={redo.length === 0} onClick={() => retrace('redo')}>
          Redo
        </button>
        <ActionMenu label="Case" disabled={!chosen} actions={caseActions ?? {}} />
        <ActionMenu
          label="Hand over"
          disabled={shown.length === 0}
          actions={{
            'Report (HTML)': () => exportCases(shown, 'html'),
            'Table (CSV)': () => exportCases(shown, 'csv'),
            'Map layer (GeoJSON)': () => exportCases(shown, 'geojson'),
          }}
        />
        <ActionMenu label="Review" actions={REVIEW_ACTIONS} />
      </div>
      {problem && <p className="empty problem">{problem}</p>}
      {open && (
        <p className="plot-summary muted clipped review-path" title={open.path}>
          {shown.length} of {all.length}, saved in {open.path}
        </p>
      )}
      {open && all.length === 0 && (
        <p className="empty">Select a pixel or draw a region, and press C to flag it.</p>
      )}
      {shown.length > 0 && (
        <SortableTable
          label="Cases"
          columns={COLUMNS}
          rows={shown}
          keyOf={({ id }) => id}
          isSelected={(one) => one === chosen}
          onSelect={(one) => void restoreCase(one)}
        />
      )}
      {detailed && <CaseDetails shown={detailed} onClose={() => setDetailed(undefined)} />}
    </>
  );
}
