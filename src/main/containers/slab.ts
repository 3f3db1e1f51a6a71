import { type Slab, valueCount } from './container';

/** The bytes of a slab, together with where it lies in the whole array. */
export interface PlacedBytes extends Slab {
  bytes: Uint8Array;
}

export function wholeSlab(shape: number[]): Slab {
  return { start: shape.map(() => 0), count: shape };
}

export function intersection(a: Slab, b: Slab): Slab | undefined {
  const start = a.start.map((from, axis) => Math.max(from, b.start[axis]));
  const count = start.map(
    (from, axis) => Math.min(a.start[axis] + a.count[axis], b.start[axis] + b.count[axis]) - from,
  );
  return count.every((size) => size > 0) ? { start, count } : undefined;
}

export function offsetIn(slab: Slab, position: number[]): number {
  return position.reduce(
    (offset, at, axis) => offset * slab.count[axis] + at - slab.start[axis],
    0,
  );
}

/** Copies the values that the two slabs have in common. */
export function copyOverlap(from: PlacedBytes, to: PlacedBytes, valueBytes: number): void {
  const common = intersection(from, to);
  if (!common) return;
  const last = common.count.length - 1;
  const runBytes = common.count[last] * valueBytes;
  const position = [...common.start];
  for (let runs = valueCount(common.count.slice(0, last)); runs > 0; runs--) {
    const source = offsetIn(from, position) * valueBytes;
    to.bytes.set(
      from.bytes.subarray(source, source + runBytes),
      offsetIn(to, position) * valueBytes,
    );
    for (let axis = last - 1; axis >= 0; axis--) {
      if (++position[axis] < common.start[axis] + common.count[axis]) break;
      position[axis] = common.start[axis];
    }
  }
}

/** Repeats one value's bytes over the whole buffer. */
export function filledBytes(length: number, value: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(length);
  if (length > 0 && value.length > 0) Buffer.from(bytes.buffer).fill(value);
  return bytes;
}
