import { resolve, sep } from 'node:path';
import { createContext, Script } from 'node:vm';
import type * as H5 from 'h5wasm/node';

export const BARE_DIMENSION = 'This is a netCDF dimension but not a netCDF variable.';

let loading: Promise<typeof H5> | undefined;

/** Loads h5wasm on first use; commands that meet only HDF4 never pay for it. */
export function loadHdf5Library(): Promise<typeof H5> {
  loading ??= import('h5wasm/node').then(async (library) => {
    // Without this, a corrupt chunk reads as wrong numbers instead of throwing.
    (await library.ready).activate_throwing_error_handler();
    return library;
  });
  return loading;
}

/** The library takes a path with no forward slash for one name, and cuts that at 255 characters. */
export function libraryPath(path: string, separator = sep): string {
  return resolve(path).replaceAll(separator, '/');
}

/** The innermost cause in the HDF5 library's error stack, which runs to dozens of lines. */
export function hdf5Cause(error: unknown): string {
  const text = String((error as { message?: unknown } | undefined)?.message ?? error);
  const causes = [...text.matchAll(/#\d+: .*? in \w+\(\): (.*)/g)];
  return causes.at(-1)?.[1] ?? text.split('\n')[0];
}

const sandbox = createContext({ task: undefined });
const runTask = new Script('task()');

/** Some kinds of damage send the library into an endless loop; only `vm` can interrupt that. */
export function withinTimeLimit<T>(task: () => T, seconds: number): T {
  sandbox.task = task;
  try {
    return runTask.runInContext(sandbox, { timeout: seconds * 1000, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new Error(`the HDF5 library was still busy after ${seconds} s`);
  } finally {
    sandbox.task = undefined;
  }
}
