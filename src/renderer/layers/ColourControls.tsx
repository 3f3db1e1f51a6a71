import { extent, quantile } from 'd3-array';
import { type ReactElement, useDeferredValue, useMemo } from 'react';
import type { Limits } from '../../shared/colour/limits';
import { COLOUR_MAPS, type ColourMapName } from '../../shared/colour/maps';
import { shownUnits } from '../../shared/model/celsius';
import { countInBins } from '../../shared/model/histogram';
import { HistogramSlider } from '../controls/HistogramSlider';
import { NumberInput } from '../controls/NumberInput';
import { Select } from '../controls/Select';
import { QualitySelect } from '../session/QualitySelect';
import { useView } from '../view/view-state';
import { type Side, updateStyle, useLayerChoices } from './layer-state';
import { type Picture, type Sampled, sampleOfPicture } from './picture';

const BINS = 48;
const SAMPLES = 8000;
const COLOUR_OPTIONS = Object.entries(COLOUR_MAPS).map(([value, { label }]) => ({ value, label }));

interface Counted {
  span: Limits;
  counts: number[];
}

/** Wider than the automatic limits, so that the handles can be dragged outwards. */
function histogramOf(picture: Sampled & Pick<Picture, 'usualLimits'>): Counted | undefined {
  const sample = sampleOfPicture(picture, SAMPLES);
  if (sample.length === 0) return undefined;
  const ends = [0.005, 0.995].map((share) => quantile(sample, share) as number);
  const [low, high] = extent([...ends, ...(picture.usualLimits ?? [])]) as Limits;
  const margin = 0.15 * (high - low) || 1;
  const span: Limits = [low - margin, high + margin];
  return { span, counts: countInBins(sample, span, BINS) };
}

export function ColourControls({
  picture,
  side,
}: {
  picture: Picture;
  side: Side;
}): ReactElement | null {
  const ownLimits = useLayerChoices((state) => state[side]?.limits);
  const { units, zero } = shownUnits(
    picture.field,
    useView((state) => state.celsius),
  );
  const { strips, cols, greyBelow, usualLimits } = useDeferredValue(picture);
  const histogram = useMemo(
    () => histogramOf({ strips, cols, greyBelow, usualLimits }),
    [strips, cols, greyBelow, usualLimits],
  );
  if (picture.field.channels) return null;

  const [low, high] = picture.limits.map((limit) => limit - zero);
  function setLimits(first: number, second: number): void {
    if (first !== second) updateStyle(side, { limits: [first + zero, second + zero] });
  }
  const colourAt = (value: number): string =>
    COLOUR_MAPS[picture.colourMap].at(Math.max(0, Math.min(1, (value - low) / (high - low))));
  return (
    <>
      {histogram && (
        <HistogramSlider
          labels={['Drag the lower limit', 'Drag the upper limit']}
          values={[Math.min(low, high), Math.max(low, high)]}
          span={[histogram.span[0] - zero, histogram.span[1] - zero]}
          counts={histogram.counts}
          colourAt={colourAt}
          onChange={([least, most]) =>
            low < high ? setLimits(least, most) : setLimits(most, least)
          }
        />
      )}
      <div className="row">
        <NumberInput
          label="Lower limit"
          value={low}
          units={units}
          onChange={(value) => setLimits(value, high)}
        />
        to
        <NumberInput
          label="Upper limit"
          value={high}
          units={units}
          onChange={(value) => setLimits(low, value)}
        />
        <span className="grow clipped">{units}</span>
        <button
          type="button"
          disabled={!ownLimits}
          onClick={() => updateStyle(side, { limits: undefined })}
        >
          Auto
        </button>
      </div>
      <Select
        label="Colours"
        value={picture.colourMap}
        options={COLOUR_OPTIONS}
        onChange={(name) => updateStyle(side, { colourMap: name as ColourMapName })}
      />
      <QualitySelect
        label="In colour"
        value={String(picture.greyBelow)}
        onChange={(level) => updateStyle(side, { greyBelow: Number(level) })}
      />
    </>
  );
}
