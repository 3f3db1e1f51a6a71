/** How other features steer the map or the scan image. */
import { createRef } from 'react';
import type { Region } from '../../shared/api/figures';
import type { View } from '../../shared/api/review';
import type { ShapePoint } from '../../shared/api/shapes';
import type { PixelAddress } from '../../shared/mesh/surface';
import type { LatLon } from '../../shared/model/sphere';

export interface Cursor {
  pixel?: PixelAddress;
  place?: LatLon;
}

interface ViewControls {
  fit(): void;
  /** Doubles the scale for each step, keeping the selected pixel in view. */
  zoom(steps: number): void;
  /** Fits the view to these, without reporting a move. */
  show(spots: Cursor[]): void;
  /** The same for pixels, which may lie beyond the swath's edge. */
  showPixels(pixels: PixelAddress[]): void;
  /** The swath's row in the middle of the view, if one is there. */
  middleRow(): number | undefined;
  /** Settles once the next frame is on the screen. */
  nextFrame?(): Promise<void>;
  camera(): Pick<View, 'mode' | 'camera'>;
  /** The user has moved it since it was last fitted. */
  isMoved(): boolean;
  /** What lies under a point of the screen, as a shape's point; empty beyond the globe. */
  pointAt(screen: ShapePoint): ShapePoint[];
  /** What a flat map shows. */
  region?(): Region | undefined;
}

/** Of the view that is on show. */
export const viewControls = createRef<ViewControls>();
