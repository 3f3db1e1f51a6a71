import { FileError } from '../../shared/model/errors';
import { type ByteSource, openByteSource } from './byte-source';
import type { Container } from './container';
import { withUnpacked } from './gzip';
import { openHdf4 } from './hdf4/open';
import { openHdf5 } from './hdf5/open';
import { openNetcdf3 } from './netcdf3';
import { looksLikeText, TextFile } from './text-file';

const HDF4_SIGNATURE = '\x0e\x03\x13\x01';
const HDF5_SIGNATURE = '\x89HDF\r\n\x1a\n';
const GZIP_SIGNATURE = '\x1f\x8b';
const HEAD_BYTES = 1024;

/** Bytemaps have no header, so their exact size is all that marks them. */
const HEADERLESS_SIZES = [14_515_200, 6_220_800, 6_451_200, 2_764_800];

/** What else people find under a data file's name, and what to do about it. */
const OTHER_CONTENT: [RegExp, string][] = [
  [/^$/, 'the file is empty'],
  [
    /^\W*<(!doctype html|html|head|body|\?xml)/i,
    'this is a web page (HTML), not data. The archive probably sent a login or error page',
  ],
  [/^BZh\d/, 'this is a bzip2 archive. Unpack it with bunzip2 first'],
  [/^PK..(?<!\w)/s, 'this is a zip archive or a spreadsheet. Unpack it, or save the sheet as CSV'],
  [/^\xd0\xcf.\xe0\xa1\xb1/s, 'this is a spreadsheet. Save the sheet as CSV'],
  [/^.{257}ustar/s, 'this is a tar archive. Unpack it with "tar -xf" first'],
  [
    /^GRIB/,
    'this is GRIB. Convert it to netCDF with "grib_to_netcdf -o OUT.nc IN" or "wgrib2 IN -netcdf OUT.nc"',
  ],
  [/^version https:..git-lfs/, 'this is a Git LFS pointer. Fetch the data with "git lfs pull"'],
];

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
  const known = OTHER_CONTENT.find(([pattern]) => pattern.test(head));
  if (known) throw new FileError(path, known[1]);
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
      'not an HDF4, HDF5 or netCDF file, nor a whole RSS bytemap, and its control characters show that it is no plain text',
    );
  }
  return { ...empty, format: 'text', text: new TextFile(source, encoding) };
}

async function openAt(
  path: string,
  location: string,
  encoding?: string,
  key?: string,
): Promise<Container> {
  const source = openByteSource(path, location, key);
  let usingSource: Container | undefined;
  try {
    const head = textAt(source, 0, HEAD_BYTES);
    if (head.startsWith(HDF4_SIGNATURE)) usingSource = openHdf4(source);
    else if (['CDF\x01', 'CDF\x02', 'CDF\x05'].includes(head.slice(0, 4)))
      usingSource = openNetcdf3(source);
    if (usingSource) return usingSource;
    if (head.startsWith(GZIP_SIGNATURE)) {
      if (location !== path)
        throw new FileError(path, 'it is gzipped twice. Unpack it once with gunzip');
      return await withUnpacked(source, (unpacked) => openAt(path, unpacked, encoding, key));
    }
    const start = hdf5Start(source);
    usingSource =
      start === undefined
        ? readPlainFile(source, head, encoding)
        : await openHdf5(source, location, start);
    return usingSource;
  } finally {
    if (!usingSource) source.close();
  }
}

/**
 * Opens a file by what it holds, whatever its name. `encoding` is for text that is not Unicode.
 * Threads that open it under one `key` share its decoded chunks.
 */
export function openContainer(path: string, encoding?: string, key?: string): Promise<Container> {
  return openAt(path, path, encoding, key);
}
