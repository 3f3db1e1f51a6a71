import type { RetrievalTerm } from '../../shared/api/session';
import type { FieldInfo, Sensor, Swath } from '../../shared/model/products';
import type { BandState, Fields, Scene, Setting, WholeScene } from '../physics/scene';
import type { Regression } from './equation';

/** `sst` in kelvin, and each of the diagnostics by name. */
export type RetrievalResult = Record<string, Float32Array>;

/** One pixel's SST minus its first guess, in kelvin. A band that is left out is missing. */
export type PixelStep = (bands: Record<string, BandState>, solarZenithDeg: number) => number;

export interface Retrieval {
  id: string;
  name: string;
  citation: string;
  /** Left out of a physical retrieval, which suits any sensor that can be simulated. */
  sensor?: Sensor;
  /** The satellite that the coefficients were fitted for. */
  tunedFor?: { name: string; matches: RegExp };
  /** Where the coefficients go by the satellite or the month: the retrieval with the right ones. */
  forSwath?(swath: Pick<Swath, 'path' | 'instrument' | 'platform' | 'rowTimes'>): Retrieval;
  /** Reflected sunlight spoils the triple window and 4 µm by day. */
  family: 'split-window' | 'triple-window' | '4 µm' | 'mtls' | 'oem' | 'mw-oe' | 'mw-regression';
  /** How to get what it needs. */
  advice?: string;
  /** It gives the SST below the skin, as a buoy does. */
  isSubskin?: boolean;
  /** Of a regression, so that it can be fitted anew. */
  form?: Regression;
  /** Of a regression that is no single sum: its coefficients, and its parts under others. */
  sets?: Record<string, number[]>;
  withSets?(sets: Record<string, number[]>): Partial<Retrieval>;
  /** Why it can give no value although everything it needs is there. */
  gap?: string;
  /** What it has to assume for this scene. */
  assumptions?(scene: WholeScene): string[];
  settings?: Setting[];
  diagnostics?: FieldInfo[];
  /** How one diagnostic sorts pixels into ten bins, the best first. */
  ranking?: {
    field: string;
    edges(sortedClearValues: Float32Array): number[];
    /** In a coverage curve, a bin with less of the clear pixels joins the next. */
    leastShare: number;
  };
  /** The scene's fields that it reads. */
  needs: string[];
  /** Where we depart from the paper or had to guess. */
  notes: string[];
  /** SST in kelvin wherever the inputs exist, cloudy or not. */
  compute(scene: Scene): RetrievalResult;
  explain(scene: Scene, index: number): RetrievalTerm[];
  /** Of MTLS and OEM, to try other departures than the scene's. It keeps no hold on the scene. */
  stepFor?(scene: Fields): PixelStep;
}
