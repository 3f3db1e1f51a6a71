/** The command that gives a view's numbers. */
import { useEffect } from 'react';
import { create } from 'zustand';
import type { RecipeChoices } from '../../shared/model/recipe';
import { fetchJson } from '../engine/api';
import { runTask } from './activity-state';
import { useSession } from './session-state';

export interface ViewCommand {
  command: string[];
  /** By their names in camel case. True is a flag alone; false and undefined are left out. */
  flags?: Record<string, string | number | boolean | (string | number)[] | undefined>;
  /** Flags whose values are files of JSON, which the engine writes. */
  documents?: Record<string, object>;
  /** In place of the one in use. Null is for a command that is not about the open files. */
  recipe?: RecipeChoices | null;
}

interface CommandState {
  /** Of the analysis that is on show. */
  analysis?: ViewCommand;
  /** The last one asked for, while it is on show. */
  shown?: { text: string; isCopied: boolean };
}

export const useCommands = create<CommandState>(() => ({}));

export function useAnalysisCommand(command?: ViewCommand): void {
  const text = command && JSON.stringify(command);
  useEffect(() => {
    const analysis = text && JSON.parse(text);
    useCommands.setState({ analysis });
    return () => {
      if (useCommands.getState().analysis === analysis)
        useCommands.setState({ analysis: undefined });
    };
  }, [text]);
}

/** For a view that has no command of its own. */
export function viewCommand(name: string, options?: object): ViewCommand {
  return { command: ['view', name], documents: options && { '--options': options } };
}

/** A list repeats its flag. */
function flagWords(flags: ViewCommand['flags'] = {}): string[] {
  return Object.entries(flags).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (typeof value === 'boolean') return value ? [flag] : [];
    return [value ?? []].flat().flatMap((one) => [flag, String(one)]);
  });
}

export function copyCommand({ command, flags, documents, recipe }: ViewCommand): Promise<void> {
  return runTask('Writing the command', async () => {
    const text = await fetchJson<string>('command', {
      command,
      flags: flagWords(flags),
      documents,
      recipe: recipe === null ? undefined : (recipe ?? useSession.getState().recipe),
    });
    const isCopied = await navigator.clipboard.writeText(text).then(
      () => true,
      () => false,
    );
    useCommands.setState({ shown: { text, isCopied } });
  });
}
