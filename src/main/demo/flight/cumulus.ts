/** Half-ellipsoid clouds placed at random, and rays cast through them. */
import { range } from 'd3-array';
import { randomLcg, randomPoisson } from 'd3-random';
import { hasCumulus, type Point } from './world';

/** What a review of the flight should find. */
const CUMULUS = { fraction: 0.1, aspect: 1, widthKm: 0.35 };

const RADIUS_KM = CUMULUS.widthKm / 2;
const HEIGHT_KM = CUMULUS.aspect * CUMULUS.widthKm;
const PER_KM2 = -Math.log(1 - CUMULUS.fraction) / (Math.PI * RADIUS_KM ** 2);
const FOOTPRINT_RADIUS_KM = 1;
const RAYS = 60;

/** How far a line of sight moves east and north for each kilometre that it rises. */
export type Slant = Point;

function hits(cloud: Point, atBase: Point, slant: Slant): boolean {
  // In units that make the cloud the upper half of a unit ball.
  const [x, y] = [
    (atBase.eastKm - cloud.eastKm) / RADIUS_KM,
    (atBase.northKm - cloud.northKm) / RADIUS_KM,
  ];
  const [dx, dy] = [
    (slant.eastKm * HEIGHT_KM) / RADIUS_KM,
    (slant.northKm * HEIGHT_KM) / RADIUS_KM,
  ];
  const nearest = Math.max(0, -(x * dx + y * dy) / (dx * dx + dy * dy + 1));
  return (x + nearest * dx) ** 2 + (y + nearest * dy) ** 2 + nearest ** 2 < 1;
}

/** Returns a function that gives the share of a footprint's rays that meet a cloud. The clouds stay where they are. */
export function cloudCaster(): (footprint: Point, slant: Slant, baseKm: number) => number {
  const random = randomLcg(0.2007);
  const count = randomPoisson.source(random)(PER_KM2);
  const squares = new Map<string, Point[]>();

  function cloudsIn(east: number, north: number): Point[] {
    const key = `${east} ${north}`;
    const clouds =
      squares.get(key) ??
      range(count())
        .map(() => ({ eastKm: east + random(), northKm: north + random() }))
        .filter(hasCumulus);
    squares.set(key, clouds);
    return clouds;
  }

  return (footprint, slant, baseKm) => {
    const [east, north] = [
      footprint.eastKm + baseKm * slant.eastKm,
      footprint.northKm + baseKm * slant.northKm,
    ];
    const near = range(-2, 3).flatMap((across) =>
      range(-2, 3).flatMap((up) => cloudsIn(Math.floor(east) + across, Math.floor(north) + up)),
    );
    const blocked = range(RAYS).filter(() => {
      const [km, angle] = [FOOTPRINT_RADIUS_KM * Math.sqrt(random()), 2 * Math.PI * random()];
      const atBase = { eastKm: east + km * Math.cos(angle), northKm: north + km * Math.sin(angle) };
      return near.some((cloud) => hits(cloud, atBase, slant));
    });
    return blocked.length / RAYS;
  };
}
