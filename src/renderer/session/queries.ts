/** What the engine has worked out for the open files and the current recipe. */

import { QueryClient, type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { SplitDensity, Verification } from '../../shared/api/analyses';
import type { BiasOptions, BiasTable } from '../../shared/api/bias';
import type { PointsSummary, Probe, ResultSummary, TrackSummary } from '../../shared/api/session';
import type { Footprint } from '../../shared/mesh/locate';
import type { Mesh } from '../../shared/mesh/mesh';
import { type Projection, type Surface, unpackSurface } from '../../shared/mesh/surface';
import { fetchBytes, fetchJson } from '../engine/api';
import { useSelection } from './selection-state';
import { useSession } from './session-state';

export const queryClient = new QueryClient({
  defaultOptions: {
    // The engine is on this machine, so being offline must not pause anything.
    queries: {
      staleTime: Infinity,
      gcTime: 0,
      retry: false,
      networkMode: 'always',
      structuralSharing: false,
    },
  },
});

/** Keeps the last answer on show while the next is worked out, but never one about other files. */
export function useEngine<T, Request extends object>(
  name: string,
  request: Request | undefined,
  load: (body: Request & { session: number }, signal: AbortSignal) => Promise<T>,
): UseQueryResult<T> {
  const session = useSession((state) => state.session?.id ?? 0);
  return useQuery<T>({
    queryKey: [session, name, request],
    queryFn: ({ signal }) => load({ ...(request as Request), session }, signal),
    enabled: session > 0 && request !== undefined,
    placeholderData: (previous, query) =>
      (request && query?.queryKey[0] === session ? previous : undefined) as never,
  });
}

const MAP_QUERIES: unknown[] = ['result', 'layers'];
const ANALYSES = [
  'bias',
  'angular',
  'matchups',
  'contamination',
  'density',
  'verify',
  'suggestions',
];
const POLL_MS = 30;

/** The engine answers in turn, so an analysis lets the map go first. One query follows from the other, hence two looks. */
async function mapIsDrawn(): Promise<void> {
  for (let quiet = 0; quiet < 2; ) {
    await new Promise((later) => setTimeout(later, POLL_MS));
    quiet = queryClient.isFetching({
      predicate: ({ queryKey }) => MAP_QUERIES.includes(queryKey[1]),
    })
      ? 0
      : quiet + 1;
  }
}

export function useEngineJson<T>(route: string, request?: object): UseQueryResult<T> {
  return useEngine(route, request, async (body, signal) => {
    if (ANALYSES.includes(route)) await mapIsDrawn();
    return fetchJson<T>(route, body, signal);
  });
}

/** Adds the recipe to a request; undefined while no swath is open. */
export function useRecipeRequest<T extends object>(
  request?: T,
): (T & { recipe: object }) | undefined {
  const recipe = useSession((state) => state.recipe);
  const hasSwath = useSession((state) => Boolean(state.session?.swath));
  return hasSwath && request ? { ...request, recipe } : undefined;
}

export function useResult(): UseQueryResult<ResultSummary> {
  return useEngineJson('result', useRecipeRequest({}));
}

export function useProbe(): UseQueryResult<Probe> {
  return useEngineJson('probe', useRecipeRequest(useSelection((state) => state.selection)));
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

export function useMesh(): UseQueryResult<Mesh> {
  const hasSwath = useSession((state) => Boolean(state.session?.swath));
  return useEngine(
    'mesh',
    hasSwath ? {} : undefined,
    async (body, signal) => new Float32Array(await fetchBytes('mesh', body, signal)),
  );
}

export function useFootprint(): UseQueryResult<Footprint | null> {
  return useEngineJson(
    'footprint',
    useSession((state) => Boolean(state.session?.swath)) ? {} : undefined,
  );
}

export function useSurface(projection?: Projection): UseQueryResult<Surface> {
  return useEngine('surface', projection && { projection }, async (body, signal) =>
    unpackSurface(new Float32Array(await fetchBytes('surface', body, signal)), body.projection),
  );
}
