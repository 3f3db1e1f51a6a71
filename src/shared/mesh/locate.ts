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
import { blockAt, blocksOf, FLOATS_PER_BLOCK, type Mesh, pointInBlock, rowsOf } from './mesh';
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

/** Where in a mesh the blocks of each row start. Blocks are unpacked only when asked for. */
const ROW_INDEXES = new WeakMap<Mesh, Map<number, number[]>>();

function startsInRow(mesh: Mesh, row: number): number[] {
  let index = ROW_INDEXES.get(mesh);
  if (!index) {
    index = new Map();
    for (let at = 0; at < mesh.length; at += FLOATS_PER_BLOCK) {
      for (let line = mesh[at]; line < mesh[at] + mesh[at + 2]; line++) {
        if (!index.has(line)) index.set(line, []);
        index.get(line)?.push(at);
      }
    }
    ROW_INDEXES.set(mesh, index);
  }
  return index.get(row) ?? [];
}

/** Answers where pixels are, from the mesh alone: a whole one, or those of strips in their order. */
export class MeshLocator {
  private readonly meshes: Mesh[];

  constructor(...meshes: Mesh[]) {
    this.meshes = meshes.filter((mesh) => mesh.length > 0);
  }

  private rowOf(row: number): { mesh: Mesh; starts: number[] } | undefined {
    const mesh = this.meshes.find((one) => startsInRow(one, row).length > 0);
    return mesh && { mesh, starts: startsInRow(mesh, row) };
  }

  centreOf({ row, col }: PixelAddress): LatLon | undefined {
    const found = this.rowOf(row);
    if (!found) return undefined;
    const { mesh, starts } = found;
    const start = starts.find((at) => col >= mesh[at + 1] && col < mesh[at + 1] + mesh[at + 3]);
    if (start === undefined) return undefined;
    const block = blockAt(mesh, start);
    const across = (col + 0.5 - block.col) / block.cols;
    return toLatLon(pointInBlock(block.corners, across, (row + 0.5 - block.row) / block.rows));
  }

  /** For a pixel that may lie beyond an edge. */
  centreNear({ row, col }: PixelAddress): LatLon | undefined {
    const lastMesh = this.meshes.at(-1);
    if (!lastMesh) return undefined;
    const line = Math.max(0, Math.min(rowsOf(lastMesh)[1] - 1, Math.floor(row)));
    const { mesh = lastMesh, starts = [] } = this.rowOf(line) ?? {};
    const last = Math.max(...starts.map((at) => mesh[at + 1] + mesh[at + 3] - 1));
    return this.centreOf({ row: line, col: Math.max(0, Math.min(last, Math.floor(col))) });
  }

  footprint(): Footprint | undefined {
    const corners: Vector[] = [];
    for (const mesh of this.meshes)
      for (const block of blocksOf(mesh)) corners.push(...block.corners);
    return footprintOf(corners);
  }
}

/** The narrowest span of longitude, and the span of latitude, that hold the points. */
export function footprintOf(points: Vector[]): Footprint | undefined {
  if (points.length === 0) return undefined;
  const lons = new Float64Array(points.length);
  let [south, north] = [90, -90];
  points.forEach((point, at) => {
    const { lat, lon } = toLatLon(point);
    lons[at] = lon;
    south = Math.min(south, lat);
    north = Math.max(north, lat);
  });
  lons.sort();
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
  return { centre, radiusKm, west, east, south, north };
}
