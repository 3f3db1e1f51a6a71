/** The MapLibre style: the land, and what is drawn over the swath. Every source starts empty. */
import type { Feature, FeatureCollection, Geometry } from 'geojson';
import type { StyleSpecification } from 'maplibre-gl';
import { type Palette, POINT_COLOUR, SONDE_COLOUR } from '../../shared/colour/palette';

/** The swath is drawn under this layer. */
export const FIRST_LAYER_OVER_SWATH = 'coast';

export function toFeature(geometry: Geometry, properties = {}): Feature {
  return { type: 'Feature', geometry, properties };
}

export function toCollection(features: Feature[]): FeatureCollection {
  return { type: 'FeatureCollection', features };
}

type Opacities = Record<'track' | 'buoys' | 'flight' | 'graticule', number>;

const OPAQUE: Opacities = { track: 1, buoys: 1, flight: 1, graticule: 1 };

export function basemapLayers(palette: Palette, opacity = OPAQUE): StyleSpecification['layers'] {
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
      paint: {
        'line-color': palette.graticule,
        'line-width': 0.6,
        'line-opacity': 0.5 * opacity.graticule,
      },
    },
    {
      id: 'marking-halos',
      type: 'line',
      source: 'markings',
      filter: ['get', 'halo'],
      layout: { 'line-cap': 'round' },
      paint: {
        'line-color': ['get', 'colour'],
        'line-width': 13,
        'line-opacity': ['get', 'opacity'],
      },
    },
    {
      id: 'track-edge',
      type: 'line',
      source: 'track',
      paint: { 'line-color': '#111', 'line-width': 6, 'line-opacity': opacity.track },
    },
    {
      id: 'track',
      type: 'line',
      source: 'track',
      paint: { 'line-color': ['get', 'colour'], 'line-width': 4, 'line-opacity': opacity.track },
    },
    {
      id: 'flight-edge',
      type: 'line',
      source: 'flight',
      filter: ['has', 'edge'],
      layout: { 'line-join': 'round' },
      paint: { 'line-color': palette.coast, 'line-width': 5.5, 'line-opacity': opacity.flight },
    },
    {
      id: 'flight',
      type: 'line',
      source: 'flight',
      filter: ['has', 'colour'],
      layout: { 'line-cap': 'round' },
      paint: { 'line-color': ['get', 'colour'], 'line-width': 3.5, 'line-opacity': opacity.flight },
    },
    {
      id: 'sondes',
      type: 'circle',
      source: 'moment',
      filter: ['has', 'name'],
      paint: {
        'circle-color': SONDE_COLOUR,
        'circle-radius': ['case', ['get', 'chosen'], 7, 5],
        'circle-opacity': ['case', ['get', 'done'], opacity.flight, 0.3 * opacity.flight],
        'circle-stroke-opacity': opacity.flight,
        'circle-stroke-width': 1,
        'circle-stroke-color': palette.coast,
      },
    },
    {
      id: 'aircraft',
      type: 'circle',
      source: 'moment',
      filter: ['has', 'aircraft'],
      paint: {
        'circle-color': palette.coast,
        'circle-radius': 5,
        'circle-stroke-width': 2,
        'circle-stroke-color': palette.sea,
      },
    },
    {
      id: 'points',
      type: 'circle',
      source: 'points',
      paint: {
        'circle-color': POINT_COLOUR,
        'circle-opacity': opacity.buoys,
        'circle-stroke-opacity': opacity.buoys,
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
      filter: ['!', ['any', ['get', 'thin'], ['get', 'halo']]],
      paint: { 'line-color': '#fff', 'line-width': 4, 'line-opacity': ['get', 'opacity'] },
    },
    {
      id: 'markings',
      type: 'line',
      source: 'markings',
      filter: ['!', ['get', 'halo']],
      paint: {
        'line-color': ['get', 'colour'],
        'line-width': ['case', ['get', 'thin'], 1, 2],
        'line-opacity': ['get', 'opacity'],
      },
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
        'circle-stroke-opacity': ['get', 'opacity'],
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
      paint: {
        'text-color': palette.text,
        'text-halo-color': palette.sea,
        'text-halo-width': 1.5,
        'text-opacity': opacity.graticule,
      },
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
      flight: { ...empty, tolerance: 0 },
      moment: empty,
      markings: empty,
      track: { ...empty, tolerance: 0 },
      points: empty,
      rings: empty,
    },
    layers: basemapLayers(palette),
  };
}
