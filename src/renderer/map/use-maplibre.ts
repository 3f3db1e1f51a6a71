import type { Device } from '@luma.gl/core';
import 'maplibre-gl/dist/maplibre-gl.css';
import { MapLibreOverlay } from '@deck.gl/maplibre';
import type { FeatureCollection } from 'geojson';
import { type GeoJSONSource, Map as MapLibre, ScaleControl, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { type RefObject, useEffect, useState } from 'react';
import { type Palette, paletteFor } from '../../shared/colour/palette';
import type { Projection } from '../../shared/mesh/surface';
import { messageOf } from '../../shared/model/errors';
import { useOpacity } from '../layers/layer-state';
import { useActivity } from '../session/activity-state';
import { basemapLayers, basemapStyle } from './basemap';
import { constrainGlobe, MAX_ZOOM } from './camera';
import { followLand } from './coastline';
import { copySoftwareFrames } from './software-frames';

setWorkerUrl(workerUrl);

export interface MapHandles {
  map: MapLibre;
  overlay: MapLibreOverlay;
}

/** Every source starts empty. */
const FILLED_SOURCES = new WeakSet<GeoJSONSource>();

/** New data costs frames, so an empty source is not emptied again. */
export function setSourceData(map: MapLibre, name: string, data: FeatureCollection): void {
  const source = map.getSource<GeoJSONSource>(name);
  if (!source) return;
  if (data.features.length > 0) FILLED_SOURCES.add(source);
  else if (!FILLED_SOURCES.delete(source)) return;
  void source.setData(data);
}

function createMap(container: HTMLElement, projection: Projection): MapLibre {
  const map = new MapLibre({
    container,
    style: { ...basemapStyle(paletteFor(false)), projection: { type: projection } },
    maxZoom: MAX_ZOOM[projection],
    transformConstrain: projection === 'globe' ? constrainGlobe : null,
    attributionControl: false,
    // Arrow keys step the selection, and north stays up.
    keyboard: false,
    dragRotate: false,
    touchPitch: false,
    fadeDuration: 0,
  });
  map.touchZoomRotate.disableRotation();
  copySoftwareFrames(map);
  map.addControl(new ScaleControl(), 'bottom-right');
  return map;
}

/**
 * luma.gl notes the canvas's size and applies it a frame later. If MapLibre resizes in between,
 * the old size comes back and the swath is drawn off its coastline.
 */
function shareCanvasSize(map: MapLibre, device: Device): void {
  const canvas = map.getCanvas();
  map.on('resize', () => device.canvasContext?.setDrawingBufferSize(canvas.width, canvas.height));
  map.resize();
}

/** A MapLibre map with coastlines and a deck.gl overlay; undefined until it is ready. */
export function useMapLibre(
  container: RefObject<HTMLElement | null>,
  projection: Projection,
  palette: Palette,
): MapHandles | undefined {
  const [handles, setHandles] = useState<MapHandles>();

  useEffect(() => {
    let map: MapLibre;
    try {
      map = createMap(container.current as HTMLElement, projection);
    } catch (error) {
      useActivity.setState({
        error: `The map needs WebGL 2, which this browser did not give: ${messageOf(error)}`,
      });
      return undefined;
    }
    map.once('style.load', () => {
      const overlay = new MapLibreOverlay({
        interleaved: true,
        onDeviceInitialized: (device) => shareCanvasSize(map, device),
      });
      map.addControl(overlay);
      followLand(map, (land) => setSourceData(map, 'land', land));
      setHandles({ map, overlay });
    });
    return () => map.remove();
  }, [container, projection]);

  const [track, buoys] = [useOpacity('track'), useOpacity('buoys')];
  const [flight, graticule] = [useOpacity('flight'), useOpacity('graticule')];
  useEffect(() => {
    for (const { id, paint } of basemapLayers(palette, { track, buoys, flight, graticule })) {
      for (const [name, value] of Object.entries(paint ?? {})) {
        handles?.map.setPaintProperty(id, name as never, value as never);
      }
    }
  }, [handles, palette, track, buoys, flight, graticule]);

  return handles;
}
