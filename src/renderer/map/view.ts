/** What the map and the plain image have in common. */
import type { TrackSummary } from '../../shared/api/session';
import type { Outline } from '../../shared/api/shapes';
import type { Palette } from '../../shared/colour/palette';
import type { PixelAddress } from '../../shared/mesh/surface';
import { type Picture, readPixel } from '../layers/picture';
import type { Cursor } from '../view/view-controls';

/** A line, or with one point a ring, that is drawn over the swath. */
export interface Marking extends Outline {
  colour: string;
  thin?: boolean;
  /** It runs along the lidar's track, and is drawn wide and beneath that, so as not to hide its classes. */
  halo?: boolean;
  opacity?: number;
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
  const drawn = stack.find((pixel) => {
    if (!picture) return false;
    const reading = readPixel(picture, pixel);
    // Rows that are awaited are hatched, and so are seen too.
    return !reading || !Number.isNaN(reading.value) || reading.isFlagged;
  });
  return drawn ?? stack.at(0);
}

/** Up to this many flagged pixels are also ringed, or zooming out would hide them. */
const MAX_RINGED = 300;

export function ringedPixels(picture?: Picture): PixelAddress[] {
  if (!picture?.flaggedCount || picture.flaggedCount > MAX_RINGED) return [];
  if (picture.opacity.flag === 0 || picture.isDisagreement) return [];
  const { cols, strips } = picture;
  const pixels: PixelAddress[] = [];
  for (const { rows, overlay } of strips) {
    if (!overlay?.flaggedCount) continue;
    for (let at = overlay.mask.indexOf(1); at >= 0; at = overlay.mask.indexOf(1, at + 1))
      pixels.push({ row: rows[0] + Math.floor(at / cols), col: at % cols });
  }
  return pixels;
}
