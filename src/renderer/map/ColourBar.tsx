import { ticks } from 'd3-array';
import { type ReactElement, useEffect, useRef } from 'react';
import { isQualityField, type Limits } from '../../shared/colour/limits';
import { shownUnits } from '../../shared/model/celsius';
import { axisLabel, formatNumber } from '../../shared/model/format';
import type { FieldInfo } from '../../shared/model/products';
import { useView } from '../view/view-state';

interface Props {
  /** What it is found by. */
  name: string;
  title: string;
  field: FieldInfo;
  /** Red, green, blue and alpha of each step. */
  colours: Uint8Array;
  limits: Limits;
}

export function ColourBar({ name, title, field, colours, limits }: Props): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const steps = colours.length / 4;
  useEffect(() => {
    const image = new ImageData(new Uint8ClampedArray(colours), steps);
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [colours, steps]);
  const { units, zero } = shownUnits(
    field,
    useView((state) => state.celsius),
  );
  const [low, high] = limits.map((limit) => limit - zero);
  return (
    <figure className="colour-bar" aria-label={name}>
      <figcaption>{axisLabel({ label: title, units })}</figcaption>
      <canvas ref={canvas} width={steps} height={1} />
      <div className="ticks">
        {ticks(low, high, isQualityField(field.name) ? 6 : 4).map((tick) => (
          <span key={tick} style={{ left: `${(100 * (tick - low)) / (high - low)}%` }}>
            {formatNumber(tick)}
          </span>
        ))}
      </div>
    </figure>
  );
}
