/** Fetches a swath strip by strip, and fetches no strip that is already here. */
import { sort } from 'd3-array';
import { mapStripsOf, type Rows, type SwathShape } from '../../shared/mesh/strips';
import { messageOf } from '../../shared/model/errors';
import { formatCount } from '../../shared/model/format';
import { isLarge } from '../../shared/model/windows';
import { msToNextBeat, nextFrame } from './frame-pace';

export interface Strips<T extends { rows: Rows }> {
  /** Those that have arrived, in the order of their rows. */
  strips: T[];
  missing: Rows[];
}

/** With two under way, the engine works on one while the other travels. */
const LANES = 2;

interface Loading<T extends { rows: Rows }> {
  swath: SwathShape;
  /** The strips nearest to it come first. */
  fromRow?: number;
  signal: AbortSignal;
  load(rows: Rows): Promise<T>;
  /** Called for a large swath only: with the first strip at once, and then at intervals. */
  show(part: Strips<T>): void;
}

/** That is, without waiting for the engine. */
function settlesAtOnce(work: Promise<unknown>): Promise<boolean> {
  const later = new Promise<boolean>((settle) => setTimeout(settle, 0, false));
  return Promise.race([work.then(() => true), later]);
}

export async function loadStrips<T extends { rows: Rows }>({
  swath,
  fromRow = 0,
  signal,
  load,
  show,
}: Loading<T>): Promise<Strips<T>> {
  const all = mapStripsOf(swath);
  const arrived = new Map<Rows, T>();
  const soFar = (): Strips<T> => ({
    strips: all.flatMap((rows) => arrived.get(rows) ?? []),
    missing: all.filter((rows) => !arrived.has(rows)),
  });
  if (!isLarge(swath)) return { strips: await Promise.all(all.map(load)), missing: [] };

  const waiting = sort(all, ([from, to]) => Math.max(from - fromRow, fromRow - (to - 1)));
  async function loadNext(): Promise<void> {
    const rows = waiting.shift() as Rows;
    try {
      signal.throwIfAborted();
      arrived.set(rows, await load(rows));
    } catch (error) {
      waiting.length = 0;
      const [first, last] = [rows[0], rows[1] - 1].map(formatCount);
      throw new Error(`Drawing stopped at rows ${first} to ${last}: ${messageOf(error)}`);
    }
  }

  const first = loadNext();
  const wasKept = await settlesAtOnce(first);
  await first;
  show(soFar());
  // The first rows reach the screen sooner if the engine rests meanwhile.
  if (!wasKept) await nextFrame();

  let timer: number | undefined;
  async function lane(): Promise<void> {
    while (waiting.length > 0) {
      await loadNext();
      timer ??= window.setTimeout(() => {
        timer = undefined;
        show(soFar());
      }, msToNextBeat());
    }
  }
  const lanes = await Promise.allSettled(Array.from({ length: LANES }, lane));
  clearTimeout(timer);
  const failed = lanes.find((one) => one.status === 'rejected');
  if (!failed) return soFar();
  show(soFar());
  throw failed.reason;
}

type StripSource<T> = (rows: Rows, fetchStrip: () => Promise<T>) => Promise<T>;

/** The strips of one array, kept for as long as its stamp stays the same. */
export class KeptStrips<T> {
  private stamp?: string;
  private strips = new Map<number, T>();

  under(stamp: string): StripSource<T> {
    if (stamp !== this.stamp) [this.stamp, this.strips] = [stamp, new Map()];
    const { strips } = this;
    return async ([from], fetchStrip) => {
      const strip = strips.get(from) ?? (await fetchStrip());
      strips.set(from, strip);
      return strip;
    };
  }
}
