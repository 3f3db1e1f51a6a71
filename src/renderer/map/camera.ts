import type { Map as MapLibre } from 'maplibre-gl';
import type { Footprint } from '../../shared/mesh/locate';
import type { Projection } from '../../shared/mesh/surface';
import { distanceKm, type LatLon, toVector, wrapLongitude } from '../../shared/sphere';
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../../shared/units';

const PADDING_PX = 20;
/** MapLibre cannot centre its view nearer to a pole than this. */
const LAT_LIMIT_DEG = 85;
const TILE_PX = 512;

const withinLimit = (lat: number): number => Math.max(-LAT_LIMIT_DEG, Math.min(LAT_LIMIT_DEG, lat));

/** A box of latitude and longitude says little near a pole, so the globe fits a circle instead. */
function fitGlobe(map: MapLibre, { centre, radiusKm }: Footprint): void {
  const lat = withinLimit(centre.lat);
  const reachKm =
    radiusKm + distanceKm(toVector(lat, centre.lon), toVector(centre.lat, centre.lon));
  const { clientWidth, clientHeight } = map.getContainer();
  const reach = Math.sin(Math.min(reachKm / EARTH_RADIUS_KM, Math.PI / 2));
  const globeRadiusPx = (Math.min(clientWidth, clientHeight) / 2 - PADDING_PX) / reach;
  const worldPx = 2 * Math.PI * globeRadiusPx * Math.cos(lat * RADIANS_PER_DEGREE);
  map.jumpTo({ center: [centre.lon, lat], zoom: Math.log2(worldPx / TILE_PX) });
}

export function fitFootprint(map: MapLibre, footprint: Footprint, projection: Projection): void {
  if (projection === 'globe') {
    fitGlobe(map, footprint);
    return;
  }
  const { west, east, south, north } = footprint;
  map.fitBounds([west, withinLimit(south), east, withinLimit(north)], {
    padding: PADDING_PX,
    animate: false,
  });
}

/** The place as the copy of the world that is in view has it. */
export function nearestCopy(map: MapLibre, { lat, lon }: LatLon): [number, number] {
  return [wrapLongitude(lon, map.getCenter().lng), lat];
}

export function bringIntoView(map: MapLibre, place: LatLon): void {
  const { x, y } = map.project(nearestCopy(map, place));
  const { clientWidth, clientHeight } = map.getContainer();
  if (x < 0 || y < 0 || x > clientWidth || y > clientHeight)
    map.jumpTo({ center: nearestCopy(map, place) });
}

/** The place under a point of the screen; undefined in the space around the globe. */
export function placeAt(map: MapLibre, point: { x: number; y: number }): LatLon | undefined {
  const place = map.unproject([point.x, point.y]);
  const back = map.project(place);
  if (Math.hypot(back.x - point.x, back.y - point.y) > 1) return undefined;
  return { lat: place.lat, lon: wrapLongitude(place.lng) };
}
