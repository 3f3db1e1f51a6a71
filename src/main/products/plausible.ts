/** Whether numbers can be what they are said to be. */
import { SCALE_NAMES, type Scale, TO_KELVIN } from './units';

export type Limits = [min: number, max: number];

export const PLAUSIBLE_K = {
  /** What most of a thermometer's values in the water must be. */
  sea: [270, 310],
  /** The most that any one of them may be. */
  inSitu: [268, 323],
  /** A satellite's SST may be that of cloud or land. */
  satellite: [180, 345],
  /** From a calm sea in the microwave to a fire at 3.7 µm. */
  brightness: [50, 700],
} satisfies Record<string, Limits>;

export function isWithin(value: number, [min, max]: Limits): boolean {
  return value >= min && value <= max;
}

/** The scale that makes most of the values plausible: the stated one if it does. Fahrenheit is never guessed. */
export function fittingScale(
  values: ArrayLike<number>,
  limitsK: Limits,
  stated?: Scale,
): Scale | undefined {
  function fits(scale: Scale): boolean {
    let balance = 0;
    for (let at = 0; at < values.length; at++) {
      if (!Number.isNaN(values[at]))
        balance += isWithin(TO_KELVIN[scale](values[at]), limitsK) ? 1 : -1;
    }
    return balance >= 0;
  }
  return [...(stated ? [stated] : []), 'K' as const, 'C' as const].find(fits);
}

export function describeRescaling(name: string, found: Scale, label?: string): string {
  const fault = label ? `is labelled "${label}", but` : 'names no unit;';
  return `"${name}" ${fault} by its values it is in ${SCALE_NAMES[found]}, and is read so.`;
}

/** netCDF's default, and what other libraries and models write for "no value". */
export const HUGE_FILLS = [
  9.969209968386869e36, 9.96921e36, 9.97e36, 9.999e20, 1e15, 1e20, 1e30, 1e35, 1e36,
  3.4028234663852886e38,
];

/** Nothing that a sensor at sea reports comes near. */
export function isSureFill(value: number): boolean {
  return Math.abs(value) >= 1e30 || (value <= -999 && isNines(value));
}

/** 99, 999.9, −9999.99 and so on. */
function isNines(value: number): boolean {
  const size = Math.abs(value);
  return size >= 99 && /^9+(\.9+)?$/.test(String(Number(size.toPrecision(7))));
}

/** Codes that may also be true values, such as a pressure of 999 hPa. */
export function mayBeFill(value: number): boolean {
  const size = Math.abs(value);
  if (!(size >= 99)) return false;
  if (size === 32767 || size === 32768 || size >= 1e15) return true;
  const gap = 10 ** Math.round(Math.log10(size)) - size;
  return gap >= 0 && gap <= 1 && isNines(value);
}

/** 999 is this far from the greatest direction. */
const APART = 2.5;

/** Makes NaN of the codes that stand far from every other value, and returns them. */
export function dropFills(values: Float32Array): number[] {
  let [least, greatest] = [0, 0];
  for (const value of values) {
    if (mayBeFill(value)) continue;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  const codes = new Set<number>();
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (!mayBeFill(value)) continue;
    const isApart = value < APART * least || (greatest > 0 && value > APART * greatest);
    if (!isApart && !isSureFill(value)) continue;
    codes.add(value);
    values[at] = Number.NaN;
  }
  return [...codes];
}
