import type { ReactElement } from 'react';
import { create } from 'zustand';
import type { MeshLocator } from '../../shared/mesh/locate';
import { formatPosition, formatValue } from '../../shared/model/format';
import type { Picture } from '../layers/picture';
import type { Cursor } from '../view/view-controls';

/** A store of its own, so that moving the mouse redraws nothing else. */
const useCursor = create<Cursor>(() => ({}));

export function setCursor(cursor: Cursor = {}): void {
  useCursor.setState(cursor, true);
}

function describeValue({ field, values }: Picture, index: number, named: boolean): string {
  const text = Number.isNaN(values[index]) ? 'no value' : formatValue(values[index], field.units);
  return named ? `${field.label} ${text}` : text;
}

export function ReadOut({
  picture,
  second,
  locator,
}: {
  picture?: Picture;
  second?: Picture;
  locator?: MeshLocator;
}): ReactElement | null {
  const { pixel, place: pointed } = useCursor();
  const place = pointed ?? (pixel && locator?.centreOf(pixel));
  const parts = place ? [formatPosition(place.lat, place.lon)] : [];
  const index = pixel && picture ? pixel.row * picture.cols + pixel.col : Number.NaN;
  if (pixel && picture && index < picture.values.length) {
    parts.push(
      `row ${pixel.row}, column ${pixel.col}`,
      ...[picture, second].flatMap((one) =>
        one && !one.field.channels ? describeValue(one, index, second !== undefined) : [],
      ),
      `quality ${picture.quality[index]}`,
    );
  }
  if (parts.length === 0) return null;
  return (
    <output className="read-out" aria-label="Under the cursor" aria-live="off">
      {parts.join(' · ')}
    </output>
  );
}
