/** Quantities of the square around each pixel. */
import { copyShared, pixelsIn, widened } from '../../shared/model/windows';
import type { SquareStatistic } from '../kernels/neighbours';
import { squareRange } from '../kernels/screening';
import { floats } from '../kernels/workspace';
import type { Scene } from '../physics/scene';
import { quantityOf } from './quantities';
import type { Quantity } from './screen';

/** Over the window and a margin around it. What lies outside the swath is missing. */
function withMargin(source: Quantity, scene: Scene, margin: number): Float32Array {
  return scene.remember(`${source.label} of ${source.needs} with ${margin} more`, () => {
    const window = widened(scene.window, margin);
    const around = scene.over(window);
    const values = floats(pixelsIn(window)).fill(Number.NaN);
    return copyShared(source.values(around), around.window, values, window);
  });
}

export function around(
  label: string,
  source: Quantity,
  size: number,
  statistic: SquareStatistic,
): Quantity {
  const quantity = quantityOf(label, source.units, [source], (scene) =>
    statistic(withMargin(source, scene, size >> 1), scene.cols, size),
  );
  return { ...quantity, gap: 'no valid neighbour' };
}

export function range(label: string, source: Quantity, size: number): Quantity {
  return around(`${label} range, ${size} × ${size}`, source, size, squareRange);
}

/** The greatest value in the square less the pixel's own. */
export function belowGreatest(label: string, source: Quantity, size: number): Quantity {
  return around(label, source, size, (bordered, cols) => squareRange(bordered, cols, size, true));
}
