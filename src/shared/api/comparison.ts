/** Two recipes on one granule. */

import type { Statistics } from './statistics';

export interface Comparison {
  names: [first: string, second: string];
  /** Pixels that each calls clear, which is quality 4 or 5. */
  clear: { both: number; first_only: number; second_only: number; neither: number };
  /** The first's SST minus the second's, where both are clear. */
  difference: Statistics;
  /** For each recipe, the tests that failed on pixels that only the other calls clear. */
  rejected_by: [Rejection[], Rejection[]];
}

export interface Rejection {
  test: string;
  pixels: number;
}
