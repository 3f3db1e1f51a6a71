import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { FileError } from '../../shared/model/errors';
import { type ByteSource, openByteSource } from './byte-source';

export const MAX_TEXT_BYTES = 2 ** 28;
const MAX_STREAMED_BYTES = 2 ** 32;
const MAX_LINE_CHARACTERS = 2 ** 22;
const PIECE_BYTES = 2 ** 16;
const END_BYTES = 20_000;

/** Windows tools write UTF-16, mostly with a byte-order mark; without one, its zeros show it. */
function wideEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0))
    return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth))
    return 'utf-16be';
  return undefined;
}

/** True where the start of a file has no control characters but those of layout. */
export function looksLikeText(head: Uint8Array): boolean {
  const text = new TextDecoder(wideEncoding(head) ?? 'utf-8').decode(head);
  return ![...text].some((character) => character < ' ' && !'\t\n\r\f\x1a'.includes(character));
}

function isWholeUtf8(source: ByteSource): boolean {
  for (let offset = 0; offset < source.size; ) {
    const bytes = source.read(offset, Math.min(PIECE_BYTES, source.size - offset));
    // A piece ends before its last character, which may be cut.
    const isLast = offset + bytes.length === source.size;
    const end = isLast ? bytes.length : bytes.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
    if (end < 1 || !isUtf8(bytes.subarray(0, end))) return false;
    offset += end;
  }
  return true;
}

function findEncoding(source: ByteSource, legacyEncoding: string | null): string {
  const wide = wideEncoding(source.read(0, Math.min(4, source.size)));
  const encoding = wide ?? (isWholeUtf8(source) ? 'utf-8' : legacyEncoding);
  if (!encoding)
    throw new FileError(
      source.path,
      'it is not valid UTF-8, so it is damaged or was saved in another encoding',
    );
  try {
    return new TextDecoder(encoding).encoding;
  } catch {
    throw new FileError(
      source.path,
      `the encoding "${encoding}" is unknown; an example is windows-1251`,
    );
  }
}

/** Text without its byte-order mark. It can be read for as long as its source is open. */
export class TextFile {
  readonly encoding: string;
  /** Its first and last few thousand characters. */
  readonly head: string;
  readonly tail: string;

  /** What is not Unicode is read as `legacyEncoding`, or with null is refused. */
  constructor(
    private readonly source: ByteSource,
    legacyEncoding: string | null = 'windows-1252',
  ) {
    this.requireAtMost(MAX_STREAMED_BYTES);
    this.encoding = findEncoding(source, legacyEncoding);
    const length = Math.min(END_BYTES, source.size);
    const tailAt = 2 * Math.ceil((source.size - length) / 2);
    this.head = this.decode(0, length);
    this.tail = this.decode(tailAt, source.size - tailAt);
  }

  private requireAtMost(maxBytes: number): void {
    const { path, size } = this.source;
    if (size > maxBytes)
      throw new FileError(path, `it has ${size} bytes; the limit for such text is ${maxBytes}`);
  }

  /** As a stream, because Node 20 otherwise takes Windows-1252 for Latin-1. */
  private decode(offset: number, length: number): string {
    const bytes = this.source.read(offset, length);
    return new TextDecoder(this.encoding).decode(bytes, { stream: this.encoding !== 'utf-8' });
  }

  whole(maxBytes = MAX_TEXT_BYTES): string {
    this.requireAtMost(maxBytes);
    return this.decode(0, this.source.size);
  }

  /** From the start, without holding more than a piece. */
  *lines(): Generator<string> {
    const { source } = this;
    const decoder = new TextDecoder(this.encoding);
    let rest = '';
    for (let offset = 0; offset < source.size; offset += PIECE_BYTES) {
      const bytes = source.read(offset, Math.min(PIECE_BYTES, source.size - offset));
      const piece = rest + decoder.decode(bytes, { stream: true });
      const lines = piece.includes('\r') ? splitLines(piece.replace(/\r$/, '')) : piece.split('\n');
      // A carriage return waits for the line feed that may follow it.
      rest = lines.pop() + (piece.endsWith('\r') ? '\r' : '');
      if (rest.length > MAX_LINE_CHARACTERS)
        throw new FileError(source.path, `it has a line of over ${MAX_LINE_CHARACTERS} characters`);
      yield* lines;
    }
    if (rest) yield rest.replace(/\r$/, '');
  }
}

export function readTextFile(path: string, maxBytes: number, legacyEncoding?: null): string {
  const source = openByteSource(path);
  try {
    return new TextFile(source, legacyEncoding).whole(maxBytes);
  } finally {
    source.close();
  }
}

/** A file's first bytes as Latin-1, without the zeros of UTF-16. This does not count as reading it. */
export function headOf(path: string, bytes = 256): string {
  const [descriptor, head] = [openSync(path, 'r'), Buffer.alloc(bytes)];
  try {
    return head.toString('latin1', 0, readSync(descriptor, head)).replaceAll('\0', '');
  } finally {
    closeSync(descriptor);
  }
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\n|\r/);
}

/** Text cut inside its last number still parses. Only the missing line end and decimals show it. */
export function endsInsideNumber({ tail }: TextFile): boolean {
  const endings = splitLines(tail).map((line) => /\d(?:[.,](\d*))?$/.exec(line.slice(-40)));
  const [last, ...before] = endings
    .toReversed()
    .slice(0, 6)
    .map((match) => match && (match[1]?.length ?? 0));
  return (
    last !== null &&
    before.length > 1 &&
    before.every((decimals) => decimals !== null && decimals > last)
  );
}
