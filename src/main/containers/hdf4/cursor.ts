import { FileError } from '../../../shared/model/errors';

export function damaged(path: string, cause: string): FileError {
  return new FileError(path, `damaged HDF4 file: ${cause}`);
}

/** Reads the big-endian, unaligned fields of an HDF4 header one after another. */
export class Cursor {
  private readonly view: DataView;
  private position = 0;

  constructor(
    private readonly path: string,
    private readonly data: Uint8Array,
  ) {
    this.view = new DataView(data.buffer, data.byteOffset, data.byteLength);
  }

  get remaining(): number {
    return this.data.length - this.position;
  }

  /** Returns the position before the move. */
  skip(length: number): number {
    if (length < 0 || length > this.remaining) throw damaged(this.path, 'a header ends too early');
    this.position += length;
    return this.position - length;
  }

  u16(): number {
    return this.view.getUint16(this.skip(2));
  }

  i32(): number {
    return this.view.getInt32(this.skip(4));
  }

  f64(): number {
    return this.view.getFloat64(this.skip(8));
  }

  u16List(count: number): number[] {
    return Array.from({ length: count }, () => this.u16());
  }

  bytes(length: number): Uint8Array {
    const start = this.skip(length);
    return this.data.subarray(start, start + length);
  }

  /** A length, then that many characters. */
  text(): string {
    return latin1(this.bytes(this.u16()));
  }
}

/** Text ends at its first NUL; real files hold junk after it. */
export function latin1(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return Buffer.from(end < 0 ? bytes : bytes.subarray(0, end)).toString('latin1');
}
