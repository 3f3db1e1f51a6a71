import type { ReactElement } from 'react';
import { create } from 'zustand';
import type { MeshLocator } from '../../shared/mesh/locate';
import type { PixelAddress } from '../../shared/mesh/surface';
import { shownUnits } from '../../shared/model/celsius';
import { formatPosition, formatValue } from '../../shared/model/format';
import { type Picture, readPixel } from '../layers/picture';
import type { Cursor } from '../view/view-controls';
import { useView } from '../view/view-state';

/** A store of its own, so that moving the mouse redraws nothing else. */
const useCursor = create<Cursor>(() => ({}));

export function setCursor(cursor: Cursor = {}): void {
  useCursor.setState(cursor, true);
}

function describePixel(
  pixel: PixelAddress,
  pictures: Picture[],
  isStale: boolean,
  celsius: boolean,
): string[] {
  const readings = pictures.flatMap((picture) => readPixel(picture, pixel) ?? []);
  if (isStale || readings.length < pictures.length) return ['not drawn yet'];
  const values = pictures.flatMap(({ field }, at) => {
    const { value } = readings[at];
    const { units, zero } = shownUnits(field, celsius);
    const text = Number.isNaN(value) ? 'no value' : formatValue(value - zero, units);
    if (field.channels) return [];
    return pictures.length > 1 ? `${field.label} ${text}` : text;
  });
  return [...values, `quality ${readings[0].quality}`];
}

export function ReadOut({
  picture,
  second,
  locator,
  isStale,
}: {
  picture?: Picture;
  second?: Picture;
  locator?: MeshLocator;
  /** The pictures are of earlier choices. */
  isStale: boolean;
}): ReactElement | null {
  const { pixel, place: pointed } = useCursor();
  const celsius = useView((state) => state.celsius);
  const place = pointed ?? (pixel && locator?.centreOf(pixel));
  const parts = place ? [formatPosition(place.lat, place.lon)] : [];
  if (pixel && picture) {
    parts.push(
      `row ${pixel.row}, column ${pixel.col}`,
      ...describePixel(pixel, second ? [picture, second] : [picture], isStale, celsius),
    );
  }
  if (parts.length === 0) return null;
  return (
    <output className="read-out" aria-label="Under the cursor" aria-live="off">
      {parts.join(' · ')}
    </output>
  );
}
