import { cem } from './cem';
import { microwave } from './microwave';
import { obpg } from './obpg';
import type { Screen } from './screen';
import { virs } from './virs';

/** Runs no test: the quality is the producer's level, or 5 where there is none. */
export const NO_SCREEN: Screen = {
  id: 'none',
  name: "None (producer's level)",
  prefers: [],
  tests: () => [],
  assumptions: () => [],
};

/** The default is the first whose preferred fields the swath has. */
export const SCREENS: Screen[] = [virs, obpg, cem, microwave, NO_SCREEN];
