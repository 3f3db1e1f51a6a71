import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { LimitHistogram as Histogram } from '../../shared/api/limits';
import type { ThresholdSummary } from '../../shared/api/session';
import { withUnits } from '../../shared/model/format';
import type { RecipeChoices } from '../../shared/model/recipe';
import { HistogramSlider } from '../controls/HistogramSlider';
import { fetchJson } from '../engine/api';
import { useEngine } from '../session/queries';
import { setJudging, useSession } from '../session/session-state';
import { inItsTurn } from '../session/turns';
import { withLimit, withoutLimits } from './test-state';

/** The map follows a drag this often. */
const FOLLOW_MS = 200;

interface Props {
  threshold: ThresholdSummary;
  value: number;
  /** `before` is the recipe as it was when the drag began. */
  onChange(value: number, before: RecipeChoices): void;
}

export function LimitHistogram({ threshold, value, onChange }: Props): ReactElement {
  const { key, bound } = threshold;
  const recipe = useSession((state) => state.recipe);
  // Its own limit does not change the histogram, so that is no part of what it is kept under.
  const { data, error, isPlaceholderData } = useEngine(
    'limit',
    { key, basis: withoutLimits(recipe, [key]) },
    ({ session }, signal) =>
      inItsTurn('limit', () => fetchJson<Histogram>('limit', { session, recipe, key }, signal)),
  );
  const [dragged, setDragged] = useState<number>();
  const drag = useRef<{ before?: RecipeChoices; value: number; timer?: number }>({ value });
  useEffect(() => () => clearTimeout(drag.current.timer), []);

  function move([next]: number[]): void {
    const now = drag.current;
    now.before ??= useSession.getState().own;
    now.value = next;
    now.timer ??= window.setTimeout(() => {
      now.timer = undefined;
      setJudging({ own: withLimit(useSession.getState().own, threshold, now.value) });
    }, FOLLOW_MS);
    setDragged(next);
  }

  function finish([next]: number[]): void {
    const { before, timer } = drag.current;
    clearTimeout(timer);
    drag.current = { value: next };
    setDragged(undefined);
    if (before) onChange(next, before);
  }

  if (error) return <p className="problem">{error.message}</p>;
  if (!data) return <div className="histogram-wait muted">Counting…</div>;
  if (data.bins.length === 0) return <p className="muted">This limit applies at no pixel.</p>;
  const limit = dragged ?? value;
  const span: [number, number] = [data.bins[0].from, data.bins[data.bins.length - 1].to];
  const fails = (at: number): boolean => (bound === 'max' ? at > limit : at < limit);
  return (
    <div className={isPlaceholderData ? 'stale' : undefined}>
      <HistogramSlider
        labels={['Drag the limit']}
        values={[limit]}
        span={span}
        counts={data.bins.map(({ count }) => count)}
        colourAt={(at) => (fails(at) ? 'var(--flagged)' : 'var(--bars)')}
        onChange={move}
        onChangeEnd={finish}
      />
      <p className="muted small">
        {withUnits(data.quantity, data.units && `(${data.units})`)}.{' '}
        {(limit < span[0] || limit > span[1]) && 'The limit lies beyond the plot.'}
      </p>
    </div>
  );
}
