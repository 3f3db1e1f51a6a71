import { setImmediate } from 'node:timers/promises';
import Bunzip from 'seek-bzip';
import { FileError, isInputError, messageOf } from '../../../shared/model/errors';
import type { ByteSource } from '../byte-source';
import type { CheckGrowth, Write } from './unpacked-file';

const PIECE_BYTES = 2 ** 20;

/** The library takes a byte at a time. */
class Input {
  private piece: Uint8Array = new Uint8Array(0);
  private pieceStart = 0;
  private at = 0;

  constructor(private readonly source: ByteSource) {}

  get position(): number {
    return this.pieceStart + this.at;
  }

  readByte(): number {
    if (this.at === this.piece.length) {
      const { source, position } = this;
      if (position === source.size)
        throw new FileError(source.path, 'the bzip2 archive is truncated: it ends inside a stream');
      this.piece = source.read(position, Math.min(PIECE_BYTES, source.size - position));
      this.pieceStart = position;
      this.at = 0;
    }
    return this.piece[this.at++];
  }

  read(target: Uint8Array, offset: number, length: number): number {
    for (let at = 0; at < length; at++) target[offset + at] = this.readByte();
    return length;
  }
}

/** Tapes and some transfers fill a file up with zeros. */
function isAtEnd({ size, read }: ByteSource, from: number): boolean {
  return size - from <= PIECE_BYTES && read(from, size - from).every((byte) => byte === 0);
}

/** A block at a time, so that Ctrl+C is heard between them. It leaves the input just after the stream. */
async function decodeStream(input: Input, writeByte: (byte: number) => void): Promise<void> {
  const decoder = new Bunzip(input, { writeByte });
  while (decoder._init_block()) {
    decoder._read_bunzip();
    await setImmediate();
  }
  if (decoder.reader.read(32) >>> 0 !== decoder.streamCRC) throw new Error('Bad stream CRC');
}

/** The checksums of every block and stream are checked. */
export async function bunzip2(source: ByteSource, write: Write, check: CheckGrowth): Promise<void> {
  const input = new Input(source);
  const piece = new Uint8Array(PIECE_BYTES);
  let [filled, total] = [0, 0];

  function flush(): void {
    total += filled;
    check(total, input.position);
    write(piece.subarray(0, filled));
    filled = 0;
  }

  function writeByte(byte: number): void {
    piece[filled++] = byte;
    if (filled === PIECE_BYTES) flush();
  }

  try {
    // pbzip2 writes many streams. The library's own loop over them takes a cut between blocks for the end.
    do await decodeStream(input, writeByte);
    while (!isAtEnd(source, input.position));
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new FileError(source.path, `the bzip2 archive is corrupt (${messageOf(error)})`);
  }
  flush();
}
