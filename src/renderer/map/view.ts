/** What the map and the plain image have in common. */
import type { Ref } from 'react';
import type { TrackSummary } from '../../shared/api';
import type { PixelAddress } from '../../shared/mesh/surface';
import type { LatLon } from '../../shared/sphere';
import type { Palette } from './palette';
import { FLAGGED, type Picture } from './picture';

export interface ViewControls {
  fit(): void;
  /** Doubles the scale for each step, keeping the selected pixel in view. */
  zoom(steps: number): void;
  /** Fits the view to these, without reporting a move. */
  show(spots: Cursor[]): void;
}

export interface Cursor {
  pixel?: PixelAddress;
  place?: LatLon;
}

export interface ViewProps {
  picture?: Picture;
  palette: Palette;
  tracks: TrackSummary[];
  selection?: PixelAddress;
  controls: Ref<ViewControls>;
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
