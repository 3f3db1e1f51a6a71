/** A regression that has its own coefficients for each satellite. */
import type { Regression } from './equation';
import type { Platform } from './platforms';
import { regression } from './regression';
import type { Retrieval } from './retrieval';

type Description = Omit<Retrieval, keyof ReturnType<typeof regression>>;

/** A satellite that has no set borrows the first. */
export function byPlatform<Set>(
  description: Description,
  sets: [Platform, Set][],
  formOf: (set: Set) => Regression,
): Retrieval {
  const tuned = ([tunedFor, set]: [Platform, Set]): Retrieval => ({
    ...description,
    name: `${description.name} for ${tunedFor.name}`,
    tunedFor,
    ...regression(formOf(set)),
  });
  return {
    ...tuned(sets[0]),
    name: description.name,
    forSwath: ({ platform }) =>
      tuned(sets.find(([{ matches }]) => matches.test(platform)) ?? sets[0]),
  };
}
