/** What the engine has worked out for the open files and the current recipe. */

import { QueryClient, type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { SplitDensity, Verification } from '../../shared/api/analyses';
import type { BiasOptions, BiasTable } from '../../shared/api/bias';
import type { PointsSummary, Probe, ResultSummary, TrackSummary } from '../../shared/api/session';
import { mainField } from '../../shared/colour/limits';
import type { Footprint } from '../../shared/mesh/locate';
import type { Mesh } from '../../shared/mesh/mesh';
import { type Projection, type Surface, unpackSurface } from '../../shared/mesh/surface';
import { isExpression } from '../../shared/model/expressions';
import type { FieldInfo } from '../../shared/model/products';
import { fetchBytes, fetchJson } from './api';
import { type Side, useApp } from './store';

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
  const session = useApp((state) => state.session?.id ?? 0);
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
  const recipe = useApp((state) => state.recipe);
  const hasSwath = useApp((state) => Boolean(state.session?.swath));
  return hasSwath && request ? { ...request, recipe } : undefined;
}

export function useResult(): UseQueryResult<ResultSummary> {
  return useEngineJson('result', useRecipeRequest({}));
}

export function useProbe(): UseQueryResult<Probe> {
  return useEngineJson('probe', useRecipeRequest(useApp((state) => state.selection)));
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
  const hasSwath = useApp((state) => Boolean(state.session?.swath));
  return useEngine(
    'mesh',
    hasSwath ? {} : undefined,
    async (body, signal) => new Float32Array(await fetchBytes('mesh', body, signal)),
  );
}

export function useFootprint(): UseQueryResult<Footprint | null> {
  return useEngineJson(
    'footprint',
    useApp((state) => Boolean(state.session?.swath)) ? {} : undefined,
  );
}

export function useSurface(projection?: Projection): UseQueryResult<Surface> {
  return useEngine('surface', projection && { projection }, async (body, signal) =>
    unpackSurface(new Float32Array(await fetchBytes('surface', body, signal)), body.projection),
  );
}

/** Values arrive together with their label, so the two cannot get out of step. */
export interface Layers {
  field: FieldInfo;
  values: Float32Array;
  quality: Uint8Array;
  overlay?: { name: string; mask: Uint8Array };
}

/** The chosen field, composite or expression, or failing that the main one. */
export function shownField({ fields, composites }: ResultSummary, name = ''): FieldInfo {
  if (isExpression(name)) return { name, label: name.slice(1), units: '' };
  return [...fields, ...composites].find((field) => field.name === name) ?? mainField(fields);
}

function shownOverlay(
  { overlays }: ResultSummary,
  id = '',
): { id: string; name: string } | undefined {
  return isExpression(id)
    ? { id, name: id.slice(1) }
    : overlays.find((overlay) => overlay.id === id);
}

/** A changed threshold seldom changes the values, which then need not travel again. */
const held: Partial<Record<Side, { stamp: string; values: Float32Array }>> = {};

export function useLayers(side: Side = 'style'): UseQueryResult<Layers> {
  const { data: result } = useResult();
  const isShown = useApp((state) => state[side] !== undefined);
  const fieldName = useApp((state) => state[side]?.field);
  const overlayId = useApp((state) => state.overlay);
  const brush = useApp((state) => state.brush);
  const request = result && {
    brush,
    recipe: result.recipe,
    field: shownField(result, fieldName),
    overlay: shownOverlay(result, overlayId),
  };
  return useEngine(
    'layers',
    isShown ? request : undefined,
    async ({ session, recipe, field, overlay, brush }, signal) => {
      const load = (route: string, name?: string): Promise<ArrayBuffer> =>
        fetchBytes(route, { session, recipe, name }, signal);
      const loadValues = async (): Promise<Float32Array> => {
        const stamp = `${session} ${await fetchJson('stamp', { session, recipe, name: field.name }, signal)}`;
        const values =
          held[side]?.stamp === stamp
            ? held[side].values
            : new Float32Array(await load('field', field.name));
        held[side] = { stamp, values };
        return values;
      };
      const [info, values, quality, mask] = await Promise.all([
        isExpression(field.name)
          ? fetchJson<FieldInfo>('expression', { session, recipe, name: field.name }, signal)
          : field,
        loadValues(),
        load('quality'),
        // A recipe may take away the fields that were brushed.
        brush
          ? fetchBytes('brush', { session, recipe, ...brush }, signal).catch(() => undefined)
          : overlay && load('overlay', overlay.id),
      ]);
      return {
        field: info,
        values,
        quality: new Uint8Array(quality),
        overlay: mask && {
          name: brush || !overlay ? 'Brushed' : overlay.name,
          mask: new Uint8Array(mask),
        },
      };
    },
  );
}
