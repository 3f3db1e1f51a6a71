import { create } from 'zustand';
import type { FileSet } from '../../shared/api/memory';
import { subjectFirst } from '../../shared/api/open-files';
import type { DemoName, SessionSummary } from '../../shared/api/session';
import { formatTime } from '../../shared/model/format';
import type { ReadOptions } from '../../shared/model/read-options';
import { fetchJson } from '../engine/api';
import { whileOpening } from '../session/activity-state';
import { showSession, useSession } from '../session/session-state';

interface Attempt {
  paths: string[];
  join: boolean | 'beside';
  options: ReadOptions;
}

/** The last files asked for, so that a question about them can be answered and they can be tried again. */
export const useAttempt = create<{ attempt?: Attempt }>(() => ({}));

/** Companions join what is open, unless `join` is false. A swath replaces it. */
export async function openFiles(
  paths: string[] | DemoName,
  join: boolean | 'beside' = true,
  options: ReadOptions = {},
): Promise<void> {
  if (paths.length === 0) return;
  useAttempt.setState({ attempt: Array.isArray(paths) ? { paths, join, options } : undefined });
  await whileOpening(async () => showSession(await fetchJson('open', { paths, join, options })));
}

/** Opens a file again with the answer to the question that its message or warning asked. */
export function answerQuestion(message: string, answer: ReadOptions): void {
  const { attempt } = useAttempt.getState();
  const { session } = useSession.getState();
  const open = session?.files.map(({ path }) => path) ?? [];
  const named = session?.files.find(({ name }) => message.startsWith(`${name}: `));
  if (named) {
    const earlier = named.options ?? (attempt?.paths.includes(named.path) ? attempt.options : {});
    void openFiles([named.path], true, { ...earlier, ...answer });
    return;
  }
  const { paths, join, options } = attempt ?? { paths: open, join: true, options: {} };
  void openFiles(paths, join, { ...options, ...answer });
}

/** Files that were open together before. */
export function reopen({ paths, options }: FileSet): Promise<void> {
  useAttempt.setState({ attempt: undefined });
  return whileOpening(async () => showSession(await fetchJson('open', { paths, options })));
}

export function fileSetOf({ files, swath, synthetic }: SessionSummary): FileSet {
  const ordered = subjectFirst(files);
  const what = swath ? `${swath.product}, ${formatTime(swath.start)}` : ordered[0].product;
  return {
    title: synthetic ? `${what} (synthetic)` : what,
    paths: ordered.map(({ path }) => path),
    options: ordered.map(({ options = {} }) => options),
  };
}

export function cancelOpening(): void {
  void fetchJson('cancel', {});
}
