/** A view of the window, as the command that gives its numbers. */
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { z } from 'zod';
import { subjectFirst } from '../../shared/api/open-files';
import type { OpenFile } from '../../shared/api/session';
import { InputError, messageOf } from '../../shared/model/errors';
import { READ_OPTION_NAMES, READ_OPTIONS } from '../../shared/model/read-options';
import type { RecipeChoices } from '../../shared/model/recipe';
import { dataFolder } from '../containers/user-folders';
import { NOT_USED } from '../inputs/roles';
import type { commandRequest } from './requests';

/** For a POSIX shell, or on Windows for PowerShell. */
export function quoted(word: string, platform = process.platform): string {
  if (/^[\w./:+-]+$/.test(word)) return word;
  return `'${word.replaceAll("'", platform === 'win32' ? "''" : "'\\''")}'`;
}

/** Named after its content, so that a command that was copied earlier keeps its meaning. */
function stored(document: object): string {
  const text = `${JSON.stringify(document, null, 2)}\n`;
  const folder = resolve(dataFolder(), 'commands');
  const path = join(folder, `${createHash('sha256').update(text).digest('hex').slice(0, 12)}.json`);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
  return path;
}

function recipeFlags(recipe: RecipeChoices): string[] {
  const { version: _, judge, screen, retrieval, ...rest } = recipe;
  const needsFile =
    retrieval === null || Object.values(rest).some((part) => Object.keys(part ?? {}).length > 0);
  if (needsFile) return ['--recipe', stored(recipe)];
  return Object.entries({ judge, screen, retrieval }).flatMap(([name, value]) =>
    value ? [`--${name}`, value] : [],
  );
}

/** A command has one set of these for all its files. */
function readFlags(files: OpenFile[]): string[] {
  return READ_OPTION_NAMES.flatMap((name) => {
    const { flag } = READ_OPTIONS[name];
    const values = [...new Set(files.flatMap(({ options }) => options?.[name] ?? []))];
    if (values.length > 1)
      throw new InputError(
        `No one command gives this view: the open files are read with different values of ${flag}.`,
      );
    return values.flatMap((value) => [flag, value]);
  });
}

export function commandLine(
  { command, flags, recipe, documents }: z.infer<typeof commandRequest>,
  open: OpenFile[],
): string {
  const files = recipe ? subjectFirst(open).filter(({ role }) => role !== NOT_USED) : [];
  return [
    'swathscope',
    ...command,
    ...files.map(({ path }) => path),
    ...readFlags(files),
    ...(recipe ? recipeFlags(recipe) : []),
    ...flags,
    ...Object.entries(documents).flatMap(([flag, document]) => [flag, stored(document)]),
  ]
    .map((word) => quoted(word))
    .join(' ');
}
