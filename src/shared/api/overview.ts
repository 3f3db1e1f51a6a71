/** An archive's bias by place and by day. A granule counts on the UTC day that it starts. */
import type { ReadOptions } from '../model/read-options';
import type { CellMap } from './cell-map';
import type { Certainty } from './statistics';

export const OVERVIEW_VIEWS = {
  series: 'Time series',
  map: 'Map',
  latitude: 'Time and latitude',
  'scan-angle': 'Time and scan angle',
};
export type OverviewView = keyof typeof OVERVIEW_VIEWS;

export interface DailyMean extends Certainty {
  count: number;
  mean: number;
}

export interface DayGranule {
  path: string;
  start: string;
  count: number;
  mean: number | null;
  /** By their place among the overview's `files`. */
  companions: number[];
}

export interface ArchiveDay {
  /** Such as "2019-08-05". */
  date: string;
  /** Each is null without samples. `day` has the Sun above the horizon. */
  all: DailyMean | null;
  day: DailyMean | null;
  night: DailyMean | null;
  /** Its mean by day or by night is far from the other days'. */
  odd: boolean;
  granules: DayGranule[];
}

/** Means by day and by a field's bins, which start at `from`. */
export interface Hovmoller {
  step: number;
  cells: { date: string; from: number; count: number; mean: number }[];
}

export interface Overview {
  map: CellMap;
  days: ArchiveDay[];
  latitude: Hovmoller;
  scan_angle: Hovmoller;
  files: string[];
  /** What the batch said of how to read them. */
  read: ReadOptions;
}
