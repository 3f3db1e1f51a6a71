/** The one place where a slab is mapped to the chunks under it. Each is decoded once, by any thread. */
import { copyRectangle, fillRectangle, type Rectangle } from '../../kernels/bytes';
import { offerJob } from '../../threads/jobs';
import { Shelf } from '../../threads/shelf';
import { inPassing, isPassing } from '../../threads/store';
import { type Allocate, type Slab, valueCount } from '../container';
import { intersection, offsetIn, wholeSlab } from '../slab';
import { type Deflated, inflateJob } from './inflate-job';

/** Below this, offering a chunk to another thread costs more than it saves. */
const LEAST_OFFERED_BYTES = 2 ** 19;

/** A chunk's `place` counts chunks along each axis. */
export interface Chunks {
  /** Unique among all that the threads share. */
  key: string;
  shape: number[];
  chunkShape: number[];
  valueBytes: number;
  /** A decoded chunk holds the first byte of every value, then the second, and so on. */
  isShuffled?: boolean;
  /** Decoding one gives the others too, so none makes way for another. */
  keepsAll?: boolean;
  /** Fills a chunk at full size, also at the array's edge. */
  decode(place: number[], bytes: Uint8Array): void;
  /** Of a chunk that is one deflate stream, which any thread can decode. */
  deflated?(place: number[]): Deflated | undefined;
  /** Of a chunk that the file does not hold: the bytes of the one value that stands for it. */
  unwritten?(place: number[]): Uint8Array | undefined;
}

/** Every place within a slab, the last axis changing fastest. */
function placesIn({ start, count }: Slab): number[][] {
  let places: number[][] = [[]];
  for (const [axis, size] of count.entries()) {
    const longer: number[][] = [];
    for (const place of places)
      for (let step = 0; step < size; step++) longer.push([...place, start[axis] + step]);
    places = longer;
  }
  return places;
}

/** How far apart the neighbours along an axis lie, in values. */
const strideOf = ({ count }: Slab, axis: number): number => valueCount(count.slice(axis + 1));

export class ChunkedArray {
  readonly shelf: Shelf;
  private readonly grid: Slab;

  constructor(private readonly chunks: Chunks) {
    const { key, shape, chunkShape, valueBytes, keepsAll } = chunks;
    this.grid = wholeSlab(shape.map((size, axis) => Math.ceil(size / chunkShape[axis])));
    const [pieces, pieceBytes] = [valueCount(this.grid.count), valueCount(chunkShape) * valueBytes];
    this.shelf = new Shelf({ key, pieces, pieceBytes, keepsAll });
  }

  private placesUnder({ start, count }: Slab): number[][] {
    const { chunkShape } = this.chunks;
    const first = start.map((from, axis) => Math.floor(from / chunkShape[axis]));
    const sizes = first.map(
      (from, axis) => Math.ceil((start[axis] + count[axis]) / chunkShape[axis]) - from,
    );
    return placesIn({ start: first, count: sizes });
  }

  /** The last ones go to the pool, and meanwhile this thread starts on whichever no other has. */
  private decodeTogether(places: number[][]): void {
    const { shelf, chunks, grid } = this;
    const absent = places.filter((place) => !shelf.has(offsetIn(grid, place)));
    const offered = shelf.name.pieceBytes < LEAST_OFFERED_BYTES ? [] : absent.slice(1).reverse();
    for (const place of offered) {
      const stream = chunks.deflated?.(place);
      const parts = [{ piece: offsetIn(grid, place), offset: 0 }];
      if (stream) offerJob('inflate', { ...stream, shelf: shelf.name, parts }, inflateJob);
    }
    for (const place of absent)
      shelf.fill(offsetIn(grid, place), (bytes) => chunks.decode(place, bytes));
  }

  /** What a chunk and a slab have in common. */
  private rectangles(place: number[], slab: Slab): Rectangle[] {
    const { chunkShape, valueBytes } = this.chunks;
    const chunk = { start: place.map((at, axis) => at * chunkShape[axis]), count: chunkShape };
    const common = intersection(chunk, slab) as Slab;
    const last = common.count.length - 1;
    const down = common.count.findLastIndex((size, axis) => axis < last && size > 1);
    const outer = common.count.map((size, axis) => (axis === last || axis === down ? 1 : size));
    return placesIn({ start: common.start, count: outer }).map((corner) => ({
      rows: common.count[down] ?? 1,
      cols: common.count[last],
      valueBytes,
      from: offsetIn(chunk, corner),
      fromStride: strideOf(chunk, down),
      to: offsetIn(slab, corner),
      toStride: strideOf(slab, down),
    }));
  }

  /** The bytes of the values, in the order in which the file holds them. Without a slab, no chunk is kept. */
  read(slab?: Slab, allocate: Allocate = (bytes) => new Uint8Array(bytes)): Uint8Array {
    const { shelf, chunks, grid } = this;
    if (!slab) return inPassing(() => this.read(wholeSlab(chunks.shape), allocate));
    const target = allocate(valueCount(slab.count) * chunks.valueBytes);
    if (target.length === 0) return target;
    if (
      slab.start.some((from, axis) => !(from >= 0 && from + slab.count[axis] <= chunks.shape[axis]))
    )
      throw new RangeError(`[${slab.start}] + [${slab.count}] is outside [${chunks.shape}]`);
    const places: number[][] = [];
    for (const place of this.placesUnder(slab)) {
      const value = chunks.unwritten?.(place);
      if (!value) places.push(place);
      else for (const part of this.rectangles(place, slab)) fillRectangle(value, target, part);
    }
    if (places.length > 1 && !isPassing()) this.decodeTogether(places);
    for (const place of places) {
      shelf.use(
        offsetIn(grid, place),
        (bytes) => chunks.decode(place, bytes),
        (bytes) => {
          for (const part of this.rectangles(place, slab))
            copyRectangle(bytes, target, part, chunks.isShuffled ?? false);
        },
      );
    }
    return target;
  }
}
