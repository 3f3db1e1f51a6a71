import { constants, inflateSync } from 'node:zlib';
import { messageOf, UnsupportedError } from '../../../shared/model/errors';
import { damaged } from './cursor';

type Decoder = (input: Uint8Array, length: number) => Uint8Array;

/** Always runs to the end of the stream, where its checksum is. */
function inflate(input: Uint8Array, length: number): Uint8Array {
  // A chunk just larger than the result saves zlib from joining pieces.
  const chunkSize = Math.max(length + 1, constants.Z_MIN_CHUNK);
  return inflateSync(input, { chunkSize, maxOutputLength: length });
}

function expandRuns(input: Uint8Array, length: number): Uint8Array {
  const output = new Uint8Array(length);
  let written = 0;
  for (let at = 0; written < length && at + 1 < input.length; ) {
    const control = input[at++];
    if (control >= 128) {
      const count = control - 128 + 3;
      output.fill(input[at++], written, written + count);
      written += count;
    } else {
      const literal = input.subarray(at, at + Math.min(control + 1, length - written));
      output.set(literal, written);
      at += literal.length;
      written += literal.length;
    }
  }
  return output.subarray(0, written);
}

export const DEFLATE = 4;

const DECODERS: Record<number, Decoder> = {
  0: (input, length) => input.subarray(0, length),
  1: expandRuns,
  [DEFLATE]: inflate,
};

const REFUSED_CODERS: Record<number, string> = { 2: 'N-bit', 3: 'skipping Huffman', 5: 'szip' };

export function decompress(
  path: string,
  coder: number,
  input: Uint8Array,
  length: number,
): Uint8Array {
  const decoder = DECODERS[coder];
  if (!decoder) {
    throw new UnsupportedError(
      path,
      `${REFUSED_CODERS[coder] ?? `type ${coder}`} compression is not supported. ` +
        `Repack the file with "hrepack -t '*:GZIP 6' -i IN -o OUT"`,
    );
  }
  let output: Uint8Array;
  try {
    output = decoder(input, length);
  } catch (error) {
    throw damaged(path, `compressed data are corrupt (${messageOf(error)})`);
  }
  if (output.length !== length) {
    throw damaged(path, `compressed data give ${output.length} bytes instead of ${length}`);
  }
  return output;
}
