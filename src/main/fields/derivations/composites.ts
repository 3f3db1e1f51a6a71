/** Three fields as red, green and blue. */
import { computedField } from '../../../shared/model/fields';
import type { Field } from '../../../shared/model/products';
import { RADIANS_PER_DEGREE } from '../../../shared/model/units';
import type { Scene } from '../../physics/scene';

const DARK_FROM_DEG = 88;
const GAMMA = 2.2;

const byte = (share: number): number => Math.round(255 * Math.max(0, Math.min(1, share)));
const packed = (red: number, green: number, blue: number): number =>
  65_536 * byte(red) + 256 * byte(green) + byte(blue);

/** With EUMETSAT's ranges. */
function nightMicrophysics(scene: Scene): Field[] {
  const shortWave = scene.has('bt39') ? 'bt39' : 'bt37';
  const bands = [shortWave, 'bt11', 'bt12'];
  if (!bands.every((name) => scene.has(name))) return [];
  const channels = [
    'Red: 12 − 11 µm, −4 to 2 K',
    `Green: 11 − ${shortWave === 'bt39' ? 3.9 : 3.7} µm, 0 to 10 K`,
    'Blue: 11 µm, 243 to 293 K',
  ];
  function compute(): Float32Array {
    const [short, bt11, bt12] = bands.map((name) => scene.values(name));
    return bt11.map((kelvin, at) =>
      packed((bt12[at] - kelvin + 4) / 6, (kelvin - short[at]) / 10, (kelvin - 243) / 50),
    );
  }
  return [
    computedField(
      { name: 'rgb_night', label: 'Night microphysics', units: '', channels },
      compute,
      () => 'a band is missing',
    ),
  ];
}

function trueColour(scene: Scene): Field[] {
  const needs = ['red_reflectance', 'green_reflectance', 'blue_reflectance', 'solar_zenith'];
  if (!needs.every((name) => scene.has(name))) return [];
  const channels = [
    'Red, green and blue reflectance over the cosine of the solar zenith',
    `Gamma ${GAMMA}, with no correction for the air`,
  ];
  function compute(): Float32Array {
    const [red, green, blue, sun] = needs.map((name) => scene.values(name));
    return sun.map((deg, at) => {
      const light = deg < DARK_FROM_DEG ? Math.cos(deg * RADIANS_PER_DEGREE) : Number.NaN;
      const share = (band: Float32Array): number => Math.max(0, band[at] / light) ** (1 / GAMMA);
      return packed(share(red), share(green), share(blue));
    });
  }
  return [
    computedField(
      { name: 'rgb_true', label: 'True colour', units: '', channels },
      compute,
      () => 'night, or a band is missing',
    ),
  ];
}

export function composites(scene: Scene): Field[] {
  return [...nightMicrophysics(scene), ...trueColour(scene)];
}
