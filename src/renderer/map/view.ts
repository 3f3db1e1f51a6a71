/** What the map and the plain image have in common. */
import type { TrackSummary } from '../../shared/api/session';
import type { Outline } from '../../shared/api/shapes';
import type { PixelAddress } from '../../shared/mesh/surface';
import { FLAGGED, type Picture } from '../layers/picture';
import type { Cursor } from '../view/view-controls';
import type { Palette } from './palette';

/** A line, or with one point a ring, that is drawn over the swath. */
export interface Marking extends Outline {
  colour: string;
  thin?: boolean;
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
