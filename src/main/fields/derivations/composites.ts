/** Three fields as red, green and blue. */
import { RADIANS_PER_DEGREE } from '../../../shared/model/units';
import { floats } from '../../kernels/workspace';
import { type Derivation, derivation } from '../graph/derivation';
import { derivedField } from '../graph/derived-field';
import type { FieldGraph } from '../graph/field-graph';
import type { GraphField } from '../graph/window-scene';

const DARK_FROM_DEG = 88;
const GAMMA = 2.2;

const byte = (share: number): number => Math.round(255 * Math.max(0, Math.min(1, share)));
const packed = (red: number, green: number, blue: number): number =>
  65_536 * byte(red) + 256 * byte(green) + byte(blue);

/** With EUMETSAT's ranges. */
function nightMicrophysics(shortWave: string): Derivation {
  return derivation({
    name: 'rgb_night',
    label: 'Night microphysics',
    channels: [
      'Red: 12 − 11 µm, −4 to 2 K',
      `Green: 11 − ${shortWave === 'bt39' ? 3.9 : 3.7} µm, 0 to 10 K`,
      'Blue: 11 µm, 243 to 293 K',
    ],
    needs: [shortWave, 'bt11', 'bt12'],
    compute([short, bt11, bt12]) {
      const colours = floats(bt11.length);
      for (let at = 0; at < colours.length; at++) {
        const kelvin = bt11[at];
        const red = (bt12[at] - kelvin + 4) / 6;
        colours[at] = packed(red, (kelvin - short[at]) / 10, (kelvin - 243) / 50);
      }
      return colours;
    },
    whyMissing: () => 'a band is missing',
  });
}

const trueColour = derivation({
  name: 'rgb_true',
  label: 'True colour',
  channels: [
    'Red, green and blue reflectance over the cosine of the solar zenith',
    `Gamma ${GAMMA}, with no correction for the air`,
  ],
  needs: ['red_reflectance', 'green_reflectance', 'blue_reflectance', 'solar_zenith'],
  compute([red, green, blue, sun]) {
    const colours = floats(sun.length);
    for (let at = 0; at < colours.length; at++) {
      const light = sun[at] < DARK_FROM_DEG ? Math.cos(sun[at] * RADIANS_PER_DEGREE) : Number.NaN;
      const share = (band: Float32Array): number => Math.max(0, band[at] / light) ** (1 / GAMMA);
      colours[at] = packed(share(red), share(green), share(blue));
    }
    return colours;
  },
  whyMissing: () => 'night, or a band is missing',
});

/** They are no fields of the graph, as their values are colours. */
export function composites(graph: FieldGraph): GraphField[] {
  return [nightMicrophysics(graph.has('bt39') ? 'bt39' : 'bt37'), trueColour]
    .filter((declared) => graph.offers(declared))
    .map((declared) => derivedField(declared, graph, ''));
}
