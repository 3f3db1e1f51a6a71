/** Keeps the arrays of a window's granule within their budget. */
import { setCacheBudget, trimCache } from '../../shared/model/cache';
import { cacheBudgetBytes, clearStore, storedBytes } from '../threads/store';

/** Every array may have a few pieces beyond the budget. More than this are of files or recipes now gone. */
const MOST_EXCESS = 1.25;

/** Returns the function to call between requests. */
export function holdToBudget(): () => void {
  const budgetBytes = cacheBudgetBytes();
  setCacheBudget(budgetBytes);
  return () => {
    if (storedBytes() > MOST_EXCESS * budgetBytes) clearStore();
    trimCache(storedBytes());
  };
}
