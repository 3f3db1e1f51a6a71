import { FileError } from '../../shared/errors';
import { type ByteSource, openByteSource } from './byte-source';
import type { Container } from './container';
import { openHdf4 } from './hdf4/open';
import { openHdf5 } from './hdf5';

const HDF4_SIGNATURE = '\x0e\x03\x13\x01';
const HDF5_SIGNATURE = '\x89HDF\r\n\x1a\n';

/** What else people find under a data file's name, and what to do about it. */
const OTHER_CONTENT: [RegExp, string][] = [
  [/^$/, 'the file is empty'],
  [
    /^\W*<(!doctype html|html|head|body|\?xml)/i,
    'this is a web page (HTML), not data. The archive probably sent a login or error page',
  ],
  [/^.\x8b/, 'this is a gzip archive. Unpack it with gunzip first'],
  [/^BZh/, 'this is a bzip2 archive. Unpack it with bunzip2 first'],
  [/^PK/, 'this is a zip archive. Unpack it first'],
  [/^CDF/, 'this is netCDF-3, which is not read. Convert it with "nccopy -k nc4 IN OUT"'],
  [/^GRIB/, 'this is GRIB, which is not read. Convert it with "cdo -f nc4 copy IN OUT"'],
  [/^version https:..git-lfs/, 'this is a Git LFS pointer. Fetch the data with "git lfs pull"'],
];

function textAt(source: ByteSource, offset: number, length: number): string {
  return Buffer.from(source.read(offset, Math.min(length, source.size - offset))).toString(
    'latin1',
  );
}

/** HDF5 may follow a user block of 512 bytes, or of twice that, and so on. */
function isHdf5(source: ByteSource): boolean {
  for (let offset = 0; offset < source.size; offset = Math.max(512, offset * 2)) {
    if (textAt(source, offset, 8) === HDF5_SIGNATURE) return true;
  }
  return false;
}

/** Opens a file by what it holds, whatever its name. */
export async function openContainer(path: string): Promise<Container> {
  const source = openByteSource(path);
  let container: Container | undefined;
  try {
    const head = textAt(source, 0, 256);
    if (head.startsWith(HDF4_SIGNATURE)) {
      container = openHdf4(source);
      return container;
    }
    if (isHdf5(source)) return await openHdf5(path);
    const known = OTHER_CONTENT.find(([pattern]) => pattern.test(head));
    throw new FileError(path, known?.[1] ?? 'not an HDF4, HDF5 or netCDF-4 file');
  } finally {
    // Only the HDF4 reader goes on using the source.
    if (!container) source.close();
  }
}
