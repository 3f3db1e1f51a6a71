/** A histogram of differences, and their density against the variable that they are binned by. */
import { rollups, sum, tickStep } from 'd3-array';
import type { Distribution } from '../../shared/api/bias';
import { binEdge } from './bins';
import { CELL_WIDTH, cellsOf, rankedValues, type Spread } from './spread';

const BARS = 60;
/** The share that is left out at each end, so that a few wild values do not squeeze the rest. */
const TAIL = 0.002;

export function distributionOf(
  overall: Spread,
  bins: { from: number; to: number; spread: Spread }[],
): Distribution {
  const valueAt = rankedValues(overall);
  const [low, high] = [Math.floor, Math.ceil].map((round, end) =>
    valueAt(round((overall.count - 1) * Math.abs(end - TAIL))),
  );
  const step = Math.max(2 * CELL_WIDTH, tickStep(low, high, BARS) || 0);
  const bars = (spread: Spread): Distribution['histogram'] =>
    rollups(
      cellsOf(spread).filter(([value]) => value >= low && value <= high),
      (cells) => sum(cells, ([, count]) => count),
      ([value]) => Math.floor((value + CELL_WIDTH / 2) / step),
    ).map(([bar, count]) => ({ low: binEdge(bar, step), high: binEdge(bar + 1, step), count }));
  const histogram = bars(overall);
  return {
    histogram,
    density: bins.flatMap(({ from, to, spread }) =>
      bars(spread).map((bar) => ({ from, to, ...bar })),
    ),
    beyond: overall.count - sum(histogram, ({ count }) => count),
  };
}
