/** A mean's interval in words. */

import { formatCount, formatSigned } from '../model/format';
import type { Certainty } from './statistics';

export function formatInterval(interval: Certainty['interval'] | undefined, decimals = 3): string {
  return interval ? interval.map((end) => formatSigned(end, decimals)).join(' to ') : '–';
}

export function formatPatches({ patches }: Certainty): string {
  return typeof patches === 'number' ? formatCount(patches) : '–';
}

/** To follow a mean, as in " (95 %: −0.12 to +0.08)". */
export function intervalAside({ interval, patches }: Certainty, decimals = 3): string {
  if (interval) return ` (95 %: ${formatInterval(interval, decimals)})`;
  return patches ? ' (too few patches for an interval)' : '';
}
