import type { ChildProcess } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { SIGNALS } from '../../containers/scratch';

const KEPT_CHARACTERS = 4000;
/** For its last words. Its own children may hold the pipe open for much longer. */
const LAST_WORDS_MS = 100;

export interface Ending {
  code: number | null;
  /** In words, with the line of its output that says most. */
  how: string;
  said: string;
  wasInterrupted: boolean;
}

/** The child ends when we are told to. */
export function watchChild(child: ChildProcess): Promise<Ending> {
  let [said, wasInterrupted] = ['', false];
  child.stderr?.on('data', (text) => {
    said = (said + text).slice(-KEPT_CHARACTERS);
  });
  function interrupt(): void {
    wasInterrupted = true;
    child.kill();
  }
  for (const signal of SIGNALS) process.on(signal, interrupt);
  const exit = new Promise<[number | null, string]>((settle) => {
    child.on('exit', (code, signal) => settle([code, signal ?? `exit code ${code}`]));
    child.on('error', ({ message }) => settle([null, message]));
  });
  return exit.then(async ([code, cause]): Promise<Ending> => {
    await setTimeout(LAST_WORDS_MS);
    for (const signal of SIGNALS) process.off(signal, interrupt);
    child.stderr?.destroy();
    const lines = said.trim().split(/\r?\n/);
    const line = (lines.find((one) => one.includes('FATAL')) ?? lines[0]).replace(/^\[.*?\] /, '');
    return { code, how: line ? `${cause}: ${line}` : cause, said, wasInterrupted };
  });
}
