/** What the commands share. The engine is loaded late, so that `--help` and usage errors answer at once. */
import type { Caveats } from '../../shared/api/session';
import type { ReadOptions } from '../../shared/model/read-options';
import { caveatLines } from '../../shared/text/caveat-lines';
import type { NetcdfContent } from '../containers/netcdf-writer';
import type { Guard } from '../export/write-output';
import type { Session, SessionSettings } from '../questions/session';

export interface JsonOption {
  json?: boolean;
}

export const FILES = ['<file...>', 'the subject, then its companions in any order'] as const;
export const JSON_OPTION = ['--json', 'print one JSON document'] as const;

export async function openSession(
  paths: string[],
  options: ReadOptions,
  settings: SessionSettings = {},
): Promise<Session> {
  return (await import('../questions/session')).Session.open(paths, {
    ...settings,
    optionsFor: () => options,
  });
}

export function warn(caveats: Caveats): void {
  for (const line of caveatLines(caveats)) console.error(line);
}

export function print<T extends object>(
  result: T,
  { json }: JsonOption,
  asText: (result: T) => string,
): void {
  console.log(json ? JSON.stringify(result, null, 2) : asText(result));
}

/** Returns a function that names an action in a module, which is loaded only if that action runs. */
export function loadedLate<Actions>(
  load: () => Promise<Actions>,
): (name: keyof Actions) => (...given: unknown[]) => Promise<void> {
  return (name) =>
    async (...given) =>
      ((await load())[name] as (...all: unknown[]) => Promise<void>)(...given);
}

export async function writeOutput(
  path: string,
  content: string | Uint8Array | NetcdfContent,
  guard?: Guard,
): Promise<void> {
  await (await import('../export/write-output')).saveOutput(path, content, guard);
  console.error(`Wrote ${path}`);
}
