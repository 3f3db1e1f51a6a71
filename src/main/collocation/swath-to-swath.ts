/** Each pixel of one swath with the nearest pixel of a coarser one. */
import { addScaled, distanceKm, normalise, type Vector } from '../../shared/model/sphere';
import { EARTH_RADIUS_KM } from '../../shared/model/units';
import type { PixelIndex } from './pixel-index';

const BLOCK = 16;

export interface Located {
  index: PixelIndex;
  timeAt(pixel: number): number;
}

function blockPixels({ rows, cols }: PixelIndex, top: number, left: number): number[] {
  const pixels: number[] = [];
  for (let row = top; row < Math.min(rows, top + BLOCK); row++) {
    for (let col = left; col < Math.min(cols, left + BLOCK); col++) pixels.push(row * cols + col);
  }
  return pixels;
}

/** By fine pixel; -1 where no coarse one is within reach and within `windowMs`, if that is finite. */
export function nearestCoarsePixels(fine: Located, coarse: Located, windowMs: number): Int32Array {
  const { rows, cols } = fine.index;
  const nearest = new Int32Array(rows * cols).fill(-1);
  const reachKm = coarse.index.reachKm();
  const isTimed = Number.isFinite(windowMs);

  function matchBlock(block: number[]): void {
    const pixels = block.filter((pixel) => !Number.isNaN(fine.index.placeOf(pixel)[0]));
    const places = pixels.map((pixel) => fine.index.placeOf(pixel));
    const centre = normalise(
      places.reduce((sum, place) => addScaled(sum, place, 1), [0, 0, 0] as Vector),
    );
    const radiusKm = places.reduce((most, place) => Math.max(most, distanceKm(centre, place)), 0);
    const candidates: { pixel: number; place: Vector; timeMs: number }[] = [];
    coarse.index.within(centre, radiusKm + reachKm, (pixel, place) =>
      candidates.push({ pixel, place, timeMs: coarse.timeAt(pixel) }),
    );
    if (candidates.length === 0) return;
    for (const [at, [x, y, z]] of places.entries()) {
      const ownMs = isTimed ? fine.timeAt(pixels[at]) : 0;
      let leastSquared = (reachKm / EARTH_RADIUS_KM) ** 2;
      for (const { pixel, place, timeMs } of candidates) {
        const squared = (place[0] - x) ** 2 + (place[1] - y) ** 2 + (place[2] - z) ** 2;
        if (squared >= leastSquared || (isTimed && !(Math.abs(timeMs - ownMs) <= windowMs)))
          continue;
        leastSquared = squared;
        nearest[pixels[at]] = pixel;
      }
    }
  }

  for (let top = 0; top < rows; top += BLOCK) {
    for (let left = 0; left < cols; left += BLOCK) matchBlock(blockPixels(fine.index, top, left));
  }
  return nearest;
}

/** For each coarse pixel, the mean of the fine values that are nearest to it. */
export function meanOverCoarse(
  nearest: Int32Array,
  valueAt: (fine: number) => number,
  coarsePixels: number,
): Float32Array {
  const [sums, counts] = [new Float64Array(coarsePixels), new Uint32Array(coarsePixels)];
  for (let fine = 0; fine < nearest.length; fine++) {
    const value = nearest[fine] < 0 ? Number.NaN : valueAt(fine);
    if (Number.isNaN(value)) continue;
    sums[nearest[fine]] += value;
    counts[nearest[fine]]++;
  }
  return Float32Array.from(sums, (sum, at) => sum / counts[at]);
}
