/** The open files, whose SST is on show, and the recipe. */
import { create } from 'zustand';
import type { Whose } from '../../shared/api/memory';
import { subjectOf } from '../../shared/api/open-files';
import type { SessionSummary, SwathSummary } from '../../shared/api/session';
import type { RecipeChoices } from '../../shared/model/recipe';
import { say } from './activity-state';
import { forgetSteps, record, type Step } from './history';
import { carriedOver, recipeFor, splitRecipe } from './whose';

interface Judging {
  whose: Whose;
  /** The user's recipe for our SST. It is kept while the producer's is on show. */
  own: RecipeChoices;
}

interface SessionState extends Judging {
  session?: SessionSummary;
  /** What the engine is asked with. It follows from the three above. */
  recipe: RecipeChoices;
  /** The product that `own` is for, and the recipes of others. */
  product?: string;
  parked: Record<string, RecipeChoices>;
}

export const useSession = create<SessionState>(() => ({
  whose: 'swathscope',
  own: {},
  recipe: {},
  parked: {},
}));

/** Leaves no step in the history. */
export function setJudging(change: Partial<Judging>): void {
  const { session, whose, own } = { ...useSession.getState(), ...change };
  useSession.setState({ whose, own, recipe: recipeFor(whose, own, session?.swath) });
}

function stepBackTo({ whose, own }: Judging, label: string): Step {
  return {
    label,
    of: 'recipe',
    reverse() {
      const forward = stepBackTo(useSession.getState(), label);
      setJudging({ whose, own });
      return forward;
    },
  };
}

/** `before` is the recipe to go back to, if the change has been shown on its way. */
export function changeJudging(
  change: Partial<Judging>,
  label: string,
  before?: RecipeChoices,
): void {
  const { whose, own } = useSession.getState();
  const earlier = before ?? own;
  setJudging(change);
  if (JSON.stringify(earlier) !== JSON.stringify(change.own ?? own))
    record(stepBackTo({ whose, own: earlier }, label));
}

/** Our recipe has no bearing on the producer's SST, so a change to it shows ours. */
export function updateRecipe(change: RecipeChoices, label: string): void {
  const { whose, own } = useSession.getState();
  changeJudging(
    { own: { ...own, ...change }, whose: whose === 'producer' ? 'swathscope' : whose },
    label,
  );
}

/** One that a file, a case or a batch holds. */
export function adoptRecipe(recipe: RecipeChoices, label: string): void {
  const { own, session } = useSession.getState();
  changeJudging(splitRecipe(recipe, own, session?.swath), label);
}

/** What newly shown files have in common with those before. */
interface SessionChange {
  sameSubject: boolean;
  /** The whole recipe carries over, and with it the choice of fields. */
  sameRecipe: boolean;
  previous?: SessionSummary;
}

const listeners: ((change: SessionChange) => void)[] = [];

/** For each feature to drop the part of its own state that no longer applies. */
export function onSessionShown(listener: (change: SessionChange) => void): void {
  listeners.push(listener);
}

function withUsableRetrieval(own: RecipeChoices, { retrievals }: SwathSummary): RecipeChoices {
  const wanted = own.retrieval ?? own.coefficients?.form;
  const lacking = retrievals.find(({ id, unavailable }) => id === wanted && unavailable);
  if (!lacking) return own;
  say(`${lacking.name} ${lacking.unavailable}, so the usual algorithm is in use.`);
  return { ...own, retrieval: undefined, coefficients: undefined };
}

export function showSession(session: SessionSummary): void {
  const state = useSession.getState();
  const { swath } = session;
  const previous = state.session;
  const sameSubject = subjectOf(session.files)?.path === subjectOf(previous?.files)?.path;
  const product = swath?.product ?? state.product;
  const sameProduct = product === state.product;
  const parked =
    sameProduct || !state.product ? state.parked : { ...state.parked, [state.product]: state.own };
  const kept = sameProduct ? state.own : carriedOver(state.own, parked[product ?? '']);
  const own = swath ? withUsableRetrieval(kept, swath) : kept;
  const sameRecipe = own === state.own && swath?.product === previous?.swath?.product;
  const usual = swath?.has_sst ? 'producer' : 'swathscope';
  const whose = sameRecipe && swath?.has_sst ? state.whose : usual;
  if (own !== state.own) forgetSteps('recipe');
  useSession.setState({
    session,
    product,
    parked,
    own,
    whose,
    recipe: recipeFor(whose, own, swath),
  });
  for (const listener of listeners) listener({ sameSubject, sameRecipe, previous });
}
