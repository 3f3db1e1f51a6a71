import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { lazy } from '../../shared/lazy';

const collector = lazy((): ((options?: { type: 'minor' }) => void) => {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc');
});

/** V8 is slow to notice large arrays that are no longer used. */
export function collectGarbage(): void {
  collector()();
}

/** Far quicker, as it looks only at what was made lately. */
export function collectNewGarbage(): void {
  collector()({ type: 'minor' });
}
