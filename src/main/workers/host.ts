import { resolve } from 'node:path';
import type { Remote } from 'comlink';
import type { SessionSummary } from '../../shared/api/session';

import { FileError, InputError, messageOf } from '../../shared/model/errors';
import { type ReadOptions, statedOptions } from '../../shared/model/read-options';
import { CHANGED_SINCE_READ, stampAt } from '../containers/file-stamp';
import { optionsAt } from '../containers/member-path';
import type { Progress } from '../inputs/open-inputs';
import type { Engine } from './engine';
import { type StartEngine, usualEngine } from './engine-process';
import { EngineWorker } from './engine-worker';
import type { Opened } from './open-files';
import type { OpenRequest } from './open-request';
import { SpareWorker } from './spare-worker';
import { RESTARTING, stageFiles } from './stage-files';

/** Changes if the request or any of its files does. */
function keyOf({ paths, kept, options }: OpenRequest): string {
  const files = [paths].flat().map((path) => [path, stampAt(path), options[resolve(path)]]);
  return JSON.stringify([files, kept]);
}

/**
 * Gives each granule a worker, which is a process of its own. The old worker serves until the new one is ready, so a
 * bad file or a cancelled load loses nothing, and ending it frees all its memory. Companions are
 * tried in a new worker, and then added to the one that has already read the swath.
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
  /** Of each open file, as it was when it was read. */
  private stamps: Opened['stamps'] = {};
  private loading?: EngineWorker;
  /** Settles with the task in front. */
  private front: Promise<unknown> = Promise.resolve();
  private readonly spare: SpareWorker;
  private reviving?: Promise<unknown>;
  /** The granule that is likely to be asked for next. */
  private ahead?: { key: string; worker: EngineWorker; opened: Promise<Opened> };

  constructor(private readonly startEngine: StartEngine = usualEngine()) {
    this.spare = new SpareWorker(startEngine);
  }

  /** The open files that have been changed, replaced or removed since they were read. */
  changedFiles(): string[] {
    return Object.keys(this.stamps).filter((path) => stampAt(path) !== this.stamps[path]);
  }

  /** Runs the one task that shows progress and can be cancelled. Its worker is ended if it fails. */
  private async inFront<T>(
    worker: EngineWorker,
    task: (report: (stage: string) => void) => Promise<T>,
  ): Promise<T> {
    const superseded = this.loading?.stop('Cancelled.');
    this.loading = worker;
    this.stage = 'Starting';
    try {
      const done = Promise.resolve(superseded).then(() =>
        task((stage) => {
          if (this.loading === worker) this.stage = stage;
        }),
      );
      this.front = done.catch(() => undefined);
      return await done;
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
    const worker = ready?.worker ?? this.spare.take();
    return this.inFront(worker, async (report) => {
      if (ready) return this.show(worker, await ready.opened, id);
      const { paths, joins } = await worker.call((engine) => engine.plan(request, report));
      const joined = joins && (await this.join(paths, worker, report, id));
      if (joined) return joined;
      const opened = await worker.call((engine) => engine.open(paths, this.options, report));
      return this.show(worker, opened, id);
    });
  }

  /**
   * Stopping `loader` cancels it. Undefined if the current worker cannot do it, because it has
   * died or what it has read is out of date.
   */
  private async join(
    paths: string[],
    loader: EngineWorker,
    report: Progress,
    id: number,
  ): Promise<SessionSummary | undefined> {
    const { current } = this;
    if (!current || this.changedFiles().length > 0) return undefined;
    const staging = stageFiles(current, paths, this.options, report);
    try {
      const opened = await loader.unlessStopped(() => staging.ready);
      // In one step, so that no request under the old id is answered from the new files.
      staging.adopt();
      loader.stop('Done.');
      return this.show(current, opened, id);
    } catch (error) {
      if (current.stopReason) return undefined;
      staging.abandon();
      throw error;
    }
  }

  private show(
    worker: EngineWorker,
    { summary, samePlacement, stamps }: Opened,
    id: number,
  ): SessionSummary {
    if (worker !== this.current) this.current?.stop('Other files were opened.');
    this.current = worker;
    this.stamps = stamps;
    this.summary = { ...summary, id, placement: samePlacement ? this.summary.placement : id };
    return this.summary;
  }

  /** Those that a file, or the zip archive that it is in, was last opened with. */
  optionsOf(path: string): ReadOptions {
    return optionsAt(path, (one) => this.options[resolve(one)]) ?? statedOptions(this.usualOptions);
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
      const worker = new EngineWorker(this.startEngine);
      this.ahead = {
        key: keyOf(request),
        worker,
        opened: worker.call((engine) => engine.open(paths, request.options, () => undefined)),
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
    const worker = this.spare.take();
    return this.inFront(worker, (report) => worker.call((engine) => task(engine, report))).finally(
      () => worker.stop('Done.'),
    );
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

  /** Ends whatever the engine is working out. The next request opens the files again. */
  interrupt(): void {
    this.current?.stop('Cancelled.');
  }

  private async revive(): Promise<void> {
    // A load would cancel the one in progress, which may be about to replace the worker anyway.
    while (this.loading) await this.front;
    if (!this.current?.stopReason) return;
    // Under the same id, its answers would be mixed with those about the old bytes.
    const [changed] = this.changedFiles();
    if (changed) throw new FileError(changed, CHANGED_SINCE_READ);
    const { files, id } = this.summary;
    await this.load({ paths: files.map(({ path }) => path), kept: [] }, id);
  }

  /** A worker that has died is replaced by one with the same files. */
  async call<T>(task: (engine: Remote<Engine>) => Promise<T>): Promise<T> {
    const { id } = this.summary;
    if (this.current?.stopReason) {
      this.reviving ??= this.revive().finally(() => {
        this.reviving = undefined;
      });
      await this.reviving;
      if (this.summary.id !== id) throw new InputError('Other files were opened.');
    }
    if (!this.current) throw new InputError('No file is open.');
    return this.current.call(task).catch((error) => {
      if (messageOf(error) === RESTARTING) return this.call(task);
      throw error;
    });
  }

  /** For looking into a file that is not open. Whatever it does to its worker, the session is safe. */
  async callApart<T>(task: (engine: Remote<Engine>) => Promise<T>): Promise<T> {
    const worker = this.spare.take();
    try {
      return await worker.call(task);
    } finally {
      worker.stop('Done.');
    }
  }

  close(): void {
    this.cancel();
    this.spare.close();
    this.ahead?.worker.stop('Swathscope is closing.');
    this.current?.stop('Swathscope is closing.');
    this.current = undefined;
  }
}
