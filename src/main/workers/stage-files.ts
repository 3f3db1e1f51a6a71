/** Adds files to a worker that is in use, in such a way that nothing changes until all is well. */
import { isInputError } from '../../shared/model/errors';
import type { Progress } from '../inputs/open-inputs';
import type { EngineWorker } from './engine-worker';
import type { Opened } from './open-files';
import type { OpenRequest } from './open-request';

/** Why a worker was stopped whose session is still wanted. */
export const RESTARTING = 'The engine is restarting.';
/** A busy worker cannot be interrupted, only ended. That costs a new reading, so it gets this long. */
const GRACE_MS = 3000;

let lastTicket = 0;

interface Staging {
  ready: Promise<Opened>;
  /** Every later call of the worker is answered from the new files. */
  adopt(): void;
  abandon(): void;
}

export function stageFiles(
  worker: EngineWorker,
  paths: string[],
  options: OpenRequest['options'],
  progress: Progress,
): Staging {
  const ticket = ++lastTicket;
  const restart = (): void => void worker.stop(RESTARTING);
  const ready = worker.call((engine) => engine.stage(ticket, paths, options, progress));
  return {
    ready,
    adopt: () => void worker.call((engine) => engine.adopt(ticket)).catch(restart),
    abandon() {
      const overdue = setTimeout(restart, GRACE_MS).unref();
      ready
        .then(() => worker.call((engine) => engine.abandon(ticket)))
        // A refusal leaves the worker sound; after a fault that is not known.
        .catch((error) => isInputError(error) || restart())
        .finally(() => clearTimeout(overdue));
    },
  };
}
