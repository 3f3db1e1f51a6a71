import type { ReactElement } from 'react';
import { Slider, SliderThumb, SliderTrack } from 'react-aria-components';

interface Props {
  label: string;
  value: number;
  min?: number;
  max: number;
  step: number;
  /** What is spoken in place of the number. */
  text?: string;
  onChange(value: number): void;
}

export function RangeSlider({
  label,
  value,
  min = 0,
  max,
  step,
  text,
  onChange,
}: Props): ReactElement {
  const share = (value - min) / (max - min);
  return (
    <Slider
      className="slider"
      aria-label={label}
      value={value}
      minValue={min}
      maxValue={max}
      step={step}
      onChange={onChange}
    >
      <SliderTrack className="slider-track">
        <span className="slider-fill" style={{ width: `${100 * share}%` }} />
        <SliderThumb
          className="slider-thumb"
          ref={(thumb) => {
            if (text) thumb?.querySelector('input')?.setAttribute('aria-valuetext', text);
          }}
        />
      </SliderTrack>
    </Slider>
  );
}
