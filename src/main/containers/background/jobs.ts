/** What passes between a thread that reads a file and the helper that works ahead for it. */

export interface Extent {
  offset: number;
  length: number;
}

/** Of what a stream inflates to. Those of one job must not overlap. */
export interface Part {
  offset: number;
  bytes: Uint8Array;
}

/** The words of a job's `state`. The first is the number of bytes that are ready, until it is done or has failed. */
export const [PROGRESS, HEARTBEAT] = [0, 1];
export const [DONE, FAILED] = [2 ** 31 - 1, -1];

/** Each fills shared memory, so that a reader which cannot yield can wait for it. */
export type Work =
  | {
      type: 'inflate';
      descriptor: number;
      extents: Extent[];
      length: number;
      parts: Part[];
    }
  | { type: 'sha256'; path: string; digest: Uint8Array };

export type Job = Work & { state: Int32Array };
