/**
 * Node's zlib streams make a new buffer for each piece and change threads twice to fill it. This calls the
 * binding beneath them, as `inflateSync` does, to write straight to where the bytes are wanted.
 * That binding is undocumented: if it goes, this fails and the reader takes its slower way.
 */
import { constants, createInflate, type Inflate } from 'node:zlib';

/** Of what a stream inflates to. Those of one stream must not overlap. */
export interface Part {
  offset: number;
  bytes: Uint8Array;
}

interface Binding {
  _handle: {
    writeSync(flush: number, ...inputThenOutput: (Uint8Array | number)[]): void;
    reset(): void;
  };
  _writeState: [outputLeft: number, inputLeft: number];
}

const waste = new Uint8Array(2 ** 18);

class Inflater {
  private readonly stream = createInflate().on('error', () => undefined) as Inflate & Binding;

  /** Goes on until the input is used up, the output is full or the stream is over. */
  write(
    input: Uint8Array,
    output: Uint8Array,
    flush = constants.Z_NO_FLUSH,
  ): { read: number; written: number } {
    this.stream._handle.writeSync(flush, input, 0, input.length, output, 0, output.length);
    if (this.stream.destroyed) throw new Error('the stream is damaged');
    const [outputLeft, inputLeft] = this.stream._writeState;
    return { read: input.length - inputLeft, written: output.length - outputLeft };
  }

  /** Throws unless the stream is over, and its checksum was right. */
  finish(): void {
    const { written } = this.write(new Uint8Array(), new Uint8Array(1), constants.Z_FINISH);
    if (written !== 0) throw new Error('the stream goes on');
  }

  reset(): void {
    this.stream._handle.reset();
  }

  close(): void {
    this.stream.destroy();
  }
}

/** Making one takes longer than inflating a small chunk. */
let idle: Inflater | undefined;

/** Where the bytes from `position` on belong: in a part that is wanted, or else in the waste. */
function roomAt(position: number, parts: Part[]): Uint8Array {
  const next = parts.find(({ offset, bytes }) => position < offset + bytes.length);
  if (!next) return waste;
  const start = position - next.offset;
  return start < 0 ? waste.subarray(0, -start) : next.bytes.subarray(start);
}

function inOrder(parts: Part[]): Part[] {
  const sorted = parts.toSorted((a, b) => a.offset - b.offset);
  const overlap = sorted.some(
    ({ offset, bytes }, at) => offset + bytes.length > sorted[at + 1]?.offset,
  );
  if (overlap) throw new Error('the parts overlap');
  return sorted;
}

/**
 * Fills the parts, and yields how far it has come after each piece of the stream. It runs to the end,
 * where the checksum is, and throws unless that is right and there were `length` bytes in all.
 */
export function* inflateParts(
  pieces: Iterable<Uint8Array>,
  length: number,
  wanted: Part[],
): Generator<number, void> {
  const [parts, inflater] = [inOrder(wanted), idle ?? new Inflater()];
  idle = undefined;
  let position = 0;
  try {
    for (let piece of pieces) {
      for (let isFull = true; isFull; ) {
        const room = roomAt(position, parts);
        const { read, written } = inflater.write(piece, room);
        piece = piece.subarray(read);
        position += written;
        if (position > length) throw new Error('the stream is too long');
        isFull = written === room.length;
      }
      yield position;
    }
    inflater.finish();
    if (position !== length) throw new Error('the stream is too short');
    inflater.reset();
    idle = inflater;
  } finally {
    if (idle !== inflater) inflater.close();
  }
}
