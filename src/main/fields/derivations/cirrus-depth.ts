import { summariseColumn } from '../../collocation/lidar-track';
import type { Derivation } from '../graph/derivation';
import type { RecipeContext } from './context';

/** The lidar's cirrus as one number, which is 0 under a clear sky. */
export function cirrusDepth({ lidar }: RecipeContext): Derivation[] {
  if (!lidar) return [];
  return [
    {
      name: 'lidar_cirrus_depth',
      auxiliary: true,
      onlyAt: () => lidar.matches().keys(),
      pixel(index) {
        const match = lidar.matches().get(index);
        if (!match) return { value: Number.NaN, missing: 'not collocated with the lidar' };
        const { class: kind, opticalDepth } = summariseColumn(match.track.column(match.record));
        if (kind === 'clear') return { value: 0 };
        return kind === 'thin_cirrus' || kind === 'other_cirrus'
          ? { value: opticalDepth }
          : { value: Number.NaN, missing: 'neither clear nor cirrus of known depth' };
      },
    },
  ];
}
