/** From a stored chunk to the array that a reader asked for. */
import {
  bytes,
  bytesOf,
  callKernel,
  copyBytes,
  isInWorkspace,
  type Numbers,
  withScratch,
} from './workspace';

/** So much of a chunk is brought into the workspace at a time. */
const BATCH_BYTES = 2 ** 18;

/** A rectangle of values. Offsets and strides count values. */
export interface Rectangle {
  rows: number;
  cols: number;
  valueBytes: number;
  from: number;
  fromStride: number;
  to: number;
  toStride: number;
}

function copyRows(source: Uint8Array, target: Uint8Array, rectangle: Rectangle): void {
  const { rows, cols, valueBytes, from, fromStride, to, toStride } = rectangle;
  for (let row = 0; row < rows; row++) {
    const start = (from + row * fromStride) * valueBytes;
    const line = source.subarray(start, start + cols * valueBytes);
    target.set(line, (to + row * toStride) * valueBytes);
  }
}

function copyBatch(
  source: Uint8Array,
  target: Uint8Array,
  rectangle: Rectangle,
  isShuffled: boolean,
): void {
  const { rows, cols, valueBytes, from, fromStride, to, toStride } = rectangle;
  const span = (rows - 1) * fromStride + cols;
  const batch = bytes(span * valueBytes);
  if (isShuffled) {
    const planeBytes = source.length / valueBytes;
    for (let plane = 0; plane < valueBytes; plane++) {
      const start = plane * planeBytes + from;
      copyBytes(source.subarray(start, start + span), batch.subarray(plane * span));
    }
  } else {
    copyBytes(source.subarray(from * valueBytes, (from + span) * valueBytes), batch);
  }
  const isDirect = isInWorkspace(target);
  const placed = isDirect ? target.subarray(to * valueBytes) : bytes(rows * cols * valueBytes);
  const layout = [rows, cols, valueBytes, fromStride, isDirect ? toStride : cols];
  callKernel('placeRows', [placed], [batch, isShuffled ? span : 0, ...layout]);
  if (!isDirect) copyRows(placed, target, { ...rectangle, from: 0, fromStride: cols });
}

/** A shuffled source holds the first byte of every value, then the second, and so on. */
export function copyRectangle(
  source: Uint8Array,
  target: Uint8Array,
  rectangle: Rectangle,
  isShuffled: boolean,
): void {
  const { rows, cols, valueBytes, from, fromStride, to, toStride } = rectangle;
  const batchValues = BATCH_BYTES / valueBytes;
  const batchRows = Math.max(1, Math.floor(batchValues / fromStride));
  for (let row = 0; row < rows; row += batchRows) {
    for (let col = 0; col < cols; col += batchValues) {
      const batch = {
        ...rectangle,
        rows: Math.min(batchRows, rows - row),
        cols: Math.min(batchValues, cols - col),
        from: from + row * fromStride + col,
        to: to + row * toStride + col,
      };
      withScratch(() => copyBatch(source, target, batch, isShuffled && valueBytes > 1));
    }
  }
}

/** Repeats one value's bytes over the rectangle's place in the target. */
export function fillRectangle(value: Uint8Array, target: Uint8Array, rectangle: Rectangle): void {
  const { rows, cols, valueBytes, to, toStride } = rectangle;
  const buffer = Buffer.from(target.buffer, target.byteOffset, target.length);
  const [runs, length] = toStride === cols ? [1, rows * cols] : [rows, cols];
  for (let run = 0; run < runs; run++) {
    const start = (to + run * toStride) * valueBytes;
    buffer.fill(value, start, start + length * valueBytes);
  }
}

/** It stops at the first value that differs. */
export function isUniform(values: Numbers): boolean {
  const [all, size] = [bytesOf(values), values.BYTES_PER_ELEMENT];
  return all.length > size && Buffer.compare(all.subarray(size), all.subarray(0, -size)) === 0;
}
