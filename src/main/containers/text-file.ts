import { isUtf8 } from 'node:buffer';
import { FileError } from '../../shared/model/errors';
import { type ByteSource, openByteSource } from './byte-source';

export const MAX_TEXT_BYTES = 2 ** 28;
const TAIL_CHARACTERS = 20_000;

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

/** Drops the byte-order mark. What is not Unicode is read as `legacyEncoding`, or with null is refused. */
export function decodeText(
  source: ByteSource,
  maxBytes: number,
  legacyEncoding: string | null = 'windows-1252',
): string {
  if (source.size > maxBytes) {
    throw new FileError(
      source.path,
      `it has ${source.size} bytes; the limit for such text is ${maxBytes}`,
    );
  }
  const bytes = source.read(0, source.size);
  const encoding = wideEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : legacyEncoding);
  if (!encoding)
    throw new FileError(
      source.path,
      'it is not valid UTF-8, so it is damaged or was saved in another encoding',
    );
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    throw new FileError(
      source.path,
      `the encoding "${encoding}" is unknown; an example is windows-1251`,
    );
  }
}

export function readTextFile(path: string, maxBytes: number, legacyEncoding?: null): string {
  const source = openByteSource(path);
  try {
    return decodeText(source, maxBytes, legacyEncoding);
  } finally {
    source.close();
  }
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\n|\r/);
}

/** Text cut inside its last number still parses. Only the missing line end and decimals show it. */
export function endsInsideNumber(text: string): boolean {
  const endings = splitLines(text.slice(-TAIL_CHARACTERS)).map((line) =>
    /\d(?:[.,](\d*))?$/.exec(line),
  );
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
