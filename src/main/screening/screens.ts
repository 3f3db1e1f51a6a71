import { adaptive } from './adaptive/adaptive';
import { cem } from './cem';
import { microwave } from './microwave';
import { obpg } from './obpg/obpg';
import { safeguards } from './safeguards';
import type { Screen, ScreenContext, Test } from './screen';
import { virs } from './virs';

/** Runs no test: the quality is the producer's level, or 5 where there is none. */
export const NO_SCREEN: Screen = {
  id: 'none',
  name: "None (producer's level)",
  suits: () => true,
  tests: () => [],
  assumptions: () => [],
};

/** The default is the first that suits the swath. */
export const SCREENS: Screen[] = [virs, adaptive, obpg, cem, microwave, NO_SCREEN];

/** With `mustScreen`, the producer's level alone will not do. */
export function defaultScreen(context: ScreenContext, mustScreen: boolean): Screen {
  const screen = SCREENS.find(({ suits }) => suits(context)) ?? NO_SCREEN;
  if (screen !== NO_SCREEN || !mustScreen) return screen;
  return context.isMicrowave ? microwave : adaptive;
}

/** Its own, and the safeguards. */
export function testsOf(screen: Screen, context: ScreenContext): Test[] {
  if (screen === NO_SCREEN) return [];
  const own = screen.tests(context);
  const added = safeguards(context, screen !== microwave || !context.isMicrowave);
  return [...own, ...added.filter(({ id }) => !own.some((test) => test.id === id))];
}
