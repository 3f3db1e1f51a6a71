/** The view of a conical scanner, from its pixels' positions alone. */
import {
  addScaled,
  cross,
  distanceKm,
  dot,
  normalise,
  scale,
  subtract,
  type Vector,
  vectorAt,
} from '../../shared/model/sphere';
import {
  EARTH_RADIUS_KM,
  GEOSTATIONARY_RADIUS_KM,
  RADIANS_PER_DEGREE,
} from '../../shared/model/units';

const GEOSTATIONARY_RADIUS = GEOSTATIONARY_RADIUS_KM / EARTH_RADIUS_KM;
/** From TMI's lowest orbit to AMSR's, with room to spare. */
const SCAN_RADIUS_KM = [300, 1200];
/** Over a shorter arc, the rounding of positions moves the centre too far. */
const SHORTEST_CHORD_KM = 200;

/** The point under the satellite for each scan: the centre of its arc. NaN where it is no such arc. */
export function scanCentres(vectors: Float32Array, rows: number, cols: number): Vector[] {
  return Array.from({ length: rows }, (_, row): Vector => {
    const places = Array.from({ length: cols }, (_, col) =>
      vectorAt(vectors, row * cols + col),
    ).filter(([x]) => !Number.isNaN(x));
    const unknown: Vector = [Number.NaN, Number.NaN, Number.NaN];
    if (places.length < 3) return unknown;
    const [first, middle, last] = [0, places.length >> 1, places.length - 1].map(
      (at) => places[at],
    );
    const normal = normalise(cross(subtract(middle, first), subtract(last, first)));
    const centre = scale(normal, Math.sign(dot(normal, middle)));
    const radiusKm = distanceKm(centre, middle);
    const isArc = radiusKm > SCAN_RADIUS_KM[0] && radiusKm < SCAN_RADIUS_KM[1];
    return isArc && distanceKm(first, last) > SHORTEST_CHORD_KM ? centre : unknown;
  });
}

/** Where a flat sea at `place` sends the line of sight of a satellite that is over `centre`. */
export function mirrorDirection(place: Vector, centre: Vector, incidenceDeg: number): Vector {
  const away = normalise(subtract(scale(place, dot(place, centre)), centre));
  const incidence = incidenceDeg * RADIANS_PER_DEGREE;
  return addScaled(scale(place, Math.cos(incidence)), away, Math.sin(incidence));
}

/** Where a ray from the sea meets the sphere of geostationary orbits, in Earth radii. */
export function geostationaryPoint(place: Vector, direction: Vector): Vector {
  const upward = dot(place, direction);
  return addScaled(
    place,
    direction,
    Math.sqrt(upward ** 2 + GEOSTATIONARY_RADIUS ** 2 - 1) - upward,
  );
}
