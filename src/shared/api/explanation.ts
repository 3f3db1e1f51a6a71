/** What a difference varies with. It is association, and proves no cause. */
import type { FieldInfo } from '../model/products';
import type { Selected } from './bias';
import type { CellMap } from './cell-map';
import type { Caveats } from './session';

export interface Driver extends Pick<FieldInfo, 'name' | 'label' | 'units'> {
  /** It helps to predict blocks of sea that it was not fitted on. Otherwise its share and effect are 0. */
  found: boolean;
  /** Of the variance, with the other fields held. */
  share: number;
  /** Over the field's 5th to 95th percentile; negative if the difference falls as the field rises. */
  effect: number;
  /** Its mean over the samples is 0. */
  curve: { value: number; effect: number; interval: [number, number] }[];
  /** Its values are names, such as detectors, with nothing between them. */
  levels: boolean;
  /** The fields that would explain the same. `curve` and `effect` are then as if it alone did. */
  confounded_with: string[];
  /** The share of the samples at which it has a value. */
  coverage: number;
}

export interface Explanation extends Caveats, Selected {
  /** The strongest first. */
  drivers: Driver[];
  /** Fields that cannot be told apart, with the share that they explain together. */
  inseparable: { names: string[]; share: number }[];
  /** The share of the variance that is left, on held-out blocks. */
  unexplained: number;
  not_tried: { name: string; label: string; reason: string }[];
  /** The samples that were fitted, and their standard deviation. */
  count: number;
  std: number | null;
  blocks: number;
  block_km: number | null;
  /** What the model leaves. */
  residuals: CellMap;
  method: string;
}
