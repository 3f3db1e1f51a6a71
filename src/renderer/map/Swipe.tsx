import type { ReactElement } from 'react';
import { Slider, SliderThumb, SliderTrack } from 'react-aria-components';
import { update, useApp } from '../state/store';

/** The line between two fields. */
export function Swipe(): ReactElement {
  const swipe = useApp((state) => state.swipe);
  return (
    <Slider
      className="swipe"
      aria-label="Swipe position"
      minValue={0}
      maxValue={1}
      step={0.005}
      value={swipe}
      onChange={(share) => update({ swipe: share })}
    >
      <SliderTrack>
        <SliderThumb />
      </SliderTrack>
    </Slider>
  );
}
