/** What the map needs to know before it asks for pixels. None of it takes a pass over the swath. */

import { mainField } from '../colour/limits';
import { MESH_TOLERANCE_PIXELS } from '../mesh/build-mesh';
import type { Footprint } from '../mesh/locate';
import { isExpression } from '../model/expressions';
import type { FieldInfo } from '../model/products';
import type { ResultSummary } from './session';

export type FieldList = Pick<ResultSummary, 'recipe' | 'fields' | 'composites'>;

/** Rows that were fetched under a stamp are still good for as long as it stays the same. */
export interface LayerHeads {
  field: FieldInfo;
  valueStamp: string;
  qualityStamp: string;
  /** Null if none was asked for, or this recipe has no such flag. */
  overlay: { id: string; name: string; stamp: string } | null;
}

/** Of the whole swath; or, while some of its rows have no place yet, what is foreseen. */
export interface SwathExtent {
  footprint: Footprint | null;
  warnings: string[];
}

/** The chosen field, composite or expression, or failing that the main one. */
export function shownField({ fields, composites }: FieldList, name = ''): FieldInfo {
  if (isExpression(name)) return { name, label: name.slice(1), units: '' };
  return [...fields, ...composites].find((field) => field.name === name) ?? mainField(fields);
}

/** The overlay of two recipes' masks: 1 where only the second calls a pixel clear, and 2 where only the first does. */
export const DISAGREEMENT = 'recipe_disagreement';

/** Added to the quality of a pixel that is land, where that is asked for. */
export const LAND_BIT = 8;

export const IRREGULAR_POSITIONS = 'The positions are irregular';

export function placementWarnings(tolerancePixels: number): string[] {
  if (tolerancePixels === MESH_TOLERANCE_PIXELS) return [];
  return [
    `${IRREGULAR_POSITIONS}, so the map places pixels to within ${tolerancePixels} of their width.`,
  ];
}
