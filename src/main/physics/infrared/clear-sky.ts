/** What a swath's bands would read under a clear sky, from our model or from the user's. */

import type { Scene } from '../scene';
import type { Channel, View } from './model';
import type { Profile } from './profile';

/** One band along one row of the swath; NaN where it could not be simulated. */
export interface SimulatedRow {
  btK: Float32Array;
  perSst: Float32Array;
  perLnVapour: Float32Array;
}

export interface ClearSky {
  bands: string[];
  /** The scene's fields that it reads. */
  needs: string[];
  /** The scene's field that holds the SST that it was simulated for. */
  guessField: string;
  /** The arrays are valid until this band's next row is asked for. With `onlyCol`, the rest may be missing. */
  row(band: string, row: number, onlyCol?: number): SimulatedRow;
  /** The column of water vapour that it was simulated for, where it knows it. */
  vapourRow?(row: number): Float32Array;
  /** What our model is given over a pixel, with its channel for each band. */
  atmosphereAt?(
    index: number,
  ): { channels: Record<string, Channel>; profile: Profile; view: View } | undefined;
  /** Covariance, in K², of its errors beyond those of a line-by-line model's fast version. */
  extraError(first: string, second: string): number;
  /** Set where the water vapour is a guess: the spread of its logarithm. */
  lnVapourError?: number;
  assumptions: string[];
}

/** The scene's field that holds the measured water vapour, or else the clear sky's. */
export const VAPOUR_GUESS = 'vapour_guess';

export function departureField(band: string): string {
  return `${band}_departure`;
}

export function glintField(band: string): string {
  return `${band}_glint`;
}

/** Something that follows from a band's observed and simulated values, at every pixel. */
export function mapBand(
  scene: Scene,
  band: string,
  compute: (departureK: number, perSst: number, perLnVapour: number, index: number) => number,
): Float32Array {
  const observed = scene.values(band);
  const result = new Float32Array(observed.length);
  for (let row = 0, index = 0; row < scene.rows; row++) {
    const { btK, perSst, perLnVapour } = (scene.clearSky as ClearSky).row(band, row);
    for (let col = 0; col < scene.cols; col++, index++) {
      result[index] = compute(observed[index] - btK[col], perSst[col], perLnVapour[col], index);
    }
  }
  return result;
}
