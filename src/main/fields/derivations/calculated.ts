/** Two kinds of field that a file may well have itself. */
import type { Derivation } from '../graph/derivation';

/** An angle or a mask. It is missing for the same reason as its inputs. */
export function calculated(declared: Derivation): Derivation {
  const { needs = [] } = declared;
  return {
    nativeName: 'calculated',
    yields: true,
    whyMissing: (scene, index) =>
      needs.map((need) => scene.whyMissing(need, index)).find(Boolean) ?? 'no time',
    ...declared,
  };
}

/** A field that is mostly of use for binning and screening. */
export function axis(
  name: string,
  missing: string,
  valueAt: (index: number) => number,
): Derivation {
  return {
    name,
    nativeName: 'calculated',
    auxiliary: true,
    yields: true,
    pixel(index) {
      const value = Math.fround(valueAt(index));
      return Number.isNaN(value) ? { value, missing } : { value };
    },
  };
}
