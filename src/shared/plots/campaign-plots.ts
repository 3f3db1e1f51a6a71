/** The figures of Nalli et al. 2016. */
import * as Plot from '@observablehq/plot';
import { cross, extent, min, range } from 'd3-array';
import type { Angular, SondeProfile } from '../api/campaign';
import { type CloudField, clearLineOfSight, cloudEffectK } from '../model/broken-cloud';
import { formatCount, formatNumber } from '../model/format';
import { ZERO_CELSIUS_K } from '../model/units';
import { BLUE, GREY, ORANGE, type PlotFrame, plotIn } from './frame';

const zenithAxis = ({ bins, bin }: Angular): Plot.ScaleOptions => ({
  label: 'Zenith, signed as the scan angle (°)',
  domain: [(bins.at(0)?.zenith ?? 0) - bin / 2, (bins.at(-1)?.zenith ?? 0) + bin / 2],
});

const key = (text: string, fill: string, dx: number): Plot.Markish =>
  Plot.text([text], { frameAnchor: 'top-right', dy: -17, dx, fill });

/** Figure 7. */
export function drawAngularBoxes(result: Angular, frame: PlotFrame): Element {
  const boxesOf = (sky: 'clear' | 'cloudy', side: number, colour: string): Plot.Markish[] => {
    const boxes = result.bins.flatMap(({ zenith, [sky]: box }) =>
      box ? { ...box, x: zenith + 0.2 * side * result.bin } : [],
    );
    const span = {
      x1: ({ x }: { x: number }) => x - 0.16 * result.bin,
      x2: ({ x }: { x: number }) => x + 0.16 * result.bin,
    };
    return [
      Plot.ruleX(boxes, { x: 'x', y1: 'low', y2: 'high', stroke: colour }),
      Plot.rect(boxes, {
        ...span,
        y1: 'q25',
        y2: 'q75',
        fill: colour,
        fillOpacity: 0.45,
        title: ({ count }) => `${formatCount(count)} ${sky} pixels`,
      }),
      Plot.ruleY(boxes, { ...span, y: 'median', stroke: colour, strokeWidth: 2 }),
    ];
  };
  return plotIn(frame, {
    x: zenithAxis(result),
    y: { label: 'Calculated − observed (K)', grid: true, nice: true },
    marks: [
      Plot.ruleY([0], { strokeOpacity: 0.5 }),
      boxesOf('clear', -1, BLUE),
      boxesOf('cloudy', 1, ORANGE),
      key('Clear', BLUE, -48),
      key('Cloudy', ORANGE, 0),
    ],
  });
}

/** Figure 8, with the model for `clouds` over it. */
export function drawDoubleDifference(
  result: Angular,
  clouds: CloudField,
  frame: PlotFrame,
): Element {
  const { cloud } = result;
  const points = result.bins.filter(({ stderr }) => stderr !== null);
  const contrast = cloud && {
    surfaceK: cloud.surface_k,
    cloudK: cloud.cloud_k,
    wavenumberPerCm: cloud.wavenumber,
  };
  const model = result.bins.map(({ zenith, mean_zenith, transmitted }) => [
    zenith,
    contrast && transmitted * cloudEffectK(clearLineOfSight(clouds, mean_zenith), contrast),
  ]);
  return plotIn(frame, {
    x: zenithAxis(result),
    y: { label: 'Cloudy − clear (K)', grid: true, nice: true },
    marks: [
      Plot.ruleY([0], { strokeOpacity: 0.5 }),
      Plot.line(model, { stroke: ORANGE, curve: 'monotone-x' }),
      Plot.ruleX(points, {
        x: 'zenith',
        y1: (bin) => bin.double_difference - bin.stderr,
        y2: (bin) => bin.double_difference + bin.stderr,
      }),
      Plot.dot(points, { x: 'zenith', y: 'double_difference', fill: 'currentColor', r: 2.5 }),
      key('± standard error', 'currentColor', -44),
      contrast && key('Model', ORANGE, 0),
    ],
  });
}

/** Isotherms lean right by this many degrees for each unit of ln(pressure). */
const SKEW_K = 32;
const skewed = (kelvin: number, hpa: number): number =>
  kelvin - ZERO_CELSIUS_K + SKEW_K * Math.log(1000 / hpa);

/** Figure 5: isotherms in grey, dry adiabats dotted. */
export function drawSkewT({ levels, condensation }: SondeProfile, frame: PlotFrame): Element {
  const topHpa = Math.max(100, Math.min(700, min(levels, ({ hpa }) => hpa) ?? 700));
  const pressures = range(9).map((step) => 1050 * (topHpa / 1050) ** (step / 8));
  const guides = (
    kelvinAt: (celsius: number, hpa: number) => number,
    options: Plot.LineOptions,
  ): Plot.Markish =>
    Plot.line(cross(range(-100, 121, 10), pressures), {
      x: ([celsius, hpa]) => skewed(kelvinAt(celsius + ZERO_CELSIUS_K, hpa), hpa),
      y: '1',
      z: '0',
      stroke: GREY,
      strokeWidth: 0.6,
      clip: true,
      ...options,
    });
  const trace = (name: 'temperature' | 'dew_point', stroke: string): Plot.Markish =>
    Plot.line(levels, {
      x: (level) => (level[name] === null ? null : skewed(level[name], level.hpa)),
      y: 'hpa',
      stroke,
      clip: true,
    });
  const [coldest = -20, warmest = 30] = extent(
    levels.flatMap(({ temperature, dew_point, hpa }) =>
      [temperature, dew_point ?? temperature].map((kelvin) => skewed(kelvin, hpa)),
    ),
  );
  const marked = condensation ? [condensation] : [];
  const level = {
    x: ({ temperature, hpa }: { temperature: number; hpa: number }) => skewed(temperature, hpa),
    y: 'hpa',
  };
  return plotIn(frame, {
    x: {
      label: 'Temperature at 1000 hPa (°C)',
      domain: [Math.max(-45, coldest - 3), warmest + 14],
    },
    y: {
      label: 'hPa',
      type: 'log',
      domain: [1050, topHpa],
      ticks: [1000, 850, 700, 500, 300, 200, 100].filter((hpa) => hpa >= topHpa),
      tickFormat: 'd',
      grid: true,
    },
    marks: [
      guides((kelvin) => kelvin, {}),
      guides((kelvin, hpa) => kelvin * (hpa / 1000) ** (2 / 7), { strokeDasharray: '1 3' }),
      trace('temperature', ORANGE),
      trace('dew_point', BLUE),
      Plot.dot(marked, { ...level, symbol: 'triangle', fill: 'currentColor' }),
      Plot.text(marked, {
        ...level,
        text: ({ height_km }) => `LCL ${formatNumber(height_km, 2)} km`,
        dx: 9,
        textAnchor: 'start',
      }),
      key('Dew point', BLUE, -28),
      key('Air', ORANGE, 0),
    ],
  });
}
