import { type Remote, wrap } from 'comlink';
import { InputError } from '../../shared/model/errors';
import { lazy } from '../../shared/model/lazy';
import { clearScratch, newScratchName, SCRATCH_VARIABLE } from '../containers/scratch';
import { endpointOf } from './channel';
import type { Engine } from './engine';
import type { EngineProcess, StartEngine } from './engine-process';

/** A process whose calls fail, rather than hang, once it has stopped. */
export class EngineWorker {
  stopReason?: string;
  private process?: EngineProcess;
  private cleared?: Promise<void>;
  /** The process starts at the first call, so a load that is cancelled before then costs nothing. */
  private readonly engine = lazy(() => this.start());
  private readonly waiting = new Set<(error: Error) => void>();

  constructor(private readonly startEngine: StartEngine) {}

  private start(): Remote<Engine> {
    // It uses no network, and Node would read a site's certificates at each start.
    const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
    const scratch = newScratchName();
    this.process = this.startEngine({ ...env, [SCRATCH_VARIABLE]: scratch });
    this.cleared = this.process.ended.then((how) => {
      this.fail(
        `The engine stopped (${how}). The files are read again for the next request; if it recurs, memory may be short.`,
      );
      clearScratch(scratch);
    });
    return wrap<Engine>(endpointOf(this.process));
  }

  call<T>(task: (engine: Remote<Engine>) => Promise<T>): Promise<T> {
    return this.unlessStopped(() => task(this.engine()));
  }

  /** Fails as soon as this worker is stopped, wherever the work is done. */
  unlessStopped<T>(work: () => Promise<T>): Promise<T> {
    return new Promise((fulfil, reject) => {
      if (this.stopReason) throw new InputError(this.stopReason);
      this.waiting.add(reject);
      work()
        .then(fulfil, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  private fail(reason: string): void {
    this.stopReason ??= reason;
    for (const reject of this.waiting) reject(new InputError(this.stopReason));
    this.waiting.clear();
  }

  /** Settles once the process has ended, and its temporary files are gone. */
  async stop(reason: string): Promise<void> {
    this.fail(reason);
    this.process?.kill();
    await this.cleared;
  }
}
