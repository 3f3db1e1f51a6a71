/** Finds the messages of a file, and the sections of a message. */
import { FileError } from '../../../shared/model/errors';
import { type ByteSource, type Extent, truncated } from '../byte-source';
import { checkArraySize } from '../container';
import { ensure, Octets } from './octets';

const SEARCH_BYTES = 2 ** 12;
/** Enough for everything in a section but its lists and data. */
const HEAD_BYTES = 256;
/** Bulletins have a heading and an ending; Fortran records have their lengths. */
const MOST_BYTES_BETWEEN = 256;
export const END_BYTES = 4;

export interface Section extends Extent {
  head: Octets;
  whole(): Octets;
}

export function headAt(source: ByteSource, offset: number, length = HEAD_BYTES): Octets {
  if (offset + END_BYTES > source.size)
    throw truncated(source.path, offset + END_BYTES, source.size);
  return new Octets(source.read(offset, Math.min(HEAD_BYTES, length, source.size - offset)));
}

export function sectionAt(
  source: ByteSource,
  offset: number,
  length: number,
  end: number,
): Section {
  ensure(length > END_BYTES && offset + length <= end, 'its sections do not fit its length');
  function whole(): Octets {
    checkArraySize(source.path, 'a GRIB section', length);
    return new Octets(source.read(offset, length));
  }
  return { offset, length, head: headAt(source, offset, length), whole };
}

/** `end` is just after the message. */
export function requireEnd(source: ByteSource, end: number): void {
  if (end > source.size) throw truncated(source.path, end, source.size);
  const mark = end >= END_BYTES && Buffer.from(source.read(end - END_BYTES, END_BYTES));
  ensure(mark && mark.toString('latin1') === '7777', 'it does not end where its length says');
}

/** Undefined after the last. Whatever else lies on the way could be a message that lost its start. */
export function nextMessage(source: ByteSource, from: number): number | undefined {
  let strayBytes = 0;
  for (let offset = from; offset < source.size; offset += SEARCH_BYTES) {
    const bytes = Buffer.from(
      source.read(offset, Math.min(SEARCH_BYTES + 3, source.size - offset)),
    );
    const found = bytes.indexOf('GRIB');
    const between = bytes.subarray(0, found < 0 ? SEARCH_BYTES : found);
    strayBytes += between.filter((byte) => byte !== 0).length;
    if (between.includes('7777') || strayBytes > MOST_BYTES_BETWEEN)
      throw new FileError(
        source.path,
        `the GRIB file is damaged: what follows byte ${from} is no message`,
      );
    if (found >= 0) return offset + found;
    if (/GR?I?$/.test(between.toString('latin1')) && offset + between.length === source.size)
      throw truncated(source.path, source.size + 1, source.size);
  }
  return undefined;
}
