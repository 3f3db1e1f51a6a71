import { InputError } from '../../shared/model/errors';

const USUAL_MB = 1024;

/** For the decoded and derived arrays of each granule that a window has loaded. */
export function cacheBudgetBytes(): number {
  const stated = process.env.SWATHSCOPE_CACHE_MB;
  const megabytes = stated ? Number(stated) : USUAL_MB;
  if (!(megabytes >= 0))
    throw new InputError(`SWATHSCOPE_CACHE_MB is "${stated}", not a number of megabytes`);
  return megabytes * 2 ** 20;
}
