import type { Choice } from '../../shared/api';
import { FileError, InputError } from '../../shared/errors';
import type { Sensor } from '../../shared/model';
import { RECIPE_VERSION, type Recipe, type RecipeChoices } from '../../shared/recipe';
import { SCANNERS } from '../physics/scan-geometry';
import { FIRST_GUESS, type Retrieval } from '../retrieval/retrieval';
import { RETRIEVALS } from '../retrieval/retrievals';
import { type Screen, type Test, thresholdKey } from '../screening/screen';
import { NO_SCREEN, SCREENS } from '../screening/screens';
import { isFullWidth } from './geometry-fields';
import type { Granule } from './granule';

export const SCREEN_IDS = SCREENS.map(({ id }) => id);
export const RETRIEVAL_IDS = RETRIEVALS.map(({ id }) => id);

export interface ResolvedRecipe {
  recipe: Recipe;
  screen: Screen;
  retrieval?: Retrieval;
  tests: Test[];
  screenAssumptions: string[];
}

function find<T extends { id: string }>(kind: string, list: T[], id: string): T {
  const found = list.find((item) => item.id === id);
  if (found) return found;
  throw new InputError(
    `there is no ${kind} "${id}"; choose from ${list.map((item) => item.id).join(', ')}`,
  );
}

/** Every threshold of every screen, for any sensor and retrieval, so one recipe serves them all. */
function knownThresholds(): Set<string> {
  const contexts = (Object.keys(SCANNERS) as Sensor[]).flatMap((sensor) =>
    RETRIEVALS.map(({ family }) => ({ sensor, family, platform: '', fullWidth: true })),
  );
  const tests = SCREENS.flatMap((screen) => contexts.flatMap((context) => screen.tests(context)));
  return new Set(
    tests.flatMap((test) =>
      test.checks.flatMap(({ limit }) => (limit ? thresholdKey(test, limit) : [])),
    ),
  );
}

/** Refuses names that mean nothing, whatever the swath. A misspelt threshold must not be ignored. */
export function checkRecipe({ screen, retrieval, thresholds = {} }: RecipeChoices): void {
  if (screen !== undefined) find('screen', SCREENS, screen);
  if (typeof retrieval === 'string') find('retrieval', RETRIEVALS, retrieval);
  for (const key of Object.keys(thresholds)) {
    const known = [...knownThresholds()];
    if (known.includes(key)) continue;
    const ofTest = known.filter((name) => name.split('.')[0] === key.split('.')[0].toUpperCase());
    throw new InputError(
      `there is no threshold "${key}"; choose from ${(ofTest.length ? ofTest : known).join(', ')}`,
    );
  }
}

function whyUnavailable({ scene }: Granule, retrieval: Retrieval): string | undefined {
  const lacking = retrieval.needs.filter((need) => need !== FIRST_GUESS && !scene.has(need));
  return lacking.length
    ? `needs ${lacking.map((need) => scene.label(need)).join(', ')}`
    : undefined;
}

export function retrievalChoices(granule: Granule): Choice[] {
  return RETRIEVALS.map((retrieval) => ({
    id: retrieval.id,
    name: retrieval.name,
    unavailable: whyUnavailable(granule, retrieval),
  }));
}

function chooseRetrieval(granule: Granule, id: RecipeChoices['retrieval']): Retrieval | undefined {
  if (id === null) return undefined;
  if (id === undefined) {
    return RETRIEVALS.find(
      (one) => one.sensor === granule.swath.sensor && !whyUnavailable(granule, one),
    );
  }
  const retrieval = find('retrieval', RETRIEVALS, id);
  const reason = whyUnavailable(granule, retrieval);
  if (reason) throw new FileError(granule.swath.path, `${id} ${reason}, which this file lacks`);
  return retrieval;
}

/** Makes the choices that the user left open: the best that the inputs allow. */
export function resolveRecipe(granule: Granule, choices: RecipeChoices): ResolvedRecipe {
  checkRecipe(choices);
  const { swath, scene } = granule;
  const retrieval = chooseRetrieval(granule, choices.retrieval);
  const suitable =
    SCREENS.find(({ prefers }) => prefers.every((name) => scene.has(name))) ?? NO_SCREEN;
  const screen = find('screen', SCREENS, choices.screen ?? suitable.id);
  const context = {
    sensor: swath.sensor,
    platform: swath.platform,
    fullWidth: isFullWidth(swath),
    family: retrieval?.family,
  };
  return {
    recipe: {
      version: RECIPE_VERSION,
      screen: screen.id,
      retrieval: retrieval?.id ?? null,
      thresholds: choices.thresholds ?? {},
    },
    screen,
    retrieval,
    tests: screen.tests(context),
    screenAssumptions: screen.assumptions(context),
  };
}
