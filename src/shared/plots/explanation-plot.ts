/** Each driver's curve, on one scale, beside a map of what they leave. */
import * as Plot from '@observablehq/plot';
import { extent } from 'd3-array';
import type { Driver, Explanation } from '../api/explanation';
import { formatShare, foundDrivers, jointShare } from '../text/explanation-text';
import { type Coast, drawCellMap } from './cell-map-plot';
import { axisLabel, BLUE, ORANGE, overlaid, type PlotFrame, plotIn } from './frame';

const LEAST_WIDTH = 150;
const AXIS_WIDTH = 44;

type Knot = Driver['curve'][number];

function curveMarks({ curve, levels, confounded_with }: Driver): Plot.Markish[] {
  const isShared = confounded_with.length > 0;
  const colour = isShared ? ORANGE : BLUE;
  const band = {
    x: 'value',
    y1: ({ interval }: Knot) => interval[0],
    y2: ({ interval }: Knot) => interval[1],
    clip: true,
  };
  const at = { x: 'value', y: 'effect' };
  if (levels)
    return [
      Plot.ruleX(curve, { ...band, stroke: colour }),
      Plot.dot(curve, { ...at, fill: colour, r: 2.5 }),
    ];
  return [
    Plot.areaY(curve, { ...band, fill: colour, fillOpacity: 0.2 }),
    Plot.line(curve, { ...at, stroke: colour, strokeDasharray: isShared ? '4 3' : undefined }),
  ];
}

/** A field that few pixels have, such as the lidar's, must not flatten the others, and gets a scale of its own. */
const isRare = ({ coverage }: Driver): boolean => coverage < 0.05;

function spanOf(drivers: Driver[]): [number, number] {
  const [least = 0, greatest = 0] = extent(
    drivers.flatMap(({ curve }) => curve.map(({ effect }) => effect)),
  );
  const margin = 0.15 * (greatest - least);
  return [least - margin, greatest + margin];
}

/** In the left `width` of the frame. */
function drawCurves(result: Explanation, frame: PlotFrame, width: number): Element[] {
  const drivers = foundDrivers(result);
  const rows = Math.ceil(drivers.length / Math.max(1, Math.floor(width / LEAST_WIDTH)));
  const cols = Math.ceil(drivers.length / rows);
  const [across, down] = [width / cols, frame.height / rows];
  const common = drivers.filter((driver) => !isRare(driver));
  return drivers.map((driver, at) => {
    const [col, row] = [at % cols, Math.floor(at / cols)];
    const share = `${formatShare(jointShare(result, driver))}${driver.confounded_with.length > 0 ? ', shared' : ''}`;
    return plotIn(frame, {
      marginLeft: col * across + AXIS_WIDTH,
      marginRight: frame.width - (col + 1) * across + 8,
      marginTop: row * down + 20,
      marginBottom: frame.height - (row + 1) * down + 20,
      x: {
        label: null,
        tickSpacing: 45,
        ...(driver.levels && { inset: 10, interval: 1, tickFormat: 'd' }),
      },
      y: {
        label: null,
        domain: spanOf(isRare(driver) ? [driver] : common),
        tickSpacing: 24,
        grid: true,
      },
      marks: [
        Plot.ruleY([0], { strokeOpacity: 0.5 }),
        curveMarks(driver),
        Plot.text([`Effect (${result.field.units}) by ${axisLabel(driver)}`], {
          frameAnchor: 'top-left',
          dy: -15,
          dx: 6 - AXIS_WIDTH,
          lineWidth: across / 11.5,
          textOverflow: 'ellipsis',
        }),
        Plot.text([share], { frameAnchor: 'top-right', dy: 1, fontWeight: 'bold' }),
      ],
    });
  });
}

export function drawExplanation(result: Explanation, coast: Coast, frame: PlotFrame): Element {
  const found = foundDrivers(result).length;
  const width = Math.min(0.62 * frame.width, 2 * LEAST_WIDTH * found);
  const title = found > 0 ? 'What is left' : 'The difference, less its mean';
  const map = drawCellMap(result.residuals, title, result.field.units, coast, frame, width);
  map.setAttribute('aria-label', 'The effect of each field, and a map of what is left');
  return overlaid([map, ...drawCurves(result, frame, width)]);
}
