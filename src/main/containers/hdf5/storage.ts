/** Where a data set's bytes lie, for the layouts and filters that are decoded without the library. */
import type * as H5 from 'h5wasm/node';
import type { Extent } from '../byte-source';
import { valueCount } from '../container';
import { chunkTree } from './chunk-tree';
import {
  ADDRESS_BYTES,
  addressAt,
  ensure,
  ensureUsualSizes,
  type Hdf5File,
  headerMessages,
  longAt,
} from './structures';

const MESSAGES = { type: 3, externalFiles: 7, layout: 8 };
const [CONTIGUOUS, CHUNKED] = [1, 2];
const [DEFLATE, SHUFFLE] = [1, 2];
/** What may follow the shuffle. Some files, such as ACSPO's, are deflated twice. */
const KNOWN_PIPELINES = ['', `${DEFLATE}`, `${DEFLATE},${DEFLATE}`];
const [INTEGER, FLOAT] = [0, 1];
/** IEEE 754's places and sizes of exponent and mantissa, and the exponent's bias, by size. */
const IEEE_LAYOUTS: Record<number, string> = { 4: '170800177f000000', 8: '340b0034ff030000' };

export type Storage = { littleEndian: boolean } & (
  | { offset: number }
  | {
      chunkShape: number[];
      isShuffled: boolean;
      timesDeflated: number;
      /** Undefined for a chunk that was never written. */
      find(place: number[]): Extent | undefined;
    }
);

/** Refuses a type whose bits the library would have to rearrange. Returns whether it is little-endian. */
function plainByteOrder(type: Buffer, valueBytes: number): boolean {
  const kind = type[0] & 0x0f;
  ensure(kind === INTEGER || kind === FLOAT, 'class of number');
  ensure(type.readUInt16LE(8) === 0 && type.readUInt16LE(10) === 8 * valueBytes, 'precision');
  if (kind === FLOAT) {
    ensure((type[1] & 0x70) === 0x20 && type[2] === 8 * valueBytes - 1, 'kind of float');
    ensure(type.toString('hex', 12, 20) === IEEE_LAYOUTS[valueBytes], 'layout of a float');
  }
  return (type[1] & 1) === 0;
}

/** Throws for any other storage. */
export function findStorage(file: Hdf5File, dataset: H5.Dataset): Storage {
  ensureUsualSizes(file);
  // A reference to an object is the address of its header.
  const header = longAt(Buffer.from(dataset.create_reference().ref_data), 0);
  const messages = headerMessages(file, header);
  const [type, layout] = [messages.get(MESSAGES.type), messages.get(MESSAGES.layout)];
  ensure(type && layout && !messages.has(MESSAGES.externalFiles), 'messages');
  const { size, shape, chunks } = dataset.metadata;
  const littleEndian = plainByteOrder(type, size);
  const [version, kind] = layout;

  if (kind === CONTIGUOUS && (version === 3 || version === 4)) {
    const address = addressAt(layout, 2);
    const length = longAt(layout, 2 + ADDRESS_BYTES);
    ensure(address !== undefined && length === valueCount(shape ?? []) * size, 'length');
    return { littleEndian, offset: file.start + address };
  }

  const filters = dataset.filters;
  const ids = filters.map(({ id }) => id);
  ensure(kind === CHUNKED && version === 3 && chunks, 'layout');
  const isShuffled = ids[0] === SHUFFLE;
  const deflations = ids.slice(Number(isShuffled));
  ensure(KNOWN_PIPELINES.includes(`${deflations}`), 'filter');
  ensure(!isShuffled || filters[0].cd_values[0] === size, 'size of a shuffled value');
  const root = addressAt(layout, 3);
  const chunkBytes = valueCount(chunks) * size;
  const deflateMask = (2 ** deflations.length - 1) << Number(isShuffled);
  return {
    littleEndian,
    chunkShape: chunks,
    isShuffled,
    timesDeflated: deflations.length,
    find:
      root === undefined
        ? () => undefined
        : chunkTree(file, root, { chunkShape: chunks, chunkBytes, deflateMask }),
  };
}
