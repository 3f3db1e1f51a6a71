import type { StartEngine } from './engine-process';
import { EngineWorker } from './engine-worker';

/** Long enough for the files that took the last spare to have been drawn. */
const RESTOCK_MS = 6000;

/** Keeps one worker started and warmed up, since that takes as long as reading a first strip. */
export class SpareWorker {
  private spare?: EngineWorker;
  private restocking?: NodeJS.Timeout;

  constructor(private readonly startEngine: StartEngine) {}

  take(): EngineWorker {
    const worker = this.spare?.stopReason ? undefined : this.spare;
    this.spare = undefined;
    clearTimeout(this.restocking);
    this.restocking = setTimeout(() => this.restock(), RESTOCK_MS).unref();
    return worker ?? new EngineWorker(this.startEngine);
  }

  private restock(): void {
    const spare = new EngineWorker(this.startEngine);
    this.spare = spare;
    // One that failed to warm up is only slower, and one that has died is not taken.
    spare.call((engine) => engine.warmUp()).catch(() => undefined);
  }

  close(): void {
    clearTimeout(this.restocking);
    this.spare?.stop('Swathscope is closing.');
  }
}
