import {
  addScaled,
  distanceKm,
  type LatLon,
  length,
  toLatLon,
  toVector,
  type Vector,
  wrapLongitude,
} from '../model/sphere';
import { blockAt, blocksOf, FLOATS_PER_BLOCK, type Mesh, pointInBlock } from './mesh';
import type { PixelAddress } from './surface';

export interface Footprint {
  centre: LatLon;
  /** From the centre to the furthest point. */
  radiusKm: number;
  /** East may exceed 180°, so that a swath over the date line stays narrow. */
  west: number;
  east: number;
  south: number;
  north: number;
}

/** Answers where pixels are, from the mesh alone. */
export class MeshLocator {
  /** Where in the mesh the blocks of each row start. Blocks are unpacked only when asked for. */
  private readonly startsByRow: number[][] = [];

  constructor(private readonly mesh: Mesh) {
    for (let at = 0; at < mesh.length; at += FLOATS_PER_BLOCK) {
      const [first, rows] = [mesh[at], mesh[at + 2]];
      for (let row = first; row < first + rows; row++) {
        this.startsByRow[row] ??= [];
        this.startsByRow[row].push(at);
      }
    }
  }

  private endColumn(start: number): number {
    return this.mesh[start + 1] + this.mesh[start + 3];
  }

  centreOf({ row, col }: PixelAddress): LatLon | undefined {
    const start = this.startsByRow[row]?.find(
      (at) => col >= this.mesh[at + 1] && col < this.endColumn(at),
    );
    if (start === undefined) return undefined;
    const block = blockAt(this.mesh, start);

    const across = (col + 0.5 - block.col) / block.cols;
    return toLatLon(pointInBlock(block.corners, across, (row + 0.5 - block.row) / block.rows));
  }

  /** For a pixel that may lie beyond an edge. */
  centreNear({ row, col }: PixelAddress): LatLon | undefined {
    const line = Math.max(0, Math.min(this.startsByRow.length - 1, Math.floor(row)));
    const last = Math.max(
      ...(this.startsByRow[line] ?? []).map((start) => this.endColumn(start) - 1),
    );
    return this.centreOf({ row: line, col: Math.max(0, Math.min(last, Math.floor(col))) });
  }

  footprint(): Footprint | undefined {
    return footprintOf([...blocksOf(this.mesh)].flatMap((block) => block.corners));
  }
}

/** The narrowest span of longitude, and the span of latitude, that hold the points. */
export function footprintOf(points: Vector[]): Footprint | undefined {
  if (points.length === 0) return undefined;
  const places = points.map(toLatLon);
  const lats = Float64Array.from(places, ({ lat }) => lat).sort();
  const lons = Float64Array.from(places, ({ lon }) => lon).sort();
  let [west, east] = [lons[0], lons[lons.length - 1]];
  for (let at = 1; at < lons.length; at++) {
    if (lons[at - 1] + 360 - lons[at] < east - west) [west, east] = [lons[at], lons[at - 1] + 360];
  }
  if (east - west > 350) [west, east] = [-180, 180];
  const sum = points.reduce((total, point) => addScaled(total, point, 1));
  const centre =
    length(sum) > 0 ? toLatLon(sum) : { lat: 0, lon: wrapLongitude((west + east) / 2) };
  const middle = toVector(centre.lat, centre.lon);
  const radiusKm = points.reduce(
    (furthest, point) => Math.max(furthest, distanceKm(middle, point)),
    0,
  );
  return { centre, radiusKm, west, east, south: lats[0], north: lats[lats.length - 1] };
}
