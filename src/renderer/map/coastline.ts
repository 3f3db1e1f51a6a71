/** Natural Earth's land for the wide view, and OpenStreetMap's for the near one. */
import type { Feature, FeatureCollection, Position } from 'geojson';
import type { Map as MapLibre } from 'maplibre-gl';
import coarseLandUrl from 'world-atlas/land-50m.json?url';
import {
  type CoastTile,
  coastTilesWithin,
  isTileBorder,
  unpackLine,
} from '../../shared/model/coast-tiles';
import { landPolygons, shoresOf } from '../../shared/model/land';
import { lazy } from '../../shared/model/lazy';
import { toCollection, toFeature } from './basemap';

/** From here, a screen pixel is about 2 km at the equator. */
const FINE_FROM_ZOOM = 5.5;
/** A view of a pole takes in more, and is left coarse. */
const MOST_TILES = 40;

function landFeatures(polygons: Position[][][], isCut?: typeof isTileBorder): Feature[] {
  const shores = polygons.flat().flatMap((ring) => shoresOf(ring, isCut));
  return [
    ...polygons.map((coordinates) => toFeature({ type: 'Polygon', coordinates })),
    ...shores.map((coordinates) => toFeature({ type: 'LineString', coordinates })),
  ];
}

const coarseLand = lazy(async () =>
  landFeatures([...landPolygons(await (await fetch(coarseLandUrl)).json())]),
);

async function fineLand(name: string): Promise<Feature[]> {
  const tile: CoastTile = await (await fetch(`/assets/${name}`)).json();
  return landFeatures(
    tile.map((rings) => rings.map(unpackLine)),
    isTileBorder,
  );
}

/** Calls `show` with the land that suits the view, whenever that changes. */
export function followLand(map: MapLibre, show: (land: FeatureCollection) => void): void {
  let shown: string[] | undefined;
  async function refresh(): Promise<void> {
    const inView =
      map.getZoom() < FINE_FROM_ZOOM ? [] : coastTilesWithin(map.getBounds().toArray().flat());
    const tiles = inView.length > MOST_TILES ? [] : inView;
    const isCovered =
      tiles.length > 0 ? tiles.every((name) => shown?.includes(name)) : shown?.length === 0;
    if (isCovered) return;
    shown = tiles;
    const parts = await Promise.all(tiles.length > 0 ? tiles.map(fineLand) : [coarseLand()]);
    if (shown === tiles) show(toCollection(parts.flat()));
  }
  // The next move tries again.
  const refreshOrForget = (): void =>
    void refresh().catch(() => {
      shown = undefined;
    });
  map.on('moveend', refreshOrForget);
  refreshOrForget();
}
