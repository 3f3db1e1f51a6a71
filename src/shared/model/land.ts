import type { Position } from 'geojson';
import { feature } from 'topojson-client';
import type { GeometryCollection, MultiPolygon, Polygon, Topology } from 'topojson-specification';
import { wrapLongitude } from './sphere';

/** The outer ring, then its holes. Longitudes run on past ±180° instead of jumping. */
export type LandPolygon = Position[][];

function unwrapRing(ring: Position[], nearLonDeg: number): Position[] {
  let previous = nearLonDeg;
  return ring.map(([lon, lat]) => {
    previous = wrapLongitude(lon, previous);
    return [previous, lat];
  });
}

/** A ring that goes once round the Earth is Antarctica; on a flat map it closes via the pole. */
function closeViaSouthPole(ring: Position[]): Position[] {
  const [first, last] = [ring[0], ring[ring.length - 1]];
  if (Math.abs(last[0] - first[0]) < 180) return ring;
  return [...ring, [last[0], -90], [first[0], -90], first];
}

function flatten(rings: Position[][]): LandPolygon {
  // Antarctica comes with a ring that only circles the pole.
  const [outer, ...holes] = rings.filter((ring) => ring.some(([, lat]) => lat > -89));
  if (!outer) return [];
  const shore = closeViaSouthPole(unwrapRing(outer, outer[0][0]));
  const middle = shore.reduce((sum, [lon]) => sum + lon, 0) / shore.length;
  return [shore, ...holes.map((hole) => unwrapRing(hole, middle))];
}

/**
 * Natural Earth land, from world-atlas's spherical TopoJSON, as polygons for a flat map.
 * They come one at a time, because all together they take several times the file's memory.
 */
export function* landPolygons(topology: Topology): Generator<LandPolygon> {
  const { geometries } = topology.objects.land as GeometryCollection;
  for (const geometry of geometries as (Polygon | MultiPolygon)[]) {
    for (const arcs of geometry.type === 'Polygon' ? [geometry.arcs] : geometry.arcs) {
      const polygon: Polygon = { type: 'Polygon', arcs };
      const rings = flatten(feature(topology, polygon).geometry.coordinates);
      if (rings.length > 0) yield rings;
    }
  }
}

/** Nothing lies beyond these, so an edge along one is where the data were cut, and no coast. */
const SEAM = { lonDeg: 179.999, latDeg: -85.05 };

function isSeam([lonA, latA]: Position, [lonB, latB]: Position): boolean {
  const onDateLine = (lon: number): boolean => Math.abs(wrapLongitude(lon)) >= SEAM.lonDeg;
  const reachesPole = Math.min(latA, latB) === -90;
  const alongSouth = latA === latB && latA <= SEAM.latDeg;
  return (onDateLine(lonA) && onDateLine(lonB)) || reachesPole || alongSouth;
}

/** The stretches of a ring that are real coast. */
export function shoresOf(ring: Position[], isCut?: typeof isSeam): Position[][] {
  const shores: Position[][] = [[ring[0]]];
  for (let at = 1; at < ring.length; at++) {
    if (isSeam(ring[at - 1], ring[at]) || isCut?.(ring[at - 1], ring[at])) shores.push([]);
    shores[shores.length - 1].push(ring[at]);
  }
  return shores.filter(({ length }) => length > 1);
}
