/** Each of three observing systems' own error, by triple collocation. */

export type SensorKind = 'infrared' | 'microwave';
export type System = 'insitu' | SensorKind;

export interface SystemError {
  system: System;
  /** In K. Null where the sample is too small, or the variance comes out as 0 or less. */
  std: number | null;
  /** The 95 % interval of `std`. It starts at 0 where that of the variance starts below. */
  interval: [low: number, high: number] | null;
  /**
   * `unresolved`: the variance cannot be told from 0.
   * `contradictory`: its whole interval is negative, so the errors are not independent.
   */
  status: 'resolved' | 'unresolved' | 'contradictory' | 'too-few';
}

export interface ThreeWay {
  /** The sensor whose pixels the matchups are. */
  subject: SensorKind;
  /** Matchups that passed the filters and have all three SSTs. */
  count: number;
  platforms: number;
  /** How many platforms with equal shares of the triplets they are worth. */
  effective_platforms: number;
  /** False where the sample is too small for any estimate. */
  enough: boolean;
  systems: SystemError[];
  /** First minus second, as reported: without the skin offset. */
  pairs: { first: System; second: System; mean: number; std: number | null }[];
  method: string;
  /** These are its own, beside the matchups'. */
  assumptions: string[];
  warnings: string[];
}

export const SYSTEM_LABELS: Record<System, string> = {
  insitu: 'In situ',
  infrared: 'Infrared',
  microwave: 'Microwave',
};
