/** The engine answers one request at a time, so whatever passes over the swath lets the map go first. */
import { queryClient } from './query-client';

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
];
const POLL_MS = 30;

/** One of its queries may follow from another, hence two looks. */
export async function mapHasArrived(): Promise<void> {
  for (let quiet = 0; quiet < 2; ) {
    await new Promise((later) => setTimeout(later, POLL_MS));
    quiet = queryClient.isFetching({
      predicate: ({ queryKey }) => MAP_QUERIES.includes(queryKey[1]),
    })
      ? 0
      : quiet + 1;
  }
}

let lastPass: Promise<unknown> = Promise.resolve();

/** Passes are sent one by one, so that a change to the map waits for one of them at most. */
export function inItsTurn<T>(route: string, ask: () => Promise<T>): Promise<T> {
  if (!WHOLE_PASSES.includes(route)) return ask();
  const answer = lastPass.then(mapHasArrived).then(ask);
  lastPass = answer.catch(() => undefined);
  return answer;
}
