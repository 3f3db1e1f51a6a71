/** The intervals of the lidar's shares, means and slopes. Each is a ratio of two sums over places. */
import { sum } from 'd3-array';
import type { Certainty } from '../../shared/api/statistics';
import { certaintyOf, UNKNOWN_CERTAINTY } from './intervals';
import type { Group, LidarPlace } from './lidar-tally';
import { addToPlace, noPlaces } from './places';

export const seenAt = ({ classes }: LidarPlace): number => classes.count - classes.unknown;

/** Of Σ above / Σ below, which is known to be from 0 to `most`, if that is given. */
export function ratioCertainty(
  { classes, places }: Required<Group>,
  above: (place: LidarPlace) => number,
  below: (place: LidarPlace) => number,
  most?: number,
): Certainty {
  if (sum(Object.values(places), (place) => place.classes.count) < classes.count)
    return UNKNOWN_CERTAINTY;
  const sums = noPlaces();
  for (const [cell, place] of Object.entries(places))
    if (below(place) > 0) addToPlace(sums, cell, above(place), below(place));
  const { interval, patches } = certaintyOf(sums);
  // Places that all agree, as where none has cirrus, show no scatter and so no bound.
  if (!interval || interval[0] === interval[1]) return { interval: null, patches };
  if (most === undefined) return { interval, patches };
  return { interval: [Math.max(0, interval[0]), Math.min(most, interval[1])], patches };
}

/** A slope is Σ (x − x̄)(y − ȳ) / Σ (x − x̄)². */
export function slopeCertainty(group: Required<Group>, name: string): Certainty {
  const { count = 0, x = 0, y = 0 } = group.lines[name] ?? {};
  const [meanX, meanY] = [x / count, y / count];
  const products = ({ lines: { [name]: line } }: LidarPlace): number =>
    line.xy - meanX * line.y - meanY * line.x + line.count * meanX * meanY;
  const squares = ({ lines: { [name]: line } }: LidarPlace): number =>
    line ? line.xx - 2 * meanX * line.x + line.count * meanX ** 2 : 0;
  return ratioCertainty(group, products, squares);
}
