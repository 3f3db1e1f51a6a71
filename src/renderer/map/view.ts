/** What the map and the plain image have in common. */
import { createRef } from 'react';
import type { View } from '../../shared/api/review';
import type { TrackSummary } from '../../shared/api/session';
import type { Outline, ShapePoint } from '../../shared/api/shapes';
import type { PixelAddress } from '../../shared/mesh/surface';
import type { LatLon } from '../../shared/model/sphere';
import type { Palette } from './palette';
import { FLAGGED, type Picture } from './picture';

export interface ViewControls {
  fit(): void;
  /** Doubles the scale for each step, keeping the selected pixel in view. */
  zoom(steps: number): void;
  /** Fits the view to these, without reporting a move. */
  show(spots: Cursor[]): void;
  /** The same for pixels, which may lie beyond the swath's edge. */
  showPixels(pixels: PixelAddress[]): void;
  camera(): Pick<View, 'mode' | 'camera'>;
  /** What lies under a point of the screen, as a shape's point; empty beyond the globe. */
  pointAt(screen: ShapePoint): ShapePoint[];
  /** Freshly drawn, so that it can be copied at once. */
  canvas(): HTMLCanvasElement | undefined;
}

/** Of the view that is on show. */
export const viewControls = createRef<ViewControls>();

/** A line, or with one point a ring, that is drawn over the swath. */
export interface Marking extends Outline {
  colour: string;
  thin?: boolean;
}

export interface Cursor {
  pixel?: PixelAddress;
  place?: LatLon;
}

export interface ViewProps {
  picture?: Picture;
  /** What is drawn on the right of the swipe. */
  second?: Picture;
  markings: Marking[];
  palette: Palette;
  tracks: TrackSummary[];
  selection?: PixelAddress;

  onCursor(cursor?: Cursor): void;
  onSelect(pixel: PixelAddress): void;
  /** What another view points at. */
  marked?: Cursor;
  onClickOffSwath(cursor: Cursor): void;
  onMoved(isVisible: (spot: Cursor) => boolean): void;
}

/** Of the pixels drawn at one point, topmost first, the one whose colour is seen. */
export function visiblePixel(stack: PixelAddress[], picture?: Picture): PixelAddress | undefined {
  const drawn = stack.find(({ row, col }) => {
    const index = row * (picture?.cols ?? 0) + col;
    return picture && (!Number.isNaN(picture.values[index]) || picture.marks[index] & FLAGGED);
  });
  return drawn ?? stack.at(0);
}

/** Up to this many flagged pixels are also ringed, or zooming out would hide them. */
const MAX_RINGED = 300;

export function ringedPixels(picture?: Picture): PixelAddress[] {
  if (!picture?.overlay || picture.flaggedCount > MAX_RINGED) return [];
  const { cols, overlay } = picture;
  const pixels: PixelAddress[] = [];
  for (
    let index = overlay.mask.indexOf(1);
    index >= 0;
    index = overlay.mask.indexOf(1, index + 1)
  ) {
    pixels.push({ row: Math.floor(index / cols), col: index % cols });
  }
  return pixels;
}
