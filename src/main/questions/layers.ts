/** What the map draws, for some whole rows of the swath. Each array is the caller's own. */
import { LAND_BIT } from '../../shared/api/layers';
import { copyShared, type PixelWindow, pixelsIn, stripsOf } from '../../shared/model/windows';
import type { Granule } from '../fields/granule';
import { versionOf } from '../fields/graph/kept-strips';
import type { WindowScene } from '../fields/graph/window-scene';
import type { Run } from '../fields/run';
import { toBytes } from '../kernels/arrays';
import type { Numbers } from '../kernels/workspace';
import { overlayOf } from './overlays';

/** The first row, and the row after the last. */
export type Rows = [from: number, to: number];

function windowOf({ swath }: Granule, [from, to]: Rows): PixelWindow {
  return { row: from, col: 0, rows: to - from, cols: swath.cols };
}

/** Whole strips are worked out, as only those are kept. */
export function windowValues<T extends Numbers>(
  Type: new (length: number) => T,
  { scene: graph }: Run,
  window: PixelWindow,
  read: (scene: WindowScene) => T,
): T {
  const strips = stripsOf(graph);
  const values = new Type(pixelsIn(window));
  for (const strip of strips.under(window)) {
    graph.sweep(
      (scene) => copyShared<Numbers>(read(scene), scene.window, values, window),
      strips.window(strip),
    );
  }
  return values;
}

/** Of a field, a composite or an expression. */
export function fieldRows(run: Run, name: string, rows: Rows): Float32Array {
  const field = run.drawable(name);
  return windowValues(Float32Array, run, windowOf(run.granule, rows), (scene) =>
    scene.valuesOf(field),
  );
}

/** Changes whenever the field's values may have. */
export function fieldStamp(run: Run, name: string): number {
  const { basis } = run.drawable(name);
  const [high, low] = versionOf(JSON.stringify([run.scene.key, name, basis]));
  return 2 ** 20 * high + (low >>> 12);
}

function markedQuality(scene: WindowScene): Uint8Array {
  const [levels, land] = [toBytes(scene.values('quality')), scene.values('land')];
  for (let at = 0; at < levels.length; at++) if (land[at] > 0) levels[at] += LAND_BIT;
  return levels;
}

/** Land is marked only under a screen, which has worked it out anyway. A producer gives it no SST. */
export function qualityRows(run: Run, rows: Rows, withLand = false): Uint8Array {
  const isMarked = withLand && run.resolved.tests.length > 0 && run.scene.has('land');
  return windowValues(
    Uint8Array,
    run,
    windowOf(run.granule, rows),
    isMarked ? markedQuality : (scene) => toBytes(scene.values('quality')),
  );
}

/** 1 where a test failed, a producer's flag is set or a condition holds. */
export function overlayRows(run: Run, id: string, rows: Rows): Uint8Array {
  return windowValues(Uint8Array, run, windowOf(run.granule, rows), overlayOf(run, id).maskIn);
}

/** Each pixel's unit vector as x, y and z; NaN without a position. */
export function vectorRows(granule: Granule, rows: Rows): Float32Array {
  return granule.vectorsIn(windowOf(granule, rows));
}
