/** The fine coastline comes in square tiles, so that only the part in view is read. */
import { range } from 'd3-array';
import type { Position } from 'geojson';

export const COAST_TILE_DEG = 10;
/** 11 m, which is what the source is rounded to. */
const STEPS_PER_DEG = 10_000;

/** Polygons of land, cut at the tile's edges. A ring is longitude and latitude by turns, in steps from the point before. */
export type CoastTile = number[][][];

/** An edge along a tile's border is where the land was cut, and no coast. */
export function isTileBorder(from: Position, to: Position): boolean {
  return [0, 1].some((axis) => from[axis] === to[axis] && from[axis] % COAST_TILE_DEG === 0);
}

export function coastTileName(westDeg: number, southDeg: number): string {
  return `coast-${(((westDeg + 180) % 360) + 360) % 360}-${southDeg + 90}.json`;
}

export function coastTilesWithin([west, south, east, north]: number[]): string[] {
  const edges = (from: number, to: number): number[] =>
    range(COAST_TILE_DEG * Math.floor(from / COAST_TILE_DEG), to, COAST_TILE_DEG);
  const rows = edges(Math.max(-90, south), Math.min(90, north));
  return [
    ...new Set(edges(west, east).flatMap((lon) => rows.map((lat) => coastTileName(lon, lat)))),
  ];
}

export function packLine(line: Position[]): number[] {
  const steps = line.flatMap((point) => point.map((deg) => Math.round(deg * STEPS_PER_DEG)));
  return steps.map((step, at) => step - (steps[at - 2] ?? 0));
}

export function unpackLine(steps: number[]): Position[] {
  const line: Position[] = [];
  let [lon, lat] = [0, 0];
  for (let at = 0; at < steps.length; at += 2) {
    lon += steps[at];
    lat += steps[at + 1];
    line.push([lon / STEPS_PER_DEG, lat / STEPS_PER_DEG]);
  }
  return line;
}
