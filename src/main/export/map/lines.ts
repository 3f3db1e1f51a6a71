/** Lines and areas of longitude and latitude, as the points of a picture that they cross. */
import { range } from 'd3-array';
import type { Position } from 'geojson';
import { clipPolygon, clipPolyline } from 'lineclip';
import type { Region } from '../../../shared/api/figures';
import type { Point } from '../figure/markup';
import { type Projection, regionOf } from './projection';

/** Points nearer than this to the one before add nothing. */
const LEAST_STEP = 0.35;
const TURNS_DEG = [-360, 0, 360];

export class LineDrawer {
  /** With a margin, since it was found from a sample of the picture. */
  readonly region: Region;
  private readonly frame: Region;
  private readonly longestDeg: number;

  constructor(private readonly projection: Projection) {
    const [west, south, east, north] = regionOf(projection);
    const lonMargin = Math.min(0.03 * (east - west), (360 - (east - west)) / 2);
    const latMargin = 0.03 * (north - south);
    this.region = [
      west - lonMargin,
      Math.max(-90, south - latMargin),
      east + lonMargin,
      Math.min(90, north + latMargin),
    ];
    this.frame = [0, 0, projection.width, projection.height];
    this.longestDeg = Math.min(2, (east - west) / 60);
  }

  /** Each copy of the line, a turn apart, that may reach the picture. */
  private copies(line: Position[]): Point[][] {
    const [west, south, east, north] = this.region;
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    for (const [lon, lat] of line) {
      [box[0], box[2]] = [Math.min(box[0], lon), Math.max(box[2], lon)];
      [box[1], box[3]] = [Math.min(box[1], lat), Math.max(box[3], lat)];
    }
    if (box[1] > north || box[3] < south) return [];
    return TURNS_DEG.filter((turn) => box[0] + turn < east && box[2] + turn > west).map((turn) =>
      line.map(([lon, lat]) => [lon + turn, lat]),
    );
  }

  /** A long step is divided, since it is curved in the picture. */
  private projected(line: Point[]): Point[] {
    const points: Point[] = [];
    for (const [at, [lon, lat]] of line.entries()) {
      const [lonBefore, latBefore] = line[Math.max(0, at - 1)];
      const lengthDeg = Math.hypot(lon - lonBefore, lat - latBefore);
      const steps = Math.max(1, Math.ceil(lengthDeg / this.longestDeg));
      for (const back of range(steps - 1, -1, -1)) {
        const share = back / steps;
        const [x, y] = this.projection.pointOf(
          lon + share * (lonBefore - lon),
          lat + share * (latBefore - lat),
        );
        const [lastX, lastY] = points.at(-1) ?? [Infinity, Infinity];
        if (at === line.length - 1 || Math.hypot(x - lastX, y - lastY) > LEAST_STEP)
          points.push([x, y]);
      }
    }
    return points;
  }

  /** Its longitudes must not jump at the date line. */
  line(line: Position[]): Point[][] {
    return this.copies(line)
      .flatMap((copy) => clipPolyline(copy, this.region))
      .flatMap((part) => clipPolyline(this.projected(part), this.frame));
  }

  ring(ring: Position[]): Point[][] {
    return this.copies(ring)
      .map((copy) => clipPolygon(copy, this.region))
      .filter(({ length }) => length > 2)
      .map((part) => clipPolygon(this.projected([...part, part[0]]), this.frame))
      .filter(({ length }) => length > 2);
  }
}
