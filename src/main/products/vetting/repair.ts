/** What the repairs of a variable's attributes share. */
import type { Attributes, Dataset } from '../../containers/container';
import { numberAttribute } from '../../containers/lookup';
import type { Limits } from '../plausible';

export interface Findings {
  path: string;
  /** Only the file's header is wanted, so no values are looked at. */
  isGlance?: boolean;
  warnings: string[];
  assumptions: string[];
}

/** Returns the variable with attributes that tell the truth, by the CF rules. */
export type Repair = (dataset: Dataset, findings: Findings) => Dataset;

export function withAttributes(dataset: Dataset, changes: Partial<Attributes>): Dataset {
  const entries = Object.entries({ ...dataset.attributes, ...changes });
  const attributes = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  return { ...dataset, attributes: attributes as Attributes };
}

export function withLimits(dataset: Dataset, limits?: Limits): Dataset {
  return withAttributes(dataset, {
    valid_min: undefined,
    valid_max: undefined,
    valid_range: limits,
  });
}

export function hasLimits({ attributes }: Dataset): boolean {
  return ['valid_range', 'valid_min', 'valid_max'].some((name) => name in attributes);
}

export function scalingOf({ attributes }: Dataset): { scale: number; offset: number } {
  return {
    scale: numberAttribute(attributes, 'scale_factor') || 1,
    offset: numberAttribute(attributes, 'add_offset') ?? 0,
  };
}

export function isScaled(dataset: Dataset): boolean {
  const { scale, offset } = scalingOf(dataset);
  return scale !== 1 || offset !== 0;
}

export function isInteger({ type }: Dataset): boolean {
  return type.includes('int');
}

export function toPhysical(dataset: Dataset, stored: number[]): number[] {
  const { scale, offset } = scalingOf(dataset);
  return stored.map((value) => value * scale + offset);
}

/** Whole numbers get a little room, since a scale of 0.1 is not exact. */
export function toStored(dataset: Dataset, physical: number[]): Limits {
  const { scale, offset } = scalingOf(dataset);
  const [min, max] = physical.map((value) => (value - offset) / scale).sort((a, b) => a - b);
  return isInteger(dataset) ? [Math.ceil(min - 0.01), Math.floor(max + 0.01)] : [min, max];
}

export function shareWithin(values: number[], [min, max]: number[]): number {
  return values.filter((value) => value >= min && value <= max).length / values.length;
}
