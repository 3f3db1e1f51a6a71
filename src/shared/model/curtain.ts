/** The lidar's view against height along its track. */
import { LIDAR_CLASSES } from './lidar-classes';

/** A cell's code is its place here. Where records share a cell, the latest in this list shows. */
export const CURTAIN_FEATURES = {
  clear: { label: 'Clear air', colour: '#27598f' },
  unknown: { label: 'Not seen', colour: '#15181c' },
  surface: { label: 'Surface', colour: '#3f9b4f' },
  aerosol: { label: 'Aerosol', colour: '#a8925a' },
  other_cloud: LIDAR_CLASSES.other_cloud,
  ice_cloud: { label: 'Other ice cloud', colour: '#a9dcf0' },
  cirrus_unknown_depth: LIDAR_CLASSES.cirrus_unknown_depth,
  subvisual: { label: 'Subvisual cirrus', colour: '#ffd98a' },
  thin_cirrus: LIDAR_CLASSES.thin_cirrus,
  other_cirrus: LIDAR_CLASSES.other_cirrus,
} as const;

export type CurtainFeature = keyof typeof CURTAIN_FEATURES;

export const CURTAIN_BASE_KM = -0.5;
export const USUAL_TOP_KM = 20;
export const CURTAIN_ROWS = 360;
export const CURTAIN_COLS = 1200;

/** Record n runs from n to n + 1. */
export type Span = [from: number, to: number];

/** Answered by `CURTAIN_ROWS` rows of `CURTAIN_COLS` codes, from the top down. */
export interface CurtainRequest {
  track: number;
  span: Span;
  topKm: number;
}

/** The swath under one record that is within the time window. */
export interface StripPoint {
  record: number;
  row: number;
  col: number;
  sst: number | null;
  difference: number | null;
  quality: number;
  /** The cold bias that its thin cirrus should cause. */
  cirrus_bias: number | null;
}
