/** The open files, and the recipe that is applied to them. */
import { create } from 'zustand';
import { subjectOf } from '../../shared/api/open-files';
import type { SessionSummary } from '../../shared/api/session';
import type { RecipeChoices } from '../../shared/model/recipe';

interface SessionState {
  session?: SessionSummary;
  recipe: RecipeChoices;
}

export const useSession = create<SessionState>(() => ({ recipe: {} }));

export function updateRecipe(change: RecipeChoices): void {
  useSession.setState(({ recipe }) => ({ recipe: { ...recipe, ...change } }));
}

/** What newly shown files have in common with those before. */
interface SessionChange {
  sameSubject: boolean;
  /** The recipe carries over, and with it the choice of fields. */
  sameRecipe: boolean;
}

const listeners: ((change: SessionChange) => void)[] = [];

/** For each feature to drop the part of its own state that no longer applies. */
export function onSessionShown(listener: (change: SessionChange) => void): void {
  listeners.push(listener);
}

export function showSession(session: SessionSummary): void {
  const { session: previous, recipe } = useSession.getState();
  const sameSubject = subjectOf(session.files)?.path === subjectOf(previous?.files)?.path;
  // A recipe carries over to the next granule of the same product, and to no other.
  const sameProduct = session.swath?.product === previous?.swath?.product;
  const usable = !session.swath?.retrievals.some(
    ({ id, unavailable }) => id === recipe.retrieval && unavailable,
  );
  const sameRecipe = sameSubject || (sameProduct && usable);
  useSession.setState({ session, recipe: sameRecipe ? recipe : {} });
  for (const listener of listeners) listener({ sameSubject, sameRecipe });
}
