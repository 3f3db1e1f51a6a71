import { polygonContains } from 'd3-polygon';
import { create } from 'zustand';
import { type Catalogue, type GranuleEntry, pathsOf } from '../../shared/api/catalogue';
import { subjectOf } from '../../shared/api/open-files';
import { type LatLon, unwrapped, wrapLongitude } from '../../shared/model/sphere';
import { fetchJson } from '../engine/api';
import { openFiles } from '../files/open-files';
import { whileOpening } from '../session/activity-state';
import { useSession } from '../session/session-state';
import { showTab } from '../view/view-state';

interface FolderState {
  catalogue?: Catalogue;
  /** As the list is sorted, which is also the order of stepping. */
  order: GranuleEntry[];
  /** The last one asked for, so that stepping goes on past one that will not open. */
  asked?: string;
  /** The path of the one that is loaded ahead. */
  ready?: string;
}

export const useFolder = create<FolderState>(() => ({ order: [] }));

function neighbour(step: number): GranuleEntry | undefined {
  const { order, asked } = useFolder.getState();
  const at = order.findIndex(({ path }) => path === asked);
  return at < 0 ? order.at(0) : order[at + step];
}

export async function openGranule(granule: GranuleEntry, step = 1): Promise<void> {
  useFolder.setState({ asked: granule.path, ready: undefined });
  await openFiles(pathsOf(granule), false);
  const next = neighbour(step);
  if (!next || useFolder.getState().asked !== granule.path) return;
  void fetchJson<boolean>('ahead', { paths: pathsOf(next) }).then(
    (isReady) => isReady && neighbour(step) === next && useFolder.setState({ ready: next.path }),
    () => undefined,
  );
}

export function stepGranule(step: number): void {
  const granule = neighbour(step);
  if (granule) void openGranule(granule, step);
}

/** The first whose footprint holds the place, other than the one that is open. */
export function openGranuleAt({ lat, lon }: LatLon): void {
  const { order, asked } = useFolder.getState();
  const granule = order.find(({ path, outline }) => {
    const ring = unwrapped(outline) as [number, number][];
    return (
      path !== asked &&
      ring.length > 2 &&
      polygonContains(ring, [wrapLongitude(lon, ring[0][0]), lat])
    );
  });
  if (granule) void openGranule(granule);
}

export async function listFolders(paths: string[]): Promise<GranuleEntry[]> {
  const catalogue = await fetchJson<Catalogue>('catalogue', { paths });
  const asked = subjectOf(useSession.getState().session?.files)?.path;
  useFolder.setState({ catalogue, order: catalogue.granules, asked });
  return catalogue.granules;
}

export async function openFolders(paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  await whileOpening(async () => {
    const granules = await listFolders(paths);
    showTab('Granules');
    const open = subjectOf(useSession.getState().session?.files)?.path;
    const first =
      granules.find(({ path }) => path === open) ??
      granules.find(({ microwave }) => !microwave) ??
      granules.at(0);
    if (first) await openGranule(first);
  });
}

// A granule may also be opened by its case.
useSession.subscribe(({ session }, previous) => {
  if (session !== previous.session) useFolder.setState({ asked: subjectOf(session?.files)?.path });
});
