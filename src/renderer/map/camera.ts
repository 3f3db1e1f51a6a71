import type { LngLat, Map as MapLibre } from 'maplibre-gl';
import type { Footprint } from '../../shared/mesh/locate';
import type { Projection } from '../../shared/mesh/surface';
import { distanceKm, type LatLon, toVector, wrapLongitude } from '../../shared/model/sphere';
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../../shared/model/units';

/** Clear of the tools that lie over the map. */
const PADDING_PX = 44;
/** Nearer to a pole than this, MapLibre draws no line and its zoom levels stop shrinking. */
export const LAT_LIMIT_DEG = 85;
const TILE_PX = 512;
/** Wide enough for a place beyond the latitude limit. */
const SAME_PLACE_KM = 600;

const withinLimit = (lat: number): number => Math.max(-LAT_LIMIT_DEG, Math.min(LAT_LIMIT_DEG, lat));

/** Beyond these, MapLibre and deck.gl each change projection, and not at the same moment. */
export const MAX_ZOOM = { mercator: 11.9, globe: 11 };

/** Zoom levels follow Mercator's scale, so a globe of one size has a lower one towards a pole. */
function zoomShift(latDeg: number): number {
  return Math.log2(Math.cos(withinLimit(latDeg) * RADIANS_PER_DEGREE));
}

/** MapLibre's own rule pushes the view away from a pole on zooming in; swaths go right over it. */
export function constrainGlobe(center: LngLat, zoom: number): { center: LngLat; zoom: number } {
  const shift = zoomShift(center.lat);
  return { center, zoom: Math.max(shift, Math.min(MAX_ZOOM.globe + shift, zoom)) };
}

function paddingOf(map: MapLibre): number {
  return Math.min(PADDING_PX, map.getContainer().clientHeight / 9);
}

/** A box of latitude and longitude says little near a pole, so the globe fits a circle instead. */
function fitGlobe(map: MapLibre, { centre, radiusKm }: Footprint): void {
  const { clientWidth, clientHeight } = map.getContainer();
  // Perspective shrinks what lies towards the limb, so the circle may be drawn larger.
  const reach = 0.85 * Math.sin(Math.min(radiusKm / EARTH_RADIUS_KM, Math.PI / 2));
  const globeRadiusPx = (Math.min(clientWidth, clientHeight) / 2 - paddingOf(map) / 2) / reach;
  const zoom = Math.log2((2 * Math.PI * globeRadiusPx) / TILE_PX) + zoomShift(centre.lat);
  map.jumpTo({ center: [centre.lon, centre.lat], zoom });
}

export function fitFootprint(map: MapLibre, footprint: Footprint, projection: Projection): void {
  if (projection === 'globe') {
    fitGlobe(map, footprint);
    return;
  }
  const { west, east, south, north } = footprint;
  map.fitBounds([west, withinLimit(south), east, withinLimit(north)], {
    padding: paddingOf(map),
    animate: false,
  });
}

/** The place as the copy of the world that is in view has it. */
export function nearestCopy(map: MapLibre, { lat, lon }: LatLon): [number, number] {
  return [wrapLongitude(lon, map.getCenter().lng), lat];
}

/** What lies behind the globe projects onto its face, so the point must lead back to the place. */
export function isInView(map: MapLibre, place: LatLon): boolean {
  const { x, y } = map.project(nearestCopy(map, place));
  const { clientWidth, clientHeight } = map.getContainer();
  if (x < 0 || y < 0 || x > clientWidth || y > clientHeight) return false;
  const { lat, lng } = map.unproject([x, y]);
  return distanceKm(toVector(lat, lng), toVector(place.lat, place.lon)) < SAME_PLACE_KM;
}

function isUnderLegend(map: MapLibre, place: LatLon): boolean {
  const { x, y } = map.project(nearestCopy(map, place));
  const { left, top } = map.getContainer().getBoundingClientRect();
  const box = document.querySelector('.legend')?.getBoundingClientRect();
  return Boolean(
    box && left + x > box.left && left + x < box.right && top + y > box.top && top + y < box.bottom,
  );
}

export function bringIntoView(map: MapLibre, place: LatLon): void {
  if (!isInView(map, place) || isUnderLegend(map, place))
    map.jumpTo({ center: nearestCopy(map, place) });
}

/** The place under a point of the screen; undefined in the space around the globe. */
export function placeAt(map: MapLibre, point: { x: number; y: number }): LatLon | undefined {
  const place = map.unproject([point.x, point.y]);
  const back = map.project(place);
  if (Math.hypot(back.x - point.x, back.y - point.y) > 1) return undefined;
  return { lat: place.lat, lon: wrapLongitude(place.lng) };
}
