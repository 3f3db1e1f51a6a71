import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { Basin, BiasMatrices, Contamination } from '../../shared/api/contamination';
import type { LidarReading } from '../../shared/api/session';
import type { CurtainRequest, StripPoint } from '../../shared/model/curtain';
import type { CurtainPicture } from '../../shared/plots/curtain-plot';
import { fetchBytes, fetchJson } from '../engine/api';
import { useEngine, useEngineJson, useRecipeRequest } from '../session/queries';
import { useSelection } from '../session/selection-state';
import { curtainImage } from './curtain-image';

/** `codes` are those that the picture holds. */
export function useCurtain(
  request: CurtainRequest,
): UseQueryResult<CurtainPicture & { codes: Set<number> }> {
  return useEngine('curtain', request, async (body, signal) => {
    const codes = new Uint8Array(await fetchBytes('curtain', body, signal));
    return { ...body, image: curtainImage(codes), codes: new Set(codes) };
  });
}

export function useStrips(track: number): UseQueryResult<StripPoint[]> {
  return useEngineJson('strips', useRecipeRequest({ track }));
}

export function useLidarRecord(): UseQueryResult<LidarReading> {
  return useEngineJson(
    'column',
    useSelection((state) => (state.selection ? undefined : state.lidarRecord)),
  );
}

export function useContamination(request?: {
  minQuality: number;
  basin: Basin;
}): UseQueryResult<Contamination> {
  return useEngineJson('contamination', useRecipeRequest(request));
}

export function useMatrices(): UseQueryResult<BiasMatrices> {
  return useQuery({
    queryKey: ['matrices'],
    queryFn: () => fetchJson<BiasMatrices>('matrices', {}),
    gcTime: Infinity,
  });
}
