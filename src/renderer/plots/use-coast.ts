import { useQuery } from '@tanstack/react-query';
import coastUrl from 'world-atlas/land-50m.json?url';
import { landPolygons } from '../../shared/model/land';
import type { Coast } from '../../shared/plots/cell-map-plot';

const NONE: Coast = [];

/** Natural Earth's shores, for the small maps among the plots. Empty until they are loaded. */
export function useCoast(): Coast {
  const { data } = useQuery({
    queryKey: ['fine coast'],
    queryFn: async () => [...landPolygons(await (await fetch(coastUrl)).json())].flat(),
    staleTime: Infinity,
  });
  return data ?? NONE;
}
