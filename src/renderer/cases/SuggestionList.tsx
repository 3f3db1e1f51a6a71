import { rollups } from 'd3-array';
import { type ReactElement, useState } from 'react';
import { subjectOf } from '../../shared/api/open-files';
import type { Suggestion, Suggestions } from '../../shared/api/shapes';
import { formatNumber, formatPosition } from '../../shared/model/format';
import { CardList, inOrder, type Orders } from '../controls/CardList';
import { plainOptions, Select } from '../controls/Select';
import { useKeys } from '../controls/use-keys';
import { NeedsFile } from '../files/NeedsFile';
import { showField, useLayerChoices } from '../layers/layer-state';
import { blankRemarks } from '../review/draft-state';
import { changeReview, useReview } from '../review/review-state';
import { runTask, useActivity } from '../session/activity-state';
import { useEngineJson, useRecipeRequest } from '../session/queries';
import { useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import { viewControls } from '../view/view-controls';
import { saveSelection } from './make-case';

const AROUND_PIXELS = 60;

const ORDERS: Orders<Suggestion> = {
  'Worst first': ({ kelvin }) => -kelvin,
  'Along track': ({ row }) => row,
  'By kind': ({ label }) => label,
};

function show({ row, col, shape, field, label }: Suggestion): void {
  useSelection.setState({ selection: { row, col }, shape, suspected: { label, at: { row, col } } });
  if (useLayerChoices.getState().style.field !== field) showField(field);
  const points = [[col, row], ...(shape?.points ?? [])];
  viewControls.current?.showPixels(
    points.flatMap(([x, y]) =>
      [-AROUND_PIXELS, AROUND_PIXELS].map((shift) => ({ row: y + shift, col: x + shift })),
    ),
  );
}

export function SuggestionList(): ReactElement {
  const { data, error, isFetching, isPlaceholderData } = useEngineJson<Suggestions>(
    'suggestions',
    useRecipeRequest({}),
  );
  const session = useSession((state) => state.session);
  const selection = useSelection((state) => state.selection);
  const open = useReview((state) => state.open);
  const [kind, setKind] = useState('');
  const [order, setOrder] = useState(Object.keys(ORDERS)[0]);
  const [busy, setBusy] = useState(false);
  const keyOf = ({ id }: Suggestion): string => `${subjectOf(session?.files)?.name}/${id}`;
  const settled = new Set([
    ...(open?.review.dismissed ?? []),
    ...(open?.review.cases ?? []).map(({ suggestion }) => suggestion),
  ]);
  const unsettled = (data?.suggestions ?? []).filter((one) => !settled.has(keyOf(one)));
  const kinds = rollups(
    unsettled,
    ({ length }) => length,
    ({ label }) => label,
  );
  const shownKind = kinds.some(([label]) => label === kind) ? kind : '';
  const waiting = inOrder(
    unsettled.filter(({ label }) => !shownKind || label === shownKind),
    ORDERS[order],
  );
  const at = waiting.findIndex(({ row, col }) => row === selection?.row && col === selection.col);
  const chosen = busy || isPlaceholderData ? undefined : waiting[at];

  function move(step: number): void {
    const next = at < 0 ? waiting.at(0) : waiting[at + step];
    if (next) show(next);
  }

  async function settle(accepted: boolean): Promise<void> {
    if (!chosen) return;
    setBusy(true);
    const remarks = { ...blankRemarks(chosen.label), note: `Suggested: ${chosen.reason}` };
    if (accepted) await runTask('Saving', () => saveSelection(remarks, keyOf(chosen)));
    else
      await changeReview(
        { type: 'dismiss', key: keyOf(chosen), dismissed: true },
        `dismissing the suggestion "${chosen.label}"`,
      );
    setBusy(false);
    if (!useActivity.getState().error) move(1);
  }
  useKeys({ j: () => move(1), k: () => move(-1), a: () => settle(true), d: () => settle(false) });

  if (error) return <p className="empty problem">{error.message}</p>;
  if (!data && isFetching) return <p className="empty">Searching the granule…</p>;
  if (!data) return <NeedsFile file="a swath">It is searched for suspicious places.</NeedsFile>;
  const kindOptions = kinds.map(([label, count]) => ({
    value: label,
    label: `${label} (${count})`,
  }));
  return (
    <div className={isPlaceholderData ? 'stale' : undefined}>
      <div className="stack padded sticky">
        <div className="row">
          <Select
            bare
            label="Kind of suggestion"
            value={shownKind}
            options={[{ value: '', label: 'Every kind' }, ...kindOptions]}
            onChange={setKind}
          />
          <Select
            bare
            label="Order of the suggestions"
            value={order}
            options={plainOptions(Object.keys(ORDERS))}
            onChange={setOrder}
          />
        </div>
        <div className="row">
          <button type="button" className="grow" disabled={!chosen} onClick={() => settle(true)}>
            Accept <kbd>A</kbd>
          </button>
          <button type="button" className="grow" disabled={!chosen} onClick={() => settle(false)}>
            Dismiss <kbd>D</kbd>
          </button>
        </div>
        <p className="muted small">
          {session?.synthetic && 'Synthetic. '}
          {waiting.length} to look at; J and K step.
        </p>
      </div>
      <CardList
        label="Suggested cases"
        items={waiting}
        keyOf={({ id }) => id}
        isSelected={(one) => one === waiting[at]}
        onSelect={show}
      >
        {(one) => (
          <>
            <span className="row">
              <b className="grow">{one.label}</b>
              {formatNumber(one.kelvin, 2)} K
            </span>
            <span className="muted small">{formatPosition(one.lat, one.lon)}</span>
            {one === waiting[at] && <span>{one.reason}</span>}
          </>
        )}
      </CardList>
      {data.notes.length > 0 && <p className="padded muted small">{data.notes.join(' ')}</p>}
    </div>
  );
}
