/** What a test's limit does. */
import type { Statistics } from './statistics';

interface HistogramBin {
  from: number;
  to: number;
  count: number;
}

/** What a limit is compared with, over the pixels with data to which it applies. */
export interface LimitHistogram {
  quantity: string;
  units: string;
  /** Counts are estimated from an even sample. The first and last bins hold all that lies beyond. */
  bins: HistogramBin[];
}

/** What a recipe keeps. */
export interface Kept {
  /** Pixels at each quality level, 0 to 5. */
  quality_counts: number[];
  /** Of SST − reference at quality 4 and 5; null with no reference. */
  difference: Statistics | null;
}
