import { extname, resolve } from 'node:path';
import type { Command } from 'commander';
import type { Case, Remarks } from '../../shared/api/review';
import { FileError } from '../../shared/model/errors';
import { formatPosition } from '../../shared/model/format';
import type { CasesFormat } from '../review/case-files';
import { applyChange } from '../review/changes';
import { countConflicts, mergeReviews } from '../review/merge';
import { readPreferences } from '../review/preferences';
import { findFiles, referredFiles, withLinks } from '../review/relink';
import { readReview, readReviewIfAny, updateReview } from '../review/review-file';
import { type RecipeOptions, recipeFrom } from './options';
import { type JsonOption, openSession, print, warn, writeOutput } from './output';
import { table } from './text';

type AddOptions = RecipeOptions &
  JsonOption &
  Omit<Remarks, 'author'> & { row: number; col: number; author?: string; field?: string };

function printCases(cases: Case[], options: JsonOption): void {
  // A colleague's note must not be able to steer the terminal.
  const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');
  const rows = cases.map(({ id, label, status, lat, lon, files, note }) =>
    [id, label, status, formatPosition(lat, lon), files[0].name, note].map(oneLine),
  );
  print({ cases: cases.map(({ picture: _, ...rest }) => rest) }, options, () =>
    table([['id', 'label', 'status', 'place', 'file', 'note'], ...rows]),
  );
}

export async function add(path: string, paths: string[], options: AddOptions): Promise<void> {
  const { makeCase } = await import('../review/make-case');
  const { row, col, label, note, status, field, author = readPreferences().author } = options;
  // A review that will be refused is refused before the granule is read.
  readReviewIfAny(path);
  const recipe = await recipeFrom(options);
  const request = {
    recipe,
    remarks: { label, note, author, status },
    pixel: { row, col },
    view: { style: { field } },
  };
  const made = makeCase(await openSession(paths, options), request, resolve(path));
  await updateReview(path, (review) => applyChange(review, { type: 'add', case: made })[0]);
  warn(made);
  printCases([made], options);
}

async function write(
  path: string,
  output: string,
  format: CasesFormat,
  title?: string,
): Promise<void> {
  const { renderCases } = await import('../review/case-files');
  const { cases } = readReview(path);
  await writeOutput(output, await renderCases(cases, path, format, title), {
    referred: referredFiles(cases, path),
  });
}

export async function exportCases(
  path: string,
  { output }: { output: string },
  command: Command,
): Promise<void> {
  const format = extname(output).toLowerCase().slice(1);
  if (format !== 'csv' && format !== 'geojson')
    command.error('error: the output must end in .csv or .geojson');
  await write(path, output, format);
}

export async function merge(
  paths: string[],
  options: JsonOption & { output: string },
): Promise<void> {
  const reviews = paths.map(readReview);
  const merged = await updateReview(options.output, (present) => mergeReviews(present, ...reviews));
  const conflicts = countConflicts(merged);
  if (conflicts > 0)
    console.error(
      `Conflicts: ${conflicts}. Both versions are kept, and the second has "conflict_with".`,
    );
  console.error(`Wrote ${options.output}`);
  printCases(merged.cases, options);
}

export async function relink(path: string, folders: string[]): Promise<void> {
  const files = readReview(path).cases.flatMap((one) => one.files);
  const found = findFiles(files, resolve(path), folders);
  await updateReview(path, (review) => withLinks(review, resolve(path), found));
  const lacking = new Set(files.filter(({ sha256 }) => !found[sha256]).map(({ name }) => name));
  if (lacking.size > 0)
    throw new FileError(
      path,
      `no file has the checksum of ${[...lacking].join(', ')}. Any others are linked`,
    );
  console.error('Every file is linked.');
}

export function list(path: string, options: JsonOption): void {
  printCases(readReview(path).cases, options);
}

export async function report(
  path: string,
  { output, title }: { output: string; title?: string },
  command: Command,
): Promise<void> {
  if (!/\.html?$/i.test(output)) command.error('error: the output must end in .html');
  await write(path, output, 'html', title);
}
