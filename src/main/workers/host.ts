import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { proxy, type Remote } from 'comlink';
import type { SessionSummary } from '../../shared/api/session';

import { InputError, messageOf } from '../../shared/model/errors';
import { type ReadOptions, statedOptions } from '../../shared/model/read-options';
import type { Engine, OpenRequest } from './engine';
import { EngineWorker } from './engine-worker';

type Opened = Omit<SessionSummary, 'id'>;

/** In a packed app, the copy beside the archive, which a thread can load like any file. */
export function workerScript(base = import.meta.url): URL {
  return new URL('./worker.js', base.replace('/app.asar/', '/app.asar.unpacked/'));
}

/** Changes if the request or any of its files does. */
function keyOf({ paths, kept, options }: OpenRequest): string {
  const files = [paths]
    .flat()
    .map((path) => [
      path,
      statSync(path, { throwIfNoEntry: false })?.mtimeMs,
      options[resolve(path)],
    ]);
  return JSON.stringify([files, kept]);
}

/**
 * Gives each set of open files a worker of its own. The old worker serves until the new one is
 * ready, so a bad file or a cancelled load loses nothing, and ending it frees all its memory.
 */
export class EngineHost {
  /** What the load in progress is doing. */
  stage: string | null = null;
  summary: SessionSummary = {
    id: 0,
    files: [],
    swath: null,
    synthetic: false,
    warnings: [],
    assumptions: [],
  };
  /** Those of the command line, for the files of its folders. */
  usualOptions: ReadOptions = {};
  /** What the user has said about each file, for when it is read again. */
  private readonly options: OpenRequest['options'] = {};
  private current?: EngineWorker;
  private loading?: EngineWorker;
  private reviving?: Promise<unknown>;
  /** The granule that is likely to be asked for next. */
  private ahead?: { key: string; worker: EngineWorker; opened: Promise<Opened> };

  constructor(private readonly script = workerScript()) {}

  /** Runs the one task that shows progress and can be cancelled. Its worker is ended if it fails. */
  private async inFront<T>(
    worker: EngineWorker,
    task: (report: (stage: string) => void) => Promise<T>,
  ): Promise<T> {
    const superseded = this.loading?.stop('Cancelled.');
    this.loading = worker;
    this.stage = 'Starting';
    try {
      await superseded;
      return await task((stage) => {
        if (this.loading === worker) this.stage = stage;
      });
    } catch (error) {
      worker.stop(messageOf(error));
      throw error;
    } finally {
      if (this.loading === worker) [this.loading, this.stage] = [undefined, null];
    }
  }

  private load(files: Omit<OpenRequest, 'options'>, id: number): Promise<SessionSummary> {
    const request = { ...files, options: this.options };
    const ready = this.ahead?.key === keyOf(request) ? this.ahead : undefined;
    if (!ready) this.ahead?.worker.stop('Other files were opened.');
    this.ahead = undefined;
    const worker = ready?.worker ?? new EngineWorker(this.script);
    return this.inFront(worker, async (report) => {
      const summary = await (ready?.opened ??
        worker.call((engine) => engine.open(request, proxy(report))));
      this.current?.stop('Other files were opened.');
      this.current = worker;
      this.summary = { ...summary, id };
      return this.summary;
    });
  }

  private noteOptions(paths: OpenRequest['paths'], options: ReadOptions | ReadOptions[]): void {
    for (const [at, path] of (Array.isArray(paths) ? paths : []).entries())
      this.options[resolve(path)] = statedOptions(
        Array.isArray(options) ? options[at] : { ...this.usualOptions, ...options },
      );
  }

  /** Opens files out of sight, so that `open` finds them ready. True once they are. */
  loadAhead(paths: string[]): Promise<boolean> {
    this.noteOptions(paths, {});
    const request = { paths, kept: [], options: this.options };
    if (this.ahead?.key !== keyOf(request)) {
      this.ahead?.worker.stop('Cancelled.');
      const worker = new EngineWorker(this.script);
      this.ahead = {
        key: keyOf(request),
        worker,
        opened: worker.call((engine) =>
          engine.open(
            request,
            proxy(() => undefined),
          ),
        ),
      };
    }
    return this.ahead.opened.then(
      () => true,
      () => false,
    );
  }

  /** Like `callApart`, for long work: it shows progress and can be cancelled. */
  callInFront<T>(
    task: (engine: Remote<Engine>, report: (stage: string) => void) => Promise<T>,
  ): Promise<T> {
    const worker = new EngineWorker(this.script);
    return this.inFront(worker, (report) =>
      worker.call((engine) => task(engine, proxy(report))),
    ).finally(() => worker.stop('Done.'));
  }

  /** With `join`, companions are added to what is open; another granule starts afresh, unless opened `beside`. */
  open(
    paths: OpenRequest['paths'],
    join: boolean | 'beside',
    options: ReadOptions | ReadOptions[] = {},
  ): Promise<SessionSummary> {
    this.noteOptions(paths, options);
    return this.load(
      { paths, kept: join ? this.summary.files : [], beside: join === 'beside' },
      this.summary.id + 1,
    );
  }

  cancel(): void {
    this.loading?.stop('Cancelled.');
  }

  /** A worker that has died is replaced by one with the same files. */
  async call<T>(task: (engine: Remote<Engine>) => Promise<T>): Promise<T> {
    if (this.current?.stopReason) {
      const paths = this.summary.files.map(({ path }) => path);
      this.reviving ??= this.load({ paths, kept: [] }, this.summary.id).finally(() => {
        this.reviving = undefined;
      });
      await this.reviving;
    }
    if (!this.current) throw new InputError('No file is open.');
    return this.current.call(task);
  }

  /** For looking into a file that is not open. Whatever it does to its worker, the session is safe. */
  async callApart<T>(task: (engine: Remote<Engine>) => Promise<T>): Promise<T> {
    const worker = new EngineWorker(this.script);
    try {
      return await worker.call(task);
    } finally {
      worker.stop('Done.');
    }
  }

  close(): void {
    this.cancel();
    this.ahead?.worker.stop('Swathscope is closing.');
    this.current?.stop('Swathscope is closing.');
    this.current = undefined;
  }
}
