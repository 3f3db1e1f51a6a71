import type { Choice } from '../../shared/api/session';
import { FileError, InputError } from '../../shared/model/errors';
import { lazy } from '../../shared/model/lazy';
import type { Sensor } from '../../shared/model/products';
import { isBand } from '../../shared/model/products';
import type { Coefficients, Recipe, RecipeChoices } from '../../shared/model/recipe';
import { RECIPE_VERSION } from '../../shared/model/recipe-version';
import { isFullWidth, SCANNERS } from '../physics/scan-geometry';
import type { Setting } from '../physics/scene';
import { temperatureScale } from '../products/units';
import { type Regression, withCoefficients } from '../retrieval/equation';
import { FIRST_GUESS } from '../retrieval/first-guess';
import { withLatitudeBands } from '../retrieval/latitude-bands';
import { regression } from '../retrieval/regression';
import type { Retrieval } from '../retrieval/retrieval';
import { RETRIEVALS } from '../retrieval/retrievals';
import { GLINT_TEST } from '../screening/obpg/glint-test';
import { HEED_PRODUCER, PRODUCER_LEVELS } from '../screening/safeguards';
import { type Screen, type ScreenContext, type Test, thresholdKey } from '../screening/screen';
import { defaultScreen, NO_SCREEN, SCREENS, testsOf } from '../screening/screens';
import { LIDAR_SETTINGS } from './companions/lidar-collocation';
import { refuseOtherSensor } from './correction-warnings';
import { LAYER_HEIGHT } from './derivations/geostationary';
import { GLINT_TERM } from './derivations/glint-kelvin';
import type { Granule } from './granule';

export const SCREEN_IDS = SCREENS.map(({ id }) => id);
export const RETRIEVAL_IDS = RETRIEVALS.map(({ id }) => id);

export interface ResolvedRecipe {
  recipe: Recipe;
  screen: Screen;
  context: ScreenContext;
  retrieval?: Retrieval;
  /** All that the swath has the fields for, the chosen one among them. */
  available: Retrieval[];
  tests: Test[];
  screenAssumptions: string[];
  /** Those that bear on this swath, but for the lidar's. */
  settings: Setting[];
}

function find<T extends { id: string }>(kind: string, list: T[], id: string): T {
  const found = list.find((item) => item.id === id);
  if (found) return found;
  throw new InputError(
    `there is no ${kind} "${id}"; choose from ${list.map((item) => item.id).join(', ')}`,
  );
}

/** Every threshold of every screen, for any sensor and retrieval, so one recipe serves them all. */
const knownThresholds = lazy((): Set<string> => {
  const families = [...new Set(RETRIEVALS.map(({ family }) => family))];
  const contexts = (Object.keys(SCANNERS) as Sensor[]).flatMap((sensor) =>
    families.flatMap((family) =>
      [() => true, (name: string) => name !== 'bt37'].map((has) => ({
        sensor,
        family,
        platform: '',
        fullWidth: true,
        has,
      })),
    ),
  );
  const inKelvin = { ...contexts[0], settings: { [GLINT_TEST.key]: 1 } };
  const tests = SCREENS.flatMap((screen) =>
    [...contexts, inKelvin].flatMap((context) => testsOf(screen, context)),
  );
  return new Set(
    tests.flatMap((test) =>
      test.checks.flatMap(({ limit }) => (limit ? thresholdKey(test, limit) : [])),
    ),
  );
});

function checkSettings(settings: Record<string, number>): void {
  const known = [
    ...[...SCREENS, ...RETRIEVALS].flatMap((owner) => owner.settings ?? []),
    ...LIDAR_SETTINGS,
    HEED_PRODUCER,
    GLINT_TERM,
    LAYER_HEIGHT,
  ];
  for (const [key, value] of Object.entries(settings)) {
    const { options } = find(
      'setting',
      known.map((setting) => ({ ...setting, id: setting.key })),
      key,
    );
    if (options ? value in options : value > 0) continue;
    const allowed =
      options && Object.entries(options).map(([option, label]) => `${option} (${label})`);
    throw new InputError(`the setting "${key}" must be ${allowed?.join(' or ') ?? 'above 0'}`);
  }
}

function canBeFitted({ form, withSets }: Retrieval): boolean {
  return Boolean(form ?? withSets);
}

export function regressionNamed(id: string): Retrieval {
  return find('regression', RETRIEVALS.filter(canBeFitted), id);
}

function refittedSum(form: Regression, { form: id, sets }: Coefficients): Partial<Retrieval> {
  const { equations } = form;
  for (const [name, values] of Object.entries(sets)) {
    if (values.length === equations[name]?.coefficients?.length) continue;
    const wanted = Object.entries(equations).map(
      ([set, { coefficients }]) => `${coefficients.length} in "${set}"`,
    );
    throw new InputError(
      `the coefficients "${name}" do not suit ${id}, which has ${wanted.join(' and ')}`,
    );
  }
  return regression(withCoefficients(form, sets));
}

function refitted(coefficients: Coefficients): Retrieval {
  const { form: id, sets, origin } = coefficients;
  const published = regressionNamed(id);
  if (coefficients.layout) return withLatitudeBands(published, coefficients);
  return {
    ...published,
    ...(published.form ? refittedSum(published.form, coefficients) : published.withSets?.(sets)),
    name: `${published.name}, refitted`,
    sensor: undefined,
    tunedFor: undefined,
    forSwath: undefined,
    notes: [`The coefficients are the recipe's own. ${origin ?? ''}`.trim()],
  };
}

/** Refuses names that mean nothing, whatever the swath. A misspelt threshold must not be ignored. */
export function checkRecipe({
  screen,
  retrieval,
  thresholds = {},
  settings = {},
  coefficients,
  against,
}: RecipeChoices): void {
  checkSettings(settings);
  if (coefficients) refitted(coefficients);
  if (against) checkRecipe(against);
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
    ? `needs ${[...new Set(lacking.map((need) => scene.label(need)))].join(', ')}`
    : undefined;
}

/** Of a swath that has neither its own SST nor a retrieval. */
export function whyNoSst(granule: Granule): string {
  const others = [...granule.swath.fields.values()].filter(
    (field) => temperatureScale(field.units) && !isBand(field),
  );
  const names = others
    .slice(0, 6)
    .map(({ name }) => name)
    .join(', ');
  const reason = names
    ? `none of its temperatures (${names}) is named or labelled as an SST, and it lacks the bands to retrieve one`
    : 'it has no SST, and lacks the bands to retrieve one';
  const usual = RETRIEVALS.find(({ sensor }) => sensor === granule.swath.sensor);
  const lack = usual && whyUnavailable(granule, usual);
  if (!lack) return reason;
  return `${reason}: ${usual.id} ${lack}${usual.advice ? `. ${usual.advice}` : ''}`;
}

export function retrievalChoices(granule: Granule): Choice[] {
  return RETRIEVALS.map((retrieval) => ({
    id: retrieval.id,
    name: retrieval.name,
    unavailable: whyUnavailable(granule, retrieval),
    regression: canBeFitted(retrieval),
  }));
}

function chooseRetrieval(
  granule: Granule,
  retrievals: Retrieval[],
  id: RecipeChoices['retrieval'],
): Retrieval | undefined {
  if (id === null) return undefined;
  if (id === undefined) {
    return retrievals.find(
      (one) =>
        (one.sensor ? one.sensor === granule.swath.sensor : one.family === 'mw-oe') &&
        !whyUnavailable(granule, one),
    );
  }
  const retrieval = find('retrieval', retrievals, id);
  const reason = whyUnavailable(granule, retrieval);
  if (reason) throw new FileError(granule.swath.path, `${id} ${reason}, which this file lacks`);
  return retrieval;
}

function byTheProducer({ swath }: Granule, choices: RecipeChoices): RecipeChoices {
  if (swath.fields.has('sst')) return { ...choices, screen: NO_SCREEN.id, retrieval: null };
  throw new FileError(
    swath.path,
    `the producer cannot be the judge: ${swath.product} has no SST of its own`,
  );
}

/** Makes the choices that the user left open: the best that the inputs allow. */
export function resolveRecipe(granule: Granule, given: RecipeChoices): ResolvedRecipe {
  checkRecipe(given);
  const choices = given.judge === 'producer' ? byTheProducer(granule, given) : given;
  const { swath, scene } = granule;
  const { settings, coefficients, departures, sses, against } = choices;
  if (departures) refuseOtherSensor(swath, departures);
  const retrievals = RETRIEVALS.map((one) =>
    one.id === coefficients?.form ? refitted(coefficients) : one,
  ).map((one) => one.forSwath?.(swath) ?? one);
  const retrieval = chooseRetrieval(
    granule,
    retrievals,
    choices.retrieval === undefined ? coefficients?.form : choices.retrieval,
  );
  const available = retrievals.filter((one) => !whyUnavailable(granule, one));
  const context: ScreenContext = {
    sensor: swath.sensor,
    platform: swath.platform,
    fullWidth: isFullWidth(swath),
    isMicrowave: granule.isMicrowave,
    has: (name) => scene.has(name),
    family: retrieval?.family,
    settings,
  };
  const mustScreen = choices.judge === 'swathscope';
  const named = mustScreen && choices.screen === NO_SCREEN.id ? undefined : choices.screen;
  const screen = find('screen', SCREENS, named ?? defaultScreen(context, mustScreen).id);
  const canHeed = screen !== NO_SCREEN && PRODUCER_LEVELS.some(context.has);
  return {
    recipe: {
      version: RECIPE_VERSION,
      screen: screen.id,
      retrieval: retrieval?.id ?? null,
      thresholds: choices.thresholds ?? {},
      ...(settings && { settings }),
      ...(coefficients && { coefficients }),
      ...(departures && { departures }),
      ...(sses && { sses }),
      ...(against && { against: resolveRecipe(granule, against).recipe }),
    },
    screen,
    context,
    retrieval,
    available,
    tests: testsOf(screen, context),
    screenAssumptions: screen.assumptions(context),
    settings: [
      ...(retrieval?.settings ?? []),
      ...(screen.settings ?? []).filter(({ sensor = swath.sensor }) => sensor === swath.sensor),
      canHeed ? HEED_PRODUCER : undefined,
      granule.glintSetting(),
      granule.geostationary.length > 0 ? LAYER_HEIGHT : undefined,
    ].filter((setting) => setting !== undefined),
  };
}
