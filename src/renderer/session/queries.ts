/** What the engine has worked out for the open files and the current recipe. */

import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { SplitDensity, Verification } from '../../shared/api/analyses';
import type { BiasOptions, BiasTable } from '../../shared/api/bias';
import type { FieldList } from '../../shared/api/layers';
import type { Whose } from '../../shared/api/memory';
import type { PointsSummary, Probe, ResultSummary, TrackSummary } from '../../shared/api/session';
import { fetchJson } from '../engine/api';
import { queryClient } from './query-client';
import { useSelection } from './selection-state';
import { useSession } from './session-state';
import { inItsTurn } from './turns';
import { recipeFor } from './whose';

/** Data that is only a part of an answer. A query that was left with it must be asked again. */
const parts = new WeakSet<object>();

/**
 * Keeps the last answer on show while the next is worked out, but never one about other files.
 * `load` may `show` parts of its answer on the way; the last stays if it then fails.
 */
export function useEngine<T, Request extends object>(
  name: string,
  request: Request | undefined,
  load: (
    body: Request & { session: number },
    signal: AbortSignal,
    show: (part: T & object) => void,
  ) => Promise<T>,
): UseQueryResult<T> {
  const session = useSession((state) => state.session?.id ?? 0);
  return useQuery<T>({
    queryKey: [session, name, request],
    queryFn: ({ queryKey, signal }) =>
      load({ ...(request as Request), session }, signal, (part) => {
        parts.add(part);
        if (!signal.aborted) queryClient.setQueryData(queryKey, part);
      }),
    enabled: session > 0 && request !== undefined,
    staleTime: ({ state }) => (parts.has(state.data as object) ? 0 : Infinity),
    placeholderData: (previous, query) =>
      (request && query?.queryKey[0] === session ? previous : undefined) as never,
  });
}

export function useEngineJson<T>(route: string, request?: object): UseQueryResult<T> {
  return useEngine(route, request, (body, signal) =>
    inItsTurn(route, () => fetchJson<T>(route, body, signal)),
  );
}

/** Adds the recipe to a request; undefined while no swath is open. */
export function useRecipeRequest<T extends object>(
  request?: T,
): (T & { recipe: object }) | undefined {
  const recipe = useSession((state) => state.recipe);
  const hasSwath = useSession((state) => Boolean(state.session?.swath));
  return hasSwath && request ? { ...request, recipe } : undefined;
}

/** Known at once, whereas the result takes a pass over the swath. */
export function useFieldList(): UseQueryResult<FieldList> {
  return useEngineJson('fields', useRecipeRequest({}));
}

export function useResult(): UseQueryResult<ResultSummary> {
  return useEngineJson('result', useRecipeRequest({}));
}

/** Of the SST that is on show, unless `whose` names one. */
export function useProbe(whose?: Whose): UseQueryResult<Probe> {
  const { session, own, whose: shown } = useSession();
  const selection = useSelection((state) => state.selection);
  const swath = session?.swath;
  const isShown = !whose || whose === shown || (whose === 'swathscope' && shown === 'difference');
  const recipe = recipeFor(isShown ? shown : whose, own, swath);
  return useEngineJson('probe', swath && selection ? { ...selection, recipe } : undefined);
}

export function useBias(options?: BiasOptions): UseQueryResult<BiasTable> {
  return useEngineJson('bias', useRecipeRequest(options && { options }));
}

export function useDensity(minQuality?: number): UseQueryResult<SplitDensity> {
  return useEngineJson(
    'density',
    useRecipeRequest(minQuality === undefined ? undefined : { minQuality }),
  );
}

export function useVerification(): UseQueryResult<Verification> {
  return useEngineJson('verify', useRecipeRequest({}));
}

export function useTracks(): UseQueryResult<TrackSummary[]> {
  return useEngineJson('tracks', {});
}

export function usePoints(): UseQueryResult<PointsSummary[]> {
  return useEngineJson('points', {});
}
