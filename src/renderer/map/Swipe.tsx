import type { ReactElement } from 'react';
import { Slider, SliderThumb, SliderTrack } from 'react-aria-components';
import { useLayerChoices } from '../layers/layer-state';

/** The line between two fields. */
export function Swipe(): ReactElement {
  const swipe = useLayerChoices((state) => state.swipe);
  return (
    <Slider
      className="swipe"
      aria-label="Swipe position"
      minValue={0}
      maxValue={1}
      step={0.005}
      value={swipe}
      onChange={(share) => useLayerChoices.setState({ swipe: share })}
    >
      <SliderTrack>
        <SliderThumb />
      </SliderTrack>
    </Slider>
  );
}
