/** Cuts lines and rings at the date line, as RFC 7946 asks. */
import { polygonArea } from 'd3-polygon';
import type { Position } from 'geojson';
import { clipPolygon, clipPolyline } from 'lineclip';
import { unwrapped } from '../../shared/model/sphere';

type Point = [number, number];
const WORLD: [number, number, number, number] = [-180, -90, 180, 90];

function copiesOf(path: Position[]): Point[][] {
  return [0, -360, 360].map((shift) => path.map(([lon, lat]): Point => [lon + shift, lat]));
}

export function cutLine(path: Position[]): Position[][] {
  return copiesOf(unwrapped(path)).flatMap((copy) => clipPolyline(copy, WORLD));
}

/** Each part is closed and anticlockwise. A ring around a pole is closed through it. */
export function cutRing(closed: Position[]): Position[][] {
  const ring = unwrapped(closed);
  const [[firstLon, firstLat], [lastLon]] = [ring[0], ring[ring.length - 1]];
  const pole = 90 * Math.sign(firstLat);
  const whole =
    Math.abs(lastLon - firstLon) > 180
      ? [...ring, [lastLon, pole], [firstLon, pole]]
      : ring.slice(0, -1);
  return (
    copiesOf(whole)
      .map((copy) => clipPolygon(copy, WORLD))
      .filter((part) => part.length > 2 && polygonArea(part) !== 0)
      // d3 takes y as running down, so its positive area is clockwise on a map.
      .map((part) => (polygonArea(part) > 0 ? part.toReversed() : part))
      .map((part) => [...part, part[0]])
  );
}
