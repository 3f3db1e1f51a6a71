/** How much the threads keep of what they have decoded and derived, and when it is let go. */
import { InputError } from '../../shared/model/errors';
import {
  BUDGET_MB,
  CLOCK,
  freeAll,
  IS_ONE_PASS,
  locked,
  MOST_BYTES,
  sharedWords,
  TOP,
  USERS,
} from './arena';

const MEGABYTE = 2 ** 20;

/** Enough for the chunks of a small granule, so that none is decoded twice. */
const ONE_PASS_MB = 64;
const USUAL_MB = 1024;

/** For the decoded and derived arrays of each granule that is open. */
export function cacheBudgetBytes(): number {
  const stated = process.env.SWATHSCOPE_CACHE_MB;
  const megabytes = stated ? Number(stated) : USUAL_MB;
  if (!(megabytes >= 0))
    throw new InputError(`SWATHSCOPE_CACHE_MB is "${stated}", not a number of megabytes`);
  return megabytes * MEGABYTE;
}

/**
 * Sets the budget, above which a piece that is no longer in use makes way for the next of its array.
 * For one pass over the pixels it is small, and nothing derived is kept.
 */
export function planStore(isOnePass: boolean): void {
  const megabytes = Math.min(cacheBudgetBytes(), 0.75 * MOST_BYTES) / MEGABYTE;
  Atomics.store(sharedWords(), BUDGET_MB, isOnePass ? Math.min(ONE_PASS_MB, megabytes) : megabytes);
  Atomics.store(sharedWords(), IS_ONE_PASS, Number(isOnePass));
}

export function keepsDerived(): boolean {
  return Atomics.load(sharedWords(), IS_ONE_PASS) === 0;
}

export function storedBytes(): number {
  return Atomics.load(sharedWords(), TOP);
}

export function isOverBudget(): boolean {
  return storedBytes() > MEGABYTE * Atomics.load(sharedWords(), BUDGET_MB);
}

/** A sweep calls this at each strip. A piece's age is the number of calls since it was last used. */
export function moveOn(): void {
  Atomics.add(sharedWords(), CLOCK, 1);
}

/** Its memory is then used again. It does nothing while any thread is at a piece. */
export function clearStore(): void {
  locked(() => {
    if (sharedWords()[USERS] === 0) freeAll();
  });
}

let passing = false;

/** For reading that will not be repeated: what `task` decodes is not kept. */
export function inPassing<T>(task: () => T): T {
  const before = passing;
  passing = true;
  try {
    return task();
  } finally {
    passing = before;
  }
}

export const isPassing = (): boolean => passing;
