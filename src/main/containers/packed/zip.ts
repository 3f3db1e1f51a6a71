/** The members of a zip archive, each checked against its CRC as it is read. */
import {
  ERR_EOCDR_NOT_FOUND,
  ERR_INVALID_CRC32,
  ERR_SPLIT_ZIP_FILE,
  type FileEntry,
  Reader,
  ZipReader,
} from '@zip.js/zip.js';
import { FileError, messageOf } from '../../../shared/model/errors';
import type { ByteSource } from '../byte-source';
import { memberName } from '../member-path';
import { type CheckGrowth, checkRatio, type Write } from './unpacked-file';

/** A member's name never becomes that of a file on the disk. */
const ANY_NAME = { filenameValidation: 'tolerant' } as const;
const MAX_MEMBERS = 10_000;
/** Stored, deflate and deflate64. */
const READ_METHODS = [0, 8, 9];
const OTHER_METHODS: Record<number, string> = {
  12: 'bzip2',
  14: 'LZMA',
  93: 'zstd',
  95: 'xz',
  98: 'PPMd',
};
const CAUSES: Record<string, string> = {
  [ERR_EOCDR_NOT_FOUND]:
    'the zip archive is truncated or damaged: the list of members is missing from its end. If it was downloaded, download it again',
  [ERR_SPLIT_ZIP_FILE]: 'this is one part of a split zip archive. Join and unpack the parts first',
};

export interface ZipMember {
  name: string;
  bytes: number;
  /** A fault may show only after the last piece. */
  read(write: Write, check: CheckGrowth): Promise<void>;
}

class SourceReader extends Reader<ByteSource> {
  constructor(private readonly source: ByteSource) {
    super(source);
    this.size = source.size;
  }

  override async readUint8Array(offset: number, length: number): Promise<Uint8Array> {
    const start = Math.min(offset, this.size);
    return this.source.read(start, Math.min(length, this.size - start));
  }
}

function whyUnreadable({ encrypted, compressionMethod: method }: FileEntry): string | undefined {
  if (encrypted) return 'is encrypted. Unpack it with its password first';
  if (READ_METHODS.includes(method)) return undefined;
  const name = OTHER_METHODS[method] ?? `method ${method}`;
  return `is compressed with ${name}, and only deflate is read in a zip archive. Unpack it first`;
}

function memberOf(path: string, entry: FileEntry): ZipMember {
  const name = memberName(entry.filename);

  async function read(write: Write, check: CheckGrowth): Promise<void> {
    const reason = whyUnreadable(entry);
    if (reason) throw new FileError(path, `the zip member "${name}" ${reason}`);
    check(entry.uncompressedSize, entry.compressedSize);
    let bytes = 0;
    let stop: unknown;
    const sink = new WritableStream<Uint8Array>({
      write(piece) {
        bytes += piece.length;
        if (bytes > entry.uncompressedSize) throw new Error('it is longer than it declares');
        try {
          write(piece);
        } catch (error) {
          stop = error;
          throw error;
        }
      },
    });
    try {
      await entry.getData(sink, { checkCrc32: true, useWebWorkers: false });
      if (bytes < entry.uncompressedSize) throw new Error('it is shorter than it declares');
    } catch (error) {
      if (stop) throw stop;
      const message = messageOf(error);
      const cause = message === ERR_INVALID_CRC32 ? 'its CRC does not match' : message;
      throw new FileError(path, `the zip member "${name}" is corrupt (${cause})`);
    }
  }

  return { name, bytes: entry.uncompressedSize, read };
}

/** Without folders. They can be read for as long as the source is open. */
export async function listZip(source: ByteSource): Promise<ZipMember[]> {
  const { path } = source;
  const members = new Map<string, ZipMember>();
  let refusal: string | undefined;
  let bytes = 0;
  try {
    for await (const entry of new ZipReader(new SourceReader(source)).getEntriesGenerator(
      ANY_NAME,
    )) {
      if (entry.directory) continue;
      const member = memberOf(path, entry);
      if (members.has(member.name)) refusal = `it has two members named "${member.name}"`;
      if (members.size === MAX_MEMBERS)
        refusal = `it has over ${MAX_MEMBERS} members, which is the limit`;
      if (refusal) break;
      members.set(member.name, member);
      bytes += member.bytes;
    }
  } catch (error) {
    const message = messageOf(error);
    throw new FileError(path, CAUSES[message] ?? `the zip archive is damaged (${message})`);
  }
  if (refusal) throw new FileError(path, `${refusal}. Unpack it first`);
  // Members can share their packed bytes, so each may be within the limit while all are not.
  checkRatio(path, bytes, source.size);
  return [...members.values()];
}
