import { max, tickStep, ticks } from 'd3-array';
import type { ReactElement } from 'react';
import { Slider, SliderThumb, SliderTrack } from 'react-aria-components';
import { formatNumber } from '../../shared/model/format';

interface Props {
  /** One for each handle. */
  labels: string[];
  values: number[];
  span: [number, number];
  /** Of even bins across the span. */
  counts: number[];
  /** Of the bar whose middle is at this value. */
  colourAt(value: number): string;
  onChange(values: number[]): void;
  /** When a drag or a key press is over. */
  onChangeEnd?(values: number[]): void;
}

const STEPS = 200;

/** A histogram with handles to drag. Bars go by the square root, so that a thin tail can be seen. */
export function HistogramSlider({
  labels,
  values,
  span,
  counts,
  colourAt,
  onChange,
  onChangeEnd,
}: Props): ReactElement {
  const [from, to] = span;
  const step = tickStep(from, to, STEPS);
  const rounded = (value: number): number => Number(value.toPrecision(10));
  const [least, most] = [Math.floor(from / step), Math.ceil(to / step)].map((count) =>
    rounded(count * step),
  );
  const tallest = Math.sqrt(max(counts) || 1);
  const width = (to - from) / counts.length;
  const bars = counts.map((count, at) => ({
    x: from + at * width,
    height: Math.sqrt(count) / tallest,
  }));
  return (
    <Slider
      className="histogram"
      aria-label="Histogram"
      value={values}
      minValue={least}
      maxValue={most}
      step={step}
      onChange={(next) => onChange(next.map(rounded))}
      onChangeEnd={(next) => onChangeEnd?.(next.map(rounded))}
    >
      <SliderTrack className="histogram-track">
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
          {bars.map(({ x, height }) => (
            <rect
              key={x}
              x={(x - least) / (most - least)}
              y={1 - height}
              width={width / (most - least)}
              height={height}
              fill={colourAt(x + width / 2)}
            />
          ))}
        </svg>
        {labels.map((label, index) => (
          <SliderThumb key={label} index={index} aria-label={label} className="histogram-thumb" />
        ))}
      </SliderTrack>
      <div className="ticks" aria-hidden>
        {ticks(least, most, 4).map((tick) => (
          <span key={tick} style={{ left: `${(100 * (tick - least)) / (most - least)}%` }}>
            {formatNumber(tick)}
          </span>
        ))}
      </div>
    </Slider>
  );
}
