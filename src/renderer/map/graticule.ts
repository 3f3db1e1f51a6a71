import { range } from 'd3-array';
import type { Feature, FeatureCollection } from 'geojson';
import type { Map as MapLibre } from 'maplibre-gl';
import { degreeLabel } from '../../shared/model/format';
import { wrapLongitude } from '../../shared/model/sphere';
import { toCollection, toFeature } from './basemap';
import { LAT_LIMIT_DEG } from './camera';

const STEPS_DEG = [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30];
const MOST_LINES = 9;

const LABEL_INSET_PX = 4;
/** A label any nearer to an edge would be cut, and read as another number. */
const CLEARANCE_PX = { left: 64, right: 30, top: 10, bottom: 26 };

/** Round values within a span, at the finest step that gives few enough of them. */
function linesWithin(from: number, to: number): number[] {
  const step = STEPS_DEG.find((size) => (to - from) / size <= MOST_LINES) ?? 30;
  return range(Math.ceil(from / step), Math.floor(to / step) + 1).map((count) => count * step);
}

/** Lines and labels for the part of the Earth that is in view. */
export function graticule(map: MapLibre, isGlobe: boolean): FeatureCollection {
  const bounds = map.getBounds();
  const west = bounds.getWest();
  const east = Math.min(bounds.getEast(), west + 359.99);
  const south = Math.max(bounds.getSouth(), -LAT_LIMIT_DEG);
  const north = Math.min(bounds.getNorth(), LAT_LIMIT_DEG);
  if (south >= north) return toCollection([]);
  const lons = linesWithin(west, east);
  const lats = linesWithin(south, north);

  // On a flat map labels sit along its edges; a globe has none, so they cross at the centre.
  const edge = isGlobe
    ? map.getCenter()
    : map.unproject([LABEL_INSET_PX, map.getContainer().clientHeight - LABEL_INSET_PX]);
  const text = (lon: number, lat: number, properties: object): Feature =>
    toFeature({ type: 'Point', coordinates: [wrapLongitude(lon), lat] }, properties);
  const line = (...coordinates: number[][]): Feature =>
    toFeature({ type: 'LineString', coordinates });

  const { clientWidth, clientHeight } = map.getContainer();
  const labelLat = Math.max(south, Math.min(north, edge.lat));
  const wholeLons = lons.filter((lon) => {
    const { x } = map.project([lon, labelLat]);
    return x >= CLEARANCE_PX.left && x <= clientWidth - CLEARANCE_PX.right;
  });
  const wholeLats = lats.filter((lat) => {
    const { y } = map.project([edge.lng, lat]);
    return y >= CLEARANCE_PX.top && y <= clientHeight - CLEARANCE_PX.bottom;
  });

  return toCollection([
    ...lons.map((lon) =>
      line([wrapLongitude(lon), -LAT_LIMIT_DEG], [wrapLongitude(lon), LAT_LIMIT_DEG]),
    ),
    ...lats.map((lat) => line([-180, lat], [180, lat])),
    ...wholeLons.map((lon) =>
      text(lon, labelLat, {
        label: degreeLabel(wrapLongitude(lon), 'EW'),
        anchor: 'bottom',
      }),
    ),
    ...wholeLats.map((lat) =>
      text(edge.lng, lat, { label: degreeLabel(lat, 'NS'), anchor: 'left' }),
    ),
  ]);
}
