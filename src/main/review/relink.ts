/** Finds a case's files again, by checksum, wherever they are and whatever they are called. */
import { statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import type { Case, CaseFile, Review } from '../../shared/api/review';
import { fileSha256 } from '../containers/checksum';
import { walkFolders } from '../containers/walk-folder';

/** A review may lie in a home folder, all of which is too much to search unasked. */
const MOST_UNASKED = 20_000;

export function linkedTo(file: CaseFile, path: string, reviewPath: string): CaseFile {
  return { ...file, path, relative_path: relative(dirname(reviewPath), path).replaceAll(sep, '/') };
}

/** Where the review says that it lies. */
function placesOf({ path, relative_path = path }: CaseFile, reviewPath: string): string[] {
  return [resolve(dirname(reviewPath), relative_path), resolve(path)];
}

export function referredFiles(cases: Case[], reviewPath: string): string[] {
  return cases.flatMap(({ files }) => files).flatMap((file) => placesOf(file, reviewPath));
}

/** By checksum, the path of each that is found: where it was, or under `folders` or the review's own. */
export function findFiles(
  files: CaseFile[],
  reviewPath: string,
  folders: string[],
): Record<string, string> {
  const found: Record<string, string> = {};
  const tried = new Set<string>();
  const lacking = (): CaseFile[] => files.filter(({ sha256 }) => !Object.hasOwn(found, sha256));
  let sizes = new Set(files.map(({ bytes }) => bytes));

  function examine(path: string): void {
    try {
      if (tried.has(path) || !sizes.has(statSync(path).size)) return;
      tried.add(path);
      found[fileSha256(path)] ??= path;
      sizes = new Set(lacking().map(({ bytes }) => bytes));
    } catch {
      // What cannot be read is not the file.
    }
  }

  function search(roots: string[], most: number): void {
    let count = 0;
    for (const { path, bytes } of walkFolders(roots, () => undefined)) {
      if (sizes.size === 0 || ++count > most) return;
      if (sizes.has(bytes)) examine(path);
    }
  }

  for (const file of files) for (const path of placesOf(file, reviewPath)) examine(path);
  search(folders, Number.POSITIVE_INFINITY);
  search([dirname(reviewPath)], MOST_UNASKED);
  return found;
}

/** Where a file lies is no edit of its case, so no revision is added. */
export function withLinks(
  review: Review,
  reviewPath: string,
  found: Record<string, string>,
): Review {
  const link = (file: CaseFile): CaseFile =>
    Object.hasOwn(found, file.sha256) ? linkedTo(file, found[file.sha256], reviewPath) : file;
  return { ...review, cases: review.cases.map((one) => ({ ...one, files: one.files.map(link) })) };
}
