/** Regions and lines that a user marks on a swath. */
import { z } from 'zod';
import type { PixelAddress } from '../mesh/surface';
import type { FieldInfo } from '../model/products';
import type { LatLon } from '../model/sphere';
import type { Statistics } from './bias';
import type { Caveats } from './session';

export const MOST_POINTS = 2000;

export const shapeSchema = z.looseObject({
  /** A track is a line along a stretch of the lidar's. */
  kind: z.enum(['region', 'transect', 'track']),
  /** On the map, points are longitude and latitude. In the scan they are column and row, with pixel edges at whole numbers. */
  space: z.enum(['map', 'scan']),
  points: z
    .array(z.tuple([z.number().min(-1e6).max(1e6), z.number().min(-1e6).max(1e6)]))
    .min(2)
    .max(MOST_POINTS),
});

export type Shape = z.infer<typeof shapeSchema>;
export type ShapePoint = Shape['points'][number];

/** Where a line runs, in both kinds of view. Its parts that are off the swath have no pixels. */
export interface Outline {
  places: LatLon[];
  /** Column and row. */
  scan: ShapePoint[];
}

interface ShapeStatistics extends Statistics {
  /** All that the shape covers; `count` is those with a value and the quality asked for. */
  pixels: number;
  min_quality: number;
  min: number | null;
  max: number | null;
}

export interface ShapeReading extends Caveats {
  field: FieldInfo;
  outline: Outline;
  /** The pixel nearest to its middle. */
  middle: PixelAddress;
  statistics: ShapeStatistics;
  histogram: { from: number; to: number; count: number }[];
  /** Along a line; empty for a region. */
  profile: (PixelAddress & { km: number; value: number | null; quality: number })[];
}

/** A box about the pixels from one corner to the other, both included. */
export function pixelBox(a: PixelAddress, b: PixelAddress): Shape {
  const [left, right] = [Math.min(a.col, b.col), Math.max(a.col, b.col) + 1];
  const [top, bottom] = [Math.min(a.row, b.row), Math.max(a.row, b.row) + 1];
  return {
    kind: 'region',
    space: 'scan',
    points: [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ],
  };
}

export function pixelLine(kind: Shape['kind'], pixels: PixelAddress[]): Shape {
  return { kind, space: 'scan', points: pixels.map(({ row, col }) => [col + 0.5, row + 0.5]) };
}

export interface Suggestion extends PixelAddress {
  id: string;
  /** The label that its case would have. */
  label: string;
  reason: string;
  lat: number | null;
  lon: number | null;
  /** About how far the SST is off, which is what they are ranked by. */
  kelvin: number;
  /** The field that shows it best. */
  field: string;
  shape?: Shape;
}

export interface Suggestions {
  suggestions: Suggestion[];
  /** The searches that could not be made or were cut short, with the reason. */
  notes: string[];
}
