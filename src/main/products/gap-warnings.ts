import { formatCount } from '../../shared/model/format';
import type { Field, Swath } from '../../shared/model/products';
import { countGaps } from '../kernels/screening';
import { sweep } from '../threads/sweep';
import { asImage } from './image-field';

function countAll(swath: Swath): number[] {
  return (swath.gapCounts ?? []).map(({ present, absent }) => {
    const [first, second] = [present, absent].map(
      (name) => asImage(swath.fields.get(name) as Field, swath).image,
    );
    let count = 0;
    sweep(swath, (part) => {
      count += countGaps(first.read(part), second.read(part));
    });
    return count;
  });
}

/** Without `counts`, it takes a pass over the swath. `pixels` says which were counted. */
export function gapWarnings(swath: Swath, counts = countAll(swath), pixels = 'pixels'): string[] {
  return (swath.gapCounts ?? []).flatMap(({ message }, at) =>
    counts[at] > 0 ? message(`${formatCount(counts[at])} ${pixels}`) : [],
  );
}
