/** Where the swath's pixels lie. */
import type { UseQueryResult } from '@tanstack/react-query';
import { create } from 'zustand';
import type { SwathExtent } from '../../shared/api/layers';
import type { SwathSummary } from '../../shared/api/session';
import type { Mesh } from '../../shared/mesh/mesh';
import type { Rows } from '../../shared/mesh/strips';
import {
  type PixelAddress,
  type Projection,
  pixelsAt,
  type Surface,
  toCommonSpace,
  unpackSurface,
} from '../../shared/mesh/surface';
import type { LatLon } from '../../shared/model/sphere';
import { isLarge } from '../../shared/model/windows';
import { fetchBytes } from '../engine/api';
import { KeptStrips, loadStrips, type Strips } from '../layers/load-strips';
import { useEngine, useEngineJson } from '../session/queries';
import { useSession } from '../session/session-state';

export interface SurfaceStrip {
  rows: Rows;
  surface?: Surface;
}

export interface Geometry extends Strips<SurfaceStrip & { mesh: Mesh }> {
  /** Without one, the strips have no surface. */
  projection?: Projection;
}

/** The placement whose every row has been placed, which is when its extent is known. */
const usePlaced = create<{ placement?: number }>(() => ({}));

const keptMeshes = new KeptStrips<Mesh>();
const keptSurfaces = new KeptStrips<Surface>();

export function useGeometry(projection?: Projection): UseQueryResult<Geometry> {
  const { swath, placement } = useSession((state) => state.session) ?? {};
  return useEngine('geometry', swath ? { projection } : undefined, async (body, signal, show) => {
    const floats = async (route: string, rows: Rows): Promise<Float32Array> =>
      new Float32Array(await fetchBytes(route, { ...body, rows }, signal));
    const meshes = keptMeshes.under(`${placement}`);
    const surfaces = projection && keptSurfaces.under(`${placement} ${projection}`);
    const whole = await loadStrips({
      swath: swath as SwathSummary,
      signal,
      async load(rows) {
        const [mesh, surface] = await Promise.all([
          meshes(rows, () => floats('mesh', rows)),
          projection &&
            surfaces?.(rows, async () => unpackSurface(await floats('surface', rows), projection)),
        ]);
        return { rows, mesh, surface };
      },
      show: (part) => show({ ...part, projection }),
    });
    usePlaced.setState({ placement });
    return { ...whole, projection };
  });
}

/** Every pixel drawn at a place, topmost first. */
export function pixelsAtPlace({ strips, projection }: Geometry, place: LatLon): PixelAddress[] {
  if (!projection) return [];
  const point = toCommonSpace(place.lat, place.lon, projection);
  return strips.toReversed().flatMap(({ surface }) => (surface ? pixelsAt(surface, point) : []));
}

export function useExtent(): UseQueryResult<SwathExtent> {
  const { swath, placement } = useSession((state) => state.session) ?? {};
  const isPlaced = usePlaced((state) => state.placement === placement);
  return useEngineJson('extent', swath ? { foreseen: isLarge(swath) && !isPlaced } : undefined);
}
