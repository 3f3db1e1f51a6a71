/** The engine answers one request at a time, so whatever passes over the swath lets the map go first. */
import { create } from 'zustand';
import { CANCELLED } from './activity-state';
import { queryClient } from './query-client';
import { useSession } from './session-state';

const MAP_QUERIES: unknown[] = ['layers', 'geometry', 'extent'];
const WHOLE_PASSES = [
  'result',
  'tracks',
  'bias',
  'angular',
  'matchups',
  'contamination',
  'density',
  'verify',
  'uncertainty',
  'suggestions',
  'limit',
  'kept',
  'along-flight',
];
const POLL_MS = 30;

/** One of its queries may follow from another, hence two looks. */
async function mapHasArrived(): Promise<void> {
  for (let quiet = 0; quiet < 2; ) {
    await new Promise((later) => setTimeout(later, POLL_MS));
    quiet = queryClient.isFetching({
      predicate: ({ queryKey }) => MAP_QUERIES.includes(queryKey[1]),
    })
      ? 0
      : quiet + 1;
  }
}

/** While they are held, after a cancel, passes fail at once. A new recipe or new files resume them. */
export const usePasses = create(() => ({ isHeld: false }));

export const holdPasses = (): void => usePasses.setState({ isHeld: true });
export const resumePasses = (): void => usePasses.setState({ isHeld: false });

useSession.subscribe(resumePasses);

let lastPass: Promise<unknown> = Promise.resolve();

/** Passes are sent one by one, so that a change to the map waits for one of them at most. */
export function inItsTurn<T>(route: string, ask: () => Promise<T>): Promise<T> {
  if (!WHOLE_PASSES.includes(route)) return ask();
  const answer = lastPass
    .then(mapHasArrived)
    .then(() => (usePasses.getState().isHeld ? Promise.reject(new Error(CANCELLED)) : ask()));
  lastPass = answer.catch(() => undefined);
  return answer;
}
