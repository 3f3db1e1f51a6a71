/** Reads and changes a review. Every change starts from what is on the disk at that moment. */
import { existsSync } from 'node:fs';
import { access, constants, copyFile, realpath, rm, stat } from 'node:fs/promises';
import {
  emptyReview,
  REVIEW_FORMAT,
  REVIEW_VERSION,
  type Review,
  reviewSchema,
} from '../../shared/api/review';
import { FileError, isInputError, messageOf } from '../../shared/model/errors';
import { describeIssues } from '../../shared/model/recipe';
import { fileSystemError } from '../containers/byte-source';
import { MAX_TEXT_BYTES, readTextFile } from '../containers/text-file';
import { renamePatiently } from '../export/replace-file';
import { lockedWrite } from './locked-write';

const LONGEST_CAUSE = 300;
/** A list of numbers that JSON.stringify has spread over lines. No string holds a raw line break. */
const NUMBER_LIST = /\[\n[-\d.e+,\s]+\]/g;

function refusal(path: string, cause: string): FileError {
  const backup = existsSync(`${path}.bak`)
    ? ` The version before its last change is in ${path}.bak.`
    : '';
  return new FileError(
    path,
    `${cause.slice(0, LONGEST_CAUSE)}. It has been left as it is.${backup}`,
  );
}

export function readReview(path: string): Review {
  const text = readTextFile(path, MAX_TEXT_BYTES, null);
  let document: { format?: unknown; version?: unknown } | null;
  try {
    document = JSON.parse(text);
  } catch (error) {
    throw refusal(
      path,
      `this is no review, or a damaged one: it is not JSON (${messageOf(error)})`,
    );
  }
  if (document?.format !== REVIEW_FORMAT) throw refusal(path, 'this is not a Swathscope review');
  if (Number(document.version) > REVIEW_VERSION) {
    throw new FileError(
      path,
      `this review has format version ${document.version}, from a newer Swathscope; this one reads up to ${REVIEW_VERSION}. It has been left as it is.`,
    );
  }
  const parsed = reviewSchema.safeParse(document);
  if (!parsed.success)
    throw refusal(path, `this review is damaged: ${describeIssues(parsed.error)}`);
  return parsed.data;
}

export function readReviewIfAny(path: string): Review {
  return existsSync(path) ? readReview(path) : emptyReview();
}

function reviewText(review: Review): string {
  // What could not be read again is never written.
  const text = JSON.stringify(reviewSchema.parse(review), null, 2);
  return `${text.replace(NUMBER_LIST, (list) => list.replace(/\s+/g, '').replaceAll(',', ', '))}\n`;
}

/** The lock is held, so one name will do for the copy, and a kill leaves no more than one behind. */
async function backUp(path: string): Promise<void> {
  const copy = `${path}.bak.part`;
  try {
    await copyFile(path, copy);
    await renamePatiently(copy, `${path}.bak`);
  } finally {
    await rm(copy, { force: true });
  }
}

/** Creates the file if need be. The version that it replaces becomes the backup. */
export async function updateReview(
  path: string,
  change: (review: Review) => Review,
): Promise<Review> {
  const target = await realpath(path).catch(() => path);
  let changed = emptyReview();
  try {
    await lockedWrite(target, async () => {
      changed = change(readReviewIfAny(path));
      const text = reviewText(changed);
      if (Buffer.byteLength(text) > MAX_TEXT_BYTES)
        throw new FileError(path, 'the review is full. Start another');
      if (!existsSync(target)) return { text };
      await access(target, constants.W_OK);
      const { mode } = await stat(target);
      await backUp(target);
      return { text, mode };
    });
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new FileError(fileSystemError(path, error).message, 'the change was not saved');
  }
  return changed;
}
