/** How far each pixel is from sea that the screen or the producer rejected. */
import { distancesToMarked } from '../../kernels/distances';
import { intersect, maskWithin } from '../../kernels/screening';
import { calculated } from './calculated';

const REACH_PIXELS = 12;
/** A level of 3 may only mean a steep view. */
const WORST_QUALITY = 2;

export const cloudDistance = calculated({
  name: 'cloud_distance',
  auxiliary: true,
  needs: ['quality', 'land'],
  spares: true,
  compute(_, scene, wanted) {
    const { row, col, rows, cols } = scene.window;
    const around = scene.over({
      row: row - REACH_PIXELS,
      col: col - REACH_PIXELS,
      rows: rows + 2 * REACH_PIXELS,
      cols: cols + 2 * REACH_PIXELS,
    });
    const isCloud = intersect(
      maskWithin(around.values('quality'), 0, WORST_QUALITY),
      maskWithin(around.values('land'), 0, 0),
    );
    return distancesToMarked(isCloud, around.window, scene.window, REACH_PIXELS, wanted);
  },
  note: `Distance to cloud is to the nearest sea pixel of quality ${WORST_QUALITY} or less, gaps and ice included, up to ${REACH_PIXELS} pixels.`,
});
