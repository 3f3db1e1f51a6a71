import { join } from 'node:path';
import { lazy } from '../../src/shared/model/lazy';
import { PYTHON, python, ROOT, scratchFolder } from './samples';

export const canWriteUnruly = Boolean(PYTHON);

const folder = lazy(() => {
  const made = scratchFolder();
  python(join(ROOT, 'scripts/fixtures/unruly.py'), made);
  return made;
});

/** One of the synthetic files of scripts/fixtures/unruly.py, which gives their values. */
export const unruly = (name) => join(folder(), name);
