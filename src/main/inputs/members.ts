/** A zip archive of several files opens as if each had been given, less those that cannot be read. */
import { basename } from 'node:path';
import { FileError, isInputError } from '../../shared/model/errors';
import type { Product } from '../../shared/model/products';
import type { ReadOptions } from '../../shared/model/read-options';
import { placeOf } from '../containers/member-path';
import { severalMembers } from '../containers/packed/several-members';
import { MAX_UNPACKED_BYTES } from '../containers/packed/unpacked-file';
import { newOpening, type Opening, type OpenProduct, openProduct } from './open-product';

const MOST_CAUSES = 5;

type Archive = NonNullable<Opening['archive']>;

export async function openingsIn(path: string, options?: ReadOptions): Promise<Opening[]> {
  const several = await severalMembers(path, options);
  if (!several) return [newOpening(path, options)];
  const { members, warnings } = several;
  const unpackedBytes = members.reduce((sum, { bytes }) => sum + bytes, 0);
  const archive = members.length > 1 ? { path, warnings, unpackedBytes } : undefined;
  return members.map((member) => ({ ...newOpening(member.path, options), archive }));
}

/** Members that are open together are on the disk together. */
export function requireRoomFor(openings: Opening[]): void {
  for (const { archive } of openings) {
    if (!archive || archive.unpackedBytes <= MAX_UNPACKED_BYTES) continue;
    throw new FileError(
      archive.path,
      'its members unpack to over 4 GiB, which is the limit. Pick one with --member, or use "batch"',
    );
  }
}

export class LeftOutMembers {
  /** By archive, why each of its members could not be read. */
  private readonly causes = new Map<Archive, string[]>();

  constructor(private readonly openings: Opening[]) {
    for (const { archive } of openings) if (archive) this.causes.set(archive, []);
  }

  /** Undefined for a member that cannot be read, unless none of its archive can. */
  async open({ path, options, key, archive }: Opening): Promise<OpenProduct | undefined> {
    try {
      return await openProduct(path, options, key);
    } catch (error) {
      const causes = archive && this.causes.get(archive);
      if (!causes || !isInputError(error)) throw error;
      causes.push(`"${placeOf(path).member}": ${error.message.replace(`${path}: `, '')}`);
      if (causes.length < this.openings.filter((one) => one.archive === archive).length)
        return undefined;
      const named = causes.slice(0, MOST_CAUSES).join('. ');
      throw new FileError(
        archive.path,
        `none of its ${causes.length} members can be read. ${named}`,
      );
    }
  }

  warnings(): string[] {
    return [...this.causes].flatMap(([{ path, warnings }, causes]) =>
      [...causes.map((cause) => `Left out ${cause}.`), ...warnings].map(
        (warning) => `${basename(path)}: ${warning}`,
      ),
    );
  }
}

/** Each is closed before the next is opened. */
export async function* eachProduct(
  openings: Opening[],
  leftOut = new LeftOutMembers(openings),
): AsyncGenerator<Product> {
  for (const opening of openings) {
    const product = await leftOut.open(opening);
    try {
      if (product) yield product;
    } finally {
      product?.close();
    }
  }
}
