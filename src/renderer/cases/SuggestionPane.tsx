import { type ReactElement, useState } from 'react';
import { subjectOf } from '../../shared/api/open-files';
import type { Suggestion, Suggestions } from '../../shared/api/shapes';
import { formatNumber } from '../../shared/model/format';
import { type Column, SortableTable } from '../controls/SortableTable';
import { useKeys } from '../controls/use-keys';
import { useLayerChoices } from '../layers/layer-state';
import { changeReview, useReview } from '../review/review-state';
import { runTask, useActivity } from '../session/activity-state';
import { useEngineJson, useRecipeRequest } from '../session/queries';
import { useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import { viewControls } from '../view/view-controls';
import { flagSelection } from './restore';

const COLUMNS: Column<Suggestion>[] = [
  { name: 'Suspected', value: ({ label }) => label, text: true },
  {
    name: 'Size (K)',
    value: ({ kelvin }) => kelvin,
    show: ({ kelvin }) => formatNumber(kelvin, 2),
  },
  { name: 'Reason', value: ({ reason }) => reason, text: true },
];
const AROUND_PIXELS = 60;

function show({ row, col, shape, field }: Suggestion): void {
  useSelection.setState({ selection: { row, col }, shape });
  if (useLayerChoices.getState().style.field !== field)
    useLayerChoices.setState({ style: { field } });
  const points = [[col, row], ...(shape?.points ?? [])];
  viewControls.current?.showPixels(
    points.flatMap(([x, y]) =>
      [-AROUND_PIXELS, AROUND_PIXELS].map((shift) => ({ row: y + shift, col: x + shift })),
    ),
  );
}

export function SuggestionPane(): ReactElement {
  const { data, error, isFetching, isPlaceholderData } = useEngineJson<Suggestions>(
    'suggestions',
    useRecipeRequest({}),
  );
  const session = useSession((state) => state.session);
  const selection = useSelection((state) => state.selection);
  const open = useReview((state) => state.open);
  const [order, setOrder] = useState<Suggestion[]>([]);
  const [busy, setBusy] = useState(false);
  const keyOf = ({ id }: Suggestion): string => `${subjectOf(session?.files)?.name}/${id}`;
  const settled = new Set([
    ...(open?.review.dismissed ?? []),
    ...(open?.review.cases ?? []).map(({ suggestion }) => suggestion),
  ]);
  const waiting = (data?.suggestions ?? [])
    .filter((one) => !settled.has(keyOf(one)))
    .sort((a, b) => order.indexOf(a) - order.indexOf(b));
  const at = waiting.findIndex(({ row, col }) => row === selection?.row && col === selection.col);
  const chosen = busy || isPlaceholderData ? undefined : waiting[at];

  function move(step: number): void {
    const next = at < 0 ? waiting.at(0) : waiting[at + step];
    if (next) show(next);
  }

  async function settle(accepted: boolean): Promise<void> {
    if (!chosen) return;
    setBusy(true);
    const remarks = {
      label: chosen.label,
      note: `Suggested: ${chosen.reason}`,
      author: open?.author ?? '',
      status: 'open' as const,
    };
    if (accepted) await runTask('Saving', () => flagSelection(remarks, keyOf(chosen)));
    else await changeReview({ type: 'dismiss', key: keyOf(chosen), dismissed: true });
    setBusy(false);
    if (!useActivity.getState().error) move(1);
  }
  useKeys({ j: () => move(1), k: () => move(-1), a: () => settle(true), d: () => settle(false) });

  if (error) return <p className="empty problem">{error.message}</p>;
  if (!data)
    return (
      <p className="empty">
        {isFetching ? 'Searching the granule…' : 'Open a swath to search it for suspicious places.'}
      </p>
    );
  return (
    <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
      <div className="toolbar single">
        <button type="button" disabled={!chosen} onClick={() => settle(true)}>
          Accept (A)
        </button>
        <button type="button" disabled={!chosen} onClick={() => settle(false)}>
          Dismiss (D)
        </button>
        <span className="muted grow">
          {session?.synthetic && 'Synthetic. '}
          {waiting.length} to look at; J and K step. {data.notes.join(' ')}
        </span>
      </div>
      <SortableTable
        label="Suggested cases"
        columns={COLUMNS}
        rows={waiting}
        keyOf={({ id }) => id}
        isSelected={(one) => one === waiting[at]}
        onSelect={show}
        onSort={setOrder}
      />
    </div>
  );
}
