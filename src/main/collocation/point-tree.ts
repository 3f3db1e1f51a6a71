import { quickselect, range } from 'd3-array';
import type { Vector } from '../../shared/model/sphere';

const LEAF_SIZE = 16;

/** The nearest of many unit vectors, by a tree of boxes. */
export class PointTree {
  private readonly points: Float32Array;
  /** Least and greatest x, y and z of each node. The children of node n are 2n and 2n + 1. */
  private readonly boxes: Float32Array;
  private best = -1;
  private bestSquared = 0;

  /** `vectors` holds consecutive x, y, z. */
  constructor(vectors: Float32Array) {
    const count = vectors.length / 3;
    const order = Uint32Array.from(range(count));
    this.boxes = new Float32Array(6 * 2 ** (Math.ceil(Math.log2(count / LEAF_SIZE + 1)) + 1));

    const split = (node: number, from: number, to: number): void => {
      const box = this.boxes
        .subarray(6 * node, 6 * node + 6)
        .fill(2, 0, 3)
        .fill(-2, 3);
      for (let at = from; at < to; at++) {
        for (let axis = 0; axis < 3; axis++) {
          const value = vectors[3 * order[at] + axis];
          if (value < box[axis]) box[axis] = value;
          if (value > box[3 + axis]) box[3 + axis] = value;
        }
      }
      if (to - from <= LEAF_SIZE) return;
      const sides = [0, 1, 2].map((axis) => box[3 + axis] - box[axis]);
      const [axis, middle] = [sides.indexOf(Math.max(...sides)), (from + to) >> 1];
      quickselect(
        order,
        middle,
        from,
        to - 1,
        (a, b) => vectors[3 * Number(a) + axis] - vectors[3 * Number(b) + axis],
      );
      split(2 * node, from, middle);
      split(2 * node + 1, middle, to);
    };
    split(1, 0, count);
    this.points = vectors.map((_, at) => vectors[3 * order[Math.floor(at / 3)] + (at % 3)]);
  }

  private squaredToBox(node: number, point: Vector): number {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      const at = 6 * node + axis;
      sum += Math.max(this.boxes[at] - point[axis], 0, point[axis] - this.boxes[at + 3]) ** 2;
    }
    return sum;
  }

  private search(node: number, from: number, to: number, point: Vector): void {
    if (!(this.squaredToBox(node, point) < this.bestSquared)) return;
    if (to - from > LEAF_SIZE) {
      const middle = (from + to) >> 1;
      const leftFirst = this.squaredToBox(2 * node, point) < this.squaredToBox(2 * node + 1, point);
      if (leftFirst) this.search(2 * node, from, middle, point);
      this.search(2 * node + 1, middle, to, point);
      if (!leftFirst) this.search(2 * node, from, middle, point);
      return;
    }
    const { points } = this;
    for (let at = 3 * from; at < 3 * to; at += 3) {
      const squared =
        (points[at] - point[0]) ** 2 +
        (points[at + 1] - point[1]) ** 2 +
        (points[at + 2] - point[2]) ** 2;
      if (squared >= this.bestSquared) continue;
      this.best = at;
      this.bestSquared = squared;
    }
  }

  /** The place itself if it is NaN, or if no point is within the chord `reach`. */
  nearest(point: Vector, reach = Number.POSITIVE_INFINITY): Vector {
    this.best = -3;
    this.bestSquared = reach ** 2;
    this.search(1, 0, this.points.length / 3, point);
    const { points, best } = this;
    return best < 0 ? point : [points[best], points[best + 1], points[best + 2]];
  }
}
