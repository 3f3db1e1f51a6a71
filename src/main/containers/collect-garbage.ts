import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { lazy } from '../../shared/model/lazy';

const collector = lazy((): (() => void) => {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc');
});

/** V8 is slow to notice large arrays that are no longer used. */
export function collectGarbage(): void {
  collector()();
}
