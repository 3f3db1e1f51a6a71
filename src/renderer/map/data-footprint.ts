/** Where a swath has values, which may be a small part of it. */
import { range, sum } from 'd3-array';
import { useMemo, useRef } from 'react';
import { type Footprint, footprintOf, type MeshLocator } from '../../shared/mesh/locate';
import type { PixelAddress } from '../../shared/mesh/surface';
import { toVector } from '../../shared/model/sphere';
import type { Picture } from '../layers/picture';
import type { LayerStrip } from '../layers/use-layers';

/** Rows are taken in about this many bands, each with the box about its values. */
const BANDS = 60;
const MARGIN_PIXELS = 4;
/** Values that fill more of the swath than this are as good as all of it. */
const MOST_SHARE = 0.6;

type Box = { top: number; bottom: number; left: number; right: number };

function boxOf(
  { values, rows: [first] }: LayerStrip,
  cols: number,
  from: number,
  to: number,
): Box[] {
  const box = { top: to, bottom: -1, left: cols, right: -1 };
  for (let row = from; row < to; row++) {
    const start = (row - first) * cols;
    let [left, right] = [0, cols - 1];
    while (left < cols && Number.isNaN(values[start + left])) left++;
    if (left === cols) continue;
    while (Number.isNaN(values[start + right])) right--;
    box.top = Math.min(box.top, row);
    box.bottom = row;
    box.left = Math.min(box.left, left);
    box.right = Math.max(box.right, right);
  }
  return box.bottom < 0 ? [] : [box];
}

function cornersOf({ top, bottom, left, right }: Box): PixelAddress[] {
  return [top - MARGIN_PIXELS, bottom + MARGIN_PIXELS].flatMap((row) =>
    [left - MARGIN_PIXELS, (left + right) / 2, right + MARGIN_PIXELS].map((col) => ({ row, col })),
  );
}

function dataFootprint(
  { strips, cols, hasGaps }: Picture,
  locator: MeshLocator,
): Footprint | undefined {
  if (!hasGaps) return undefined;
  const rows = strips[strips.length - 1].rows[1];
  const step = Math.ceil(rows / BANDS);
  const boxes = strips
    .filter(({ hasValues }) => hasValues)
    .flatMap((strip) =>
      range(...strip.rows, step).flatMap((from) =>
        boxOf(strip, cols, from, Math.min(from + step, strip.rows[1])),
      ),
    );
  const pixels = sum(boxes, (box) => (box.bottom - box.top + 1) * (box.right - box.left + 1));
  if (pixels > MOST_SHARE * rows * cols) return undefined;
  const places = boxes.flatMap(cornersOf).flatMap((pixel) => locator.centreNear(pixel) ?? []);
  const found = footprintOf(places.map(({ lat, lon }) => toVector(lat, lon)));
  return found?.radiusKm ? found : undefined;
}

/** Of the first whole picture of a swath, so that another field does not move the view. Undefined means all of it. */
export function useDataFootprint(
  placement?: number,
  picture?: Picture,
  locator?: MeshLocator,
): Footprint | undefined {
  const known = useRef<{ placement?: number; footprint?: Footprint }>({});
  return useMemo(() => {
    if (known.current.placement === placement) return known.current.footprint;
    if (!locator || picture?.missing.length !== 0) return undefined;
    known.current = { placement, footprint: dataFootprint(picture, locator) };
    return known.current.footprint;
  }, [placement, picture, locator]);
}
