/**
 * One pass over a swath on every core. Each strip gives a part, and the parts come back in the
 * strips' order, so the result does not depend on which thread did what.
 */
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { withScratch } from '../kernels/workspace';
import { doWaitingJob, withoutOffers } from './jobs';
import { hasPool, sendToPool, threadCount } from './pool';
import { moveOn } from './store';

/** The words that the threads of a fold share. */
const [NEXT_STRIP, REPORTS, FOLD_WORDS] = [0, 1, 2];
/** Neighbouring strips share their margins and tie points, so a thread takes several in a row. */
const STRIPS_IN_A_RUN = 2;
/** After this, the strips that another thread took are done here as well. */
const PATIENCE_MS = 5000;

/** A pool's thread is sent this, with `job` to tell it what to do at a strip. */
export interface FoldTask<Job> {
  job: Job;
  strips: number;
  state: Int32Array;
  port: MessagePort;
}

/** Without a part, the thread has given up. */
interface Report<Part> {
  strip: number;
  part?: Part;
}

function* claimedStrips(state: Int32Array, strips: number): Generator<number> {
  for (;;) {
    const first = Atomics.add(state, NEXT_STRIP, STRIPS_IN_A_RUN);
    if (first >= strips) return;
    for (let strip = first; strip < Math.min(strips, first + STRIPS_IN_A_RUN); strip++) yield strip;
  }
}

function partOf<Part>(strip: number, visit: (strip: number) => Part): Part {
  moveOn();
  return withScratch(() => visit(strip));
}

export function hasStripsLeft({ state, strips }: FoldTask<unknown>): boolean {
  return Atomics.load(state, NEXT_STRIP) < strips;
}

function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === 'object' && value ? Object.values(value).flatMap(buffersIn) : [];
}

/** A pool's thread does its share with this. */
export function joinFold(
  { strips, state, port }: FoldTask<unknown>,
  visit: (strip: number) => unknown,
): void {
  let hasFailed = false;
  for (const strip of claimedStrips(state, strips)) {
    try {
      const part: unknown = hasFailed ? undefined : partOf(strip, visit);
      port.postMessage({ strip, part }, [...new Set(buffersIn(part))]);
    } catch {
      hasFailed = true;
      port.postMessage({ strip });
    }
    Atomics.add(state, REPORTS, 1);
    Atomics.notify(state, REPORTS);
    if (hasFailed && (strip + 1) % STRIPS_IN_A_RUN === 0) return;
  }
}

/** Adds what other threads report to `parts`, until every strip is accounted for. */
function collect<Part>(
  parts: Map<number, Part | undefined>,
  strips: number,
  state: Int32Array,
  ports: MessagePort[],
): void {
  for (;;) {
    const reports = Atomics.load(state, REPORTS);
    for (const port of ports) {
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) {
        const { strip, part } = got.message as Report<Part>;
        parts.set(strip, part);
      }
    }
    if (parts.size === strips) return;
    if (doWaitingJob()) continue;
    if (Atomics.wait(state, REPORTS, reports, PATIENCE_MS) === 'timed-out') return;
  }
}

/**
 * A part must be plain data that holds nothing of the scratch memory. Without a `job` for the pool,
 * this thread does it all.
 */
export function fold<Part>(strips: number, visit: (strip: number) => Part, job?: object): Part[] {
  const state = new Int32Array(new SharedArrayBuffer(4 * FOLD_WORDS));
  const helpers = job && hasPool() ? threadCount() - 1 : 0;
  const ports = Array.from({ length: helpers }, () => {
    const { port1, port2 } = new MessageChannel();
    sendToPool('fold', { job, strips, state, port: port2 }, [port2]);
    return port1;
  });

  function work(): Part[] {
    const parts = new Map<number, Part | undefined>();
    for (const strip of claimedStrips(state, strips)) parts.set(strip, partOf(strip, visit));
    collect(parts, strips, state, ports);
    return Array.from({ length: strips }, (_, strip) => parts.get(strip) ?? partOf(strip, visit));
  }

  try {
    return helpers > 0 ? withoutOffers(work) : work();
  } finally {
    Atomics.store(state, NEXT_STRIP, strips);
    for (const port of ports) port.close();
  }
}
