/** Where all the pixels of a swath are. This is a step over the whole of it. */
import { lazy } from '../../../shared/model/lazy';
import { type Swath, timeAt } from '../../../shared/model/products';
import { type PixelWindow, wholeWindow } from '../../../shared/model/windows';
import { PixelIndex } from '../../collocation/pixel-index';
import type { Located } from '../../collocation/swath-to-swath';
import { unitVectors } from '../../kernels/sphere';
import type { Scene } from '../../physics/scene';
import { gather } from '../../threads/sweep';
import { asWhole } from './derived-field';
import type { FieldGraph } from './field-graph';
import { WindowScene } from './window-scene';

/** Each pixel's unit vector as x, y and z; NaN without a position. */
export function vectorsOf(scene: Scene): Float32Array {
  return scene.remember(vectorsOf, () => unitVectors(scene.values('lat'), scene.values('lon')));
}

/** A swath with its fields and positions. */
export class PlacedSwath {
  readonly vectors = lazy(() => asWhole(() => this.vectorsIn(wholeWindow(this.swath))));
  readonly index = lazy(() => new PixelIndex(this.vectors(), this.swath.rows, this.swath.cols));

  constructor(
    readonly swath: Swath,
    readonly scene: FieldGraph,
  ) {}

  vectorsIn(window: PixelWindow): Float32Array {
    const read = (part: PixelWindow): Float32Array => vectorsOf(new WindowScene(this.scene, part));
    return gather(Float32Array, this.swath, read, window, 3);
  }

  located(): Located {
    return { index: this.index(), timeAt: (pixel) => timeAt(this.swath, pixel) };
  }
}
