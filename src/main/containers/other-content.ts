/** What else people find under a data file's name, and what to do about it. */
import type { ByteSource } from './byte-source';

/** An OLE file names its streams in UTF-16, in a directory that lies near its start or its end. */
const OLE_SEARCH_BYTES = 2 ** 20;

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: signatures are binary
const SIGNATURES: [RegExp, string][] = [
  [/^$/, 'the file is empty'],
  [
    /^\W*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body)/i,
    'this is a web page (HTML), not data. The archive probably sent a login or error page',
  ],
  [
    /^\W*<\?xml.*urn:schemas-microsoft-com:office:spreadsheet/is,
    'this is an Excel 2003 XML workbook. Save it as .xlsx or CSV',
  ],
  [/^\W*<\?xml/i, 'this is an XML document, not data. An archive may send one as its error page'],
  [/^.{257}ustar/s, 'this is a tar archive. Unpack it with "tar -xf" first'],
  [/^\xfd7zXZ\0/, 'this is compressed with xz. Unpack it with "xz -dc IN > OUT" first'],
  [/^\x28\xb5\x2f\xfd/, 'this is compressed with zstd. Unpack it with "zstd -dc IN > OUT" first'],
  [
    /^\x1f\x9d/,
    'this is compressed with Unix compress. Unpack it with "gzip -dc < IN > OUT" first',
  ],
  [/^\x04\x22\x4d\x18/, 'this is compressed with LZ4. Unpack it first'],
  [/^7z\xbc\xaf\x27\x1c/, 'this is a 7-Zip archive. Unpack it first'],
  [/^Rar!\x1a\x07/, 'this is a RAR archive. Unpack it first'],
  [/^PK\x07\x08/, 'this is one part of a split zip archive. Join and unpack the parts first'],
  [/^BUFR...[\x02-\x04]/s, 'this is BUFR, which Swathscope does not read'],
  [
    /^\* Sea-Bird SBE/,
    'this is a Sea-Bird .cnv or .hex file, which Swathscope does not read. Export it as a table with a header',
  ],
  [/^%PDF-/, 'this is a PDF document, not data'],
  [/^version https:..git-lfs/, 'this is a Git LFS pointer. Fetch the data with "git lfs pull"'],
];

// biome-ignore-end lint/suspicious/noControlCharactersInRegex: signatures are binary

const OLE_SIGNATURE = '\xd0\xcf\x11\xe0\xa1\xb1';
const OLE_STREAMS: [string, string][] = [
  ['EncryptedPackage', 'this is an Office file with a password. Save it without one'],
  ['Workbook', 'this is an Excel 97-2003 spreadsheet (.xls). Save it as .xlsx or CSV'],
];

function describeOle(source: ByteSource): string {
  const length = Math.min(OLE_SEARCH_BYTES, source.size);
  const ends = Buffer.concat([source.read(0, length), source.read(source.size - length, length)]);
  return (
    OLE_STREAMS.find(([stream]) => ends.includes(stream, 0, 'utf16le'))?.[1] ??
    'this is an old Microsoft Office file. If it is a spreadsheet, save it as .xlsx or CSV'
  );
}

/** `head` is the start of the file, as Latin-1. */
export function describeOtherContent(source: ByteSource, head: string): string | undefined {
  if (head.startsWith(OLE_SIGNATURE)) return describeOle(source);
  return SIGNATURES.find(([pattern]) => pattern.test(head))?.[1];
}
