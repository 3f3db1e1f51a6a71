/** Land and its coast, from the source that suits the map's scale. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import {
  type CoastTile,
  coastTilesWithin,
  isTileBorder,
  unpackLine,
} from '../../../shared/model/coast-tiles';
import { type LandPolygon, landPolygons, shoresOf } from '../../../shared/model/land';
import { lazy } from '../../../shared/model/lazy';
import type { Point } from '../figure/markup';
import type { LineDrawer } from './lines';

/** The window's own tiles. Only the built program has them. */
const TILE_FOLDER = new URL('../renderer/assets/', import.meta.url);
/** A map that spans more latitude shows no finer a coast than Natural Earth's. */
const FINE_WITHIN_DEG = 9;
const MOST_TILES = 16;

const coarseLand = lazy((): LandPolygon[] => {
  const path = createRequire(import.meta.url).resolve('world-atlas/land-50m.json');
  return [...landPolygons(JSON.parse(readFileSync(path, 'utf8')))];
});

function fineLand({ region }: LineDrawer): LandPolygon[] | undefined {
  const tiles = coastTilesWithin(region).map((name) => new URL(name, TILE_FOLDER));
  const isNear = region[3] - region[1] <= FINE_WITHIN_DEG && tiles.length <= MOST_TILES;
  if (!isNear || !tiles.every((tile) => existsSync(tile))) return undefined;
  return tiles
    .flatMap((tile): CoastTile => JSON.parse(readFileSync(tile, 'utf8')))
    .map((rings) => rings.map(unpackLine));
}

export function coastIn(drawer: LineDrawer): {
  land: Point[][];
  shores: Point[][];
  credit: string;
} {
  const fine = fineLand(drawer);
  const rings = (fine ?? coarseLand()).flat();
  return {
    land: rings.flatMap((ring) => drawer.ring(ring)),
    shores: rings
      .flatMap((ring) => shoresOf(ring, fine && isTileBorder))
      .flatMap((shore) => drawer.line(shore)),
    credit: fine ? '© OpenStreetMap contributors' : 'Natural Earth',
  };
}
