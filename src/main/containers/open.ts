/** Tells a file's format by its content, unpacking it first if need be. */
import { FileError } from '../../shared/model/errors';
import type { ReadOptions } from '../../shared/model/read-options';
import { type ByteSource, openByteSource } from './byte-source';
import type { Container } from './container';
import { openHdf4 } from './hdf4/open';
import { openHdf5 } from './hdf5/open';
import { placeOf } from './member-path';
import { openNetcdf3 } from './netcdf3';
import { describeOtherContent } from './other-content';
import { gunzip } from './packed/gzip';
import { type Packing, packingOf, SIGNATURE_BYTES } from './packed/signatures';
import { growthLimit, type Write, withUnpacked } from './packed/unpacked-file';
import { chooseMember, isWorkbook, leftOutWarnings } from './packed/zip-contents';
import { looksLikeText, TextFile } from './text-file';

const HDF4_SIGNATURE = '\x0e\x03\x13\x01';
const HDF5_SIGNATURE = '\x89HDF\r\n\x1a\n';
/** With its edition. A bulletin's heading may come first. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the signature is binary
const GRIB_SIGNATURE = /^.{0,256}GRIB...[\x00-\x03]/s;
const HEAD_BYTES = 1024;

/** Bytemaps have no header, so their exact size is all that marks them. */
const HEADERLESS_SIZES = [14_515_200, 6_220_800, 6_451_200, 2_764_800];

interface Request {
  /** As the user knows it. */
  path: string;
  options: ReadOptions;
  key?: string;
  /** The path itself names a member, so the file must be a zip archive. */
  isMemberPath: boolean;
  /** What has been undone so far, and the size that it began from. */
  unpacked: Packing[];
  packedBytes?: number;
}

function textAt(source: ByteSource, offset: number, length: number): string {
  const bytes = source.read(offset, Math.min(length, source.size - offset));
  return Buffer.from(bytes).toString('latin1');
}

/** HDF5 may follow a user block of 512 bytes, or of twice that, and so on. */
function hdf5Start(source: ByteSource): number | undefined {
  for (let offset = 0; offset < source.size; offset = Math.max(512, offset * 2)) {
    if (textAt(source, offset, 8) === HDF5_SIGNATURE) return offset;
  }
  return undefined;
}

/** Formats without a signature. */
function readPlainFile(source: ByteSource, head: string, encoding?: string): Container {
  const { path, size } = source;
  const empty = { path, attributes: {}, datasets: [], tables: [], close: source.close };
  if (HEADERLESS_SIZES.includes(size)) {
    const bytes = source.read(0, size);
    const read = (slab = { start: [0], count: [size] }): Uint8Array =>
      bytes.subarray(slab.start[0], slab.start[0] + slab.count[0]);
    return {
      ...empty,
      format: 'bytemap',
      datasets: [{ name: 'bytes', shape: [size], type: 'uint8', attributes: {}, read }],
    };
  }
  if (!looksLikeText(source.read(0, head.length))) {
    throw new FileError(
      path,
      'not an HDF4, HDF5, netCDF or GRIB file, nor a whole RSS bytemap, and its control characters show that it is no plain text',
    );
  }
  return { ...empty, format: 'text', text: new TextFile(source, encoding) };
}

/** The container closes the source. */
async function openFormat(
  source: ByteSource,
  location: string,
  head: string,
  { encoding }: ReadOptions,
): Promise<Container> {
  if (head.startsWith(HDF4_SIGNATURE)) return openHdf4(source);
  if (['CDF\x01', 'CDF\x02', 'CDF\x05'].includes(head.slice(0, 4))) return openNetcdf3(source);
  const other = describeOtherContent(source, head);
  // A tar archive would pass for HDF5 after a user block, and a user block may be XML.
  const start = head.startsWith('ustar', 257) ? undefined : hdf5Start(source);
  if (start !== undefined) return openHdf5(source, location, start);
  if (other) throw new FileError(source.path, other);
  if (GRIB_SIGNATURE.test(head)) return (await import('./grib/open')).openGrib(source);
  return readPlainFile(source, head, encoding);
}

/** The container has a file of its own, and no more need of the source. */
async function openPacked(
  source: ByteSource,
  packing: Packing,
  request: Request,
): Promise<Container> {
  const { path, options, unpacked, packedBytes = source.size } = request;
  const check = growthLimit(path, source.size / packedBytes);

  function openUnpacked(fill: (write: Write) => Promise<void> | void): Promise<Container> {
    if (unpacked.includes(packing))
      throw new FileError(path, `it is packed with ${packing} twice. Unpack it once first`);
    const inner = { ...request, packedBytes, unpacked: [...unpacked, packing] };
    return withUnpacked(path, fill, (location) => openAt(location, inner));
  }

  if (packing === 'gzip') return openUnpacked((write) => gunzip(source, write, check));
  if (packing === 'bzip2') {
    const { bunzip2 } = await import('./packed/bzip2');
    return openUnpacked((write) => bunzip2(source, write, check));
  }
  const members = await (await import('./packed/zip')).listZip(source);
  if (isWorkbook(path, members))
    return (await import('./xlsx/open')).openWorkbook({ path, members, check }, options.sheet);
  const container = await openUnpacked((write) =>
    chooseMember(path, members, options.member).read(write, check),
  );
  const leftOut = options.member ? [] : leftOutWarnings(members);
  return { ...container, warnings: [...leftOut, ...(container.warnings ?? [])] };
}

async function openAt(location: string, request: Request): Promise<Container> {
  const { path, options, key, isMemberPath, unpacked } = request;
  const source = openByteSource(path, location, key);
  let usingSource: Container | undefined;
  try {
    const head = textAt(source, 0, HEAD_BYTES);
    const packing = packingOf(head);
    if (isMemberPath && unpacked.length === 0 && packing !== 'zip')
      throw new FileError(path, 'part of the path is not a folder');
    if (packing) return await openPacked(source, packing, request);
    usingSource = await openFormat(source, location, head, options);
    return usingSource;
  } finally {
    if (!usingSource) source.close();
  }
}

/**
 * Opens a file, or one member of a zip archive, by what it holds, whatever its name.
 * Threads that open it under one `key` share its decoded chunks.
 */
export function openContainer(
  path: string,
  options: ReadOptions = {},
  key?: string,
): Promise<Container> {
  const { file, member } = placeOf(path);
  return openAt(file, {
    path,
    options: { ...options, member: member ?? options.member },
    key,
    isMemberPath: member !== undefined,
    unpacked: [],
  });
}

/** False for a file that cannot be read; opening it says why. */
export function isPacked(path: string): boolean {
  let source: ByteSource | undefined;
  try {
    source = openByteSource(path, placeOf(path).file);
    return packingOf(textAt(source, 0, SIGNATURE_BYTES)) !== undefined;
  } catch {
    return false;
  } finally {
    source?.close();
  }
}
