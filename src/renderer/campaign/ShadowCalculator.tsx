import { type ReactElement, useState } from 'react';
import { aspectFromShadow, CLOUD_SHAPES } from '../../shared/model/broken-cloud';
import { formatNumber } from '../../shared/model/format';
import { Flyout } from '../controls/Flyout';
import { NumberInput } from '../controls/NumberInput';
import { TextTable } from '../plots/TextTable';

/** Label, the value in the paper's case, and the greatest allowed. */
const INPUTS = {
  widthKm: ['Cloud width (km)', 0.3, 100],
  baseKm: ['Cloud base (km)', 0.26, 20],
  visible: ['Visible shadow, in cloud widths', 0.8, 100],
  solarZenithDeg: ['Solar zenith (°)', 34, 89],
  tiltDeg: ["Tilt of a trapezoid's sides (°)", 0, 89],
} as const;

type Name = keyof typeof INPUTS;
const NAMES = Object.keys(INPUTS) as Name[];

export function ShadowCalculator(): ReactElement {
  const [values, setValues] = useState(
    Object.fromEntries(NAMES.map((name) => [name, INPUTS[name][1]])) as Record<Name, number>,
  );
  const rows = CLOUD_SHAPES.map((shape) => {
    const aspect = aspectFromShadow({ shape, tiltDeg: values.tiltDeg }, values);
    return [shape, aspect === null ? 'no solution' : formatNumber(aspect, 2)];
  });
  return (
    <Flyout label="Cloud shadow">
      <p className="muted">
        For a cloud seen from overhead. The starting values are those of Nalli et al. 2016.
      </p>
      {NAMES.map((name) => (
        <div key={name} className="row">
          <span className="grow">{INPUTS[name][0]}</span>
          <NumberInput
            label={INPUTS[name][0]}
            value={values[name]}
            min={0}
            max={INPUTS[name][2]}
            onChange={(value) => setValues({ ...values, [name]: value })}
          />
        </div>
      ))}
      <TextTable rows={[['Shape', 'Height over width'], ...rows]} />
    </Flyout>
  );
}
