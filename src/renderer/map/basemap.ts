/** The MapLibre style: bundled Natural Earth land, and empty sources for what is drawn over it. */
import type { Feature, FeatureCollection, Geometry } from 'geojson';
import type { StyleSpecification } from 'maplibre-gl';
import fineLandUrl from 'world-atlas/land-10m.json?url';
import coarseLandUrl from 'world-atlas/land-50m.json?url';
import { landPolygons } from '../../shared/model/land';
import { lazy } from '../../shared/model/lazy';
import { type Palette, POINT_COLOUR, SONDE_COLOUR } from './palette';

/** The swath is drawn under this layer. */
export const FIRST_LAYER_OVER_SWATH = 'coast';
export const FINE_LAND_FROM_ZOOM = 6;

export function toFeature(geometry: Geometry, properties = {}): Feature {
  return { type: 'Feature', geometry, properties };
}

export function toCollection(features: Feature[]): FeatureCollection {
  return { type: 'FeatureCollection', features };
}

async function loadLand(url: string): Promise<FeatureCollection> {
  const polygons = [...landPolygons(await (await fetch(url)).json())];
  return toCollection(
    polygons.flatMap((rings) => [
      toFeature({ type: 'Polygon', coordinates: rings }),
      // Antarctica's ring is closed through the pole, which is no coast.
      toFeature({
        type: 'MultiLineString',
        coordinates: rings.map((ring) => (ring.at(-2)?.[1] === -90 ? ring.slice(0, -3) : ring)),
      }),
    ]),
  );
}

export const coarseLand = lazy(() => loadLand(coarseLandUrl));
export const fineLand = lazy(() => loadLand(fineLandUrl));

export function basemapLayers(palette: Palette): StyleSpecification['layers'] {
  return [
    { id: 'sea', type: 'background', paint: { 'background-color': palette.sea } },
    {
      id: 'land',
      type: 'fill',
      source: 'land',
      filter: ['==', '$type', 'Polygon'],
      paint: { 'fill-color': palette.land, 'fill-antialias': false },
    },
    {
      id: FIRST_LAYER_OVER_SWATH,
      type: 'line',
      source: 'land',
      filter: ['==', '$type', 'LineString'],
      paint: { 'line-color': palette.coast, 'line-width': 0.8 },
    },
    {
      id: 'graticule',
      type: 'line',
      source: 'graticule',
      paint: { 'line-color': palette.graticule, 'line-width': 0.6, 'line-opacity': 0.5 },
    },
    {
      id: 'track-edge',
      type: 'line',
      source: 'track',
      paint: { 'line-color': '#111', 'line-width': 6 },
    },
    {
      id: 'track',
      type: 'line',
      source: 'track',
      paint: { 'line-color': ['get', 'colour'], 'line-width': 4 },
    },
    {
      id: 'flight',
      type: 'line',
      source: 'flight',
      paint: {
        'line-color': palette.coast,
        'line-width': 1.5,
        'line-opacity': ['case', ['get', 'done'], 1, 0.25],
      },
    },
    {
      id: 'sondes',
      type: 'circle',
      source: 'flight',
      filter: ['has', 'name'],
      paint: {
        'circle-color': SONDE_COLOUR,
        'circle-radius': ['case', ['get', 'chosen'], 7, 5],
        'circle-opacity': ['case', ['get', 'done'], 1, 0.2],
        'circle-stroke-width': 1,
        'circle-stroke-color': palette.coast,
      },
    },
    {
      id: 'aircraft',
      type: 'circle',
      source: 'flight',
      filter: ['has', 'aircraft'],
      paint: { 'circle-color': palette.coast, 'circle-radius': 4 },
    },
    {
      id: 'points',
      type: 'circle',
      source: 'points',
      paint: {
        'circle-color': POINT_COLOUR,
        'circle-radius': 3,
        'circle-stroke-width': 0.5,
        'circle-stroke-color': '#8c2a1c',
      },
    },
    {
      id: 'rings',
      type: 'circle',
      source: 'rings',
      maxzoom: 8,
      paint: {
        'circle-opacity': 0,
        'circle-radius': 5,
        'circle-stroke-width': 1.5,
        'circle-stroke-color': palette.flagged,
      },
    },
    {
      id: 'marking-edges',
      type: 'line',
      source: 'markings',
      filter: ['!', ['get', 'thin']],
      paint: { 'line-color': '#000', 'line-width': 3.5 },
    },
    {
      id: 'markings',
      type: 'line',
      source: 'markings',
      paint: { 'line-color': ['get', 'colour'], 'line-width': ['case', ['get', 'thin'], 1, 1.5] },
    },
    {
      id: 'marking-rings',
      type: 'circle',
      source: 'markings',
      filter: ['==', '$type', 'Point'],
      paint: {
        'circle-opacity': 0,
        'circle-radius': 6,
        'circle-stroke-width': 2.5,
        'circle-stroke-color': ['get', 'colour'],
      },
    },
    {
      id: 'graticule-labels',
      type: 'symbol',
      source: 'graticule',
      filter: ['==', '$type', 'Point'],
      layout: {
        'text-field': ['get', 'label'],
        'text-anchor': ['get', 'anchor'],
        'text-size': 11,
        // With no glyph address in the style, MapLibre draws text with the page's own fonts.
        'text-font': ['Inter Variable', 'sans-serif'],
      },
      paint: { 'text-color': palette.text, 'text-halo-color': palette.sea, 'text-halo-width': 1.5 },
    },
  ];
}

export function basemapStyle(palette: Palette): StyleSpecification {
  const empty = { type: 'geojson', data: toCollection([]) } as const;
  return {
    version: 8,
    transition: { duration: 0 },
    sources: {
      land: empty,
      graticule: empty,
      flight: empty,
      markings: empty,
      track: { ...empty, tolerance: 0 },
      points: empty,
      rings: empty,
    },
    layers: basemapLayers(palette),
  };
}
