/** Each request names its review, and is answered only once any change is on the disk. */
import { mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Case, Change, OpenReview, Review } from '../../shared/api/review';
import type { SessionSummary } from '../../shared/api/session';
import { InputError } from '../../shared/model/errors';
import { memberPath } from '../containers/member-path';
import { renderCases } from '../review/case-files';
import { applyChange, caseById } from '../review/changes';
import { mergeReviews } from '../review/merge';
import { readPreferences, savePreferences, usualReviewPath } from '../review/preferences';
import { withLinks } from '../review/relink';
import { readReview, readReviewIfAny, updateReview } from '../review/review-file';
import type { EngineHost } from '../workers/host';
import * as requests from './requests';
import type { Routing } from './routing';

async function change(path: string, step: Change): Promise<{ review: Review; undo: Change }> {
  if (path === usualReviewPath())
    await mkdir(dirname(path), { recursive: true }).catch(() => undefined);
  let undo = step;
  const review = await updateReview(path, (current) => {
    const applied = applyChange(current, step);
    undo = applied[1];
    return applied[0];
  });
  return { review, undo };
}

async function add(path: string, made: Case): ReturnType<typeof change> {
  const saved = await change(path, { type: 'add', case: made });
  if (made.author !== readPreferences().author) savePreferences({ author: made.author });
  return saved;
}

async function restore(
  host: EngineHost,
  path: string,
  id: string,
  folders: string[],
): Promise<SessionSummary> {
  const { files } = caseById(readReview(path), id);
  const open = host.summary.files.map((file) => file.path);
  const found = await host.callApart((engine) =>
    engine.findFiles(files, path, [...open, ...folders]),
  );
  const lacking = files.filter(({ sha256 }) => !found[sha256]).map(({ name }) => name);
  if (lacking.length > 0)
    throw new InputError(
      `${lacking.join(', ')}: no file with the same checksum was found. Use "Find files" to name the folder. The case's own picture and values are under "Details".`,
    );
  // A review that cannot be written still opens its cases.
  if (files.some((file) => file.path !== found[file.sha256]))
    await updateReview(path, (review) => withLinks(review, path, found)).catch(() => undefined);
  const paths = files.map(({ sha256, options }) =>
    memberPath({ file: found[sha256], member: options?.member }),
  );
  const isOpen = `${paths}` === `${open}` && !files.some(({ options }) => options);
  return isOpen
    ? host.summary
    : host.open(
        paths,
        false,
        files.map(({ options = {} }) => options),
      );
}

export function addReviewRoutes({ host, route, engineRoute }: Routing): void {
  route('review/open', requests.folderRequest, ({ path: named }): OpenReview => {
    const { author, review: last } = readPreferences();
    const path = resolve(named ?? last);
    const review = readReviewIfAny(path);
    if (path !== last) savePreferences({ review: path });
    return { path, review, author };
  });
  route('review/change', requests.changeRequest, (request) => change(request.path, request.change));
  engineRoute('review/flag', requests.flagRequest, async (engine, { path, ...request }) =>
    add(path, await engine.makeCase(request, path)),
  );
  engineRoute('review/note', requests.noteRequest, async (engine, { path, ...request }) =>
    add(path, await engine.makeNote(request, path)),
  );
  route('review/merge', requests.mergeRequest, ({ path, paths }) =>
    updateReview(path, (review) => mergeReviews(review, ...paths.map(readReview))),
  );
  route('review/restore', requests.restoreRequest, ({ path, id, folders }) =>
    restore(host, path, id, folders),
  );
  route('export/cases', requests.casesFileRequest, async ({ path, ids, format }) => {
    const cases = readReview(path).cases.filter(({ id }) => ids.includes(id));
    return new TextEncoder().encode(await renderCases(cases, path, format));
  });
}
