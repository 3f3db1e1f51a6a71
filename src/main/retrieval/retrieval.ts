import type { RetrievalTerm } from '../../shared/api';
import type { Sensor } from '../../shared/model';
import type { Scene } from '../physics/scene';

/** The scene's field that holds the reference, or an estimate where there is none. */
export const FIRST_GUESS = 'first_guess';

export interface Retrieval {
  id: string;
  name: string;
  citation: string;
  sensor: Sensor;
  /** The satellite that the coefficients were fitted for. */
  tunedFor: { name: string; matches: RegExp };
  /** Reflected sunlight spoils the last two by day. */
  family: 'split-window' | 'triple-window' | '4 µm';
  /** The scene's fields that it reads. */
  needs: string[];
  /** Where we depart from the paper or had to guess. */
  notes: string[];
  /** SST in kelvin wherever the inputs exist, cloudy or not. */
  compute(scene: Scene): Float32Array;
  explain(scene: Scene, index: number): RetrievalTerm[];
}
