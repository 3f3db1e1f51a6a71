import * as Plot from '@observablehq/plot';
import { max, range } from 'd3-array';
import type { SpreadBin } from '../api/uncertainty';
import { formatCount } from '../model/format';
import { BLUE, GREY, type PlotFrame, plotIn } from './frame';

const CURVE_STEPS = 40;

/** The spread that is seen against the one that is stated. The dots lie on the dashed line if they agree. */
export function drawSpread(bins: SpreadBin[], referenceErrorK: number, frame: PlotFrame): Element {
  const widestK = 1.1 * (max(bins, ({ stated_std }) => stated_std) ?? 1);
  const expected = range(CURVE_STEPS + 1).map((step) => {
    const statedK = (widestK * step) / CURVE_STEPS;
    return [statedK, Math.hypot(statedK, referenceErrorK)];
  });
  return plotIn(frame, {
    x: { label: 'Stated sd (K)', domain: [0, widestK] },
    y: { label: 'Seen sd (K). Dashed: expected', grid: true, zero: true, nice: true },
    r: { range: [2, 7] },
    marks: [
      Plot.line(expected, { stroke: GREY, strokeDasharray: '5 4' }),
      Plot.dot(bins, {
        x: 'stated_std',
        y: 'seen_std',
        r: 'count',
        fill: BLUE,
        title: ({ count }: SpreadBin) => `${formatCount(count)} samples`,
      }),
    ],
  });
}
