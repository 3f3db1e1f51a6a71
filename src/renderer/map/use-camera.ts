import type { Map as MapLibre } from 'maplibre-gl';
import { useEffect, useEffectEvent, useImperativeHandle, useRef } from 'react';
import type { Region } from '../../shared/api/figures';
import { type Footprint, footprintOf, type MeshLocator } from '../../shared/mesh/locate';
import type { Projection } from '../../shared/mesh/surface';
import { type LatLon, toVector } from '../../shared/model/sphere';
import { type Cursor, viewControls } from '../view/view-controls';
import { useView } from '../view/view-state';
import { bringIntoView, fitFootprint, isInView, nearestCopy, placeAt } from './camera';
import { nextShownFrame } from './software-frames';
import { type Geometry, pixelsAtPlace } from './use-geometry';
import type { ViewProps } from './view';

const AFTER_CLICK_MS = 1500;

interface Options {
  projection: Projection;
  footprint?: Footprint;
  /** While it stays the same, a new footprint is only a better one of the same swath. */
  placement?: number;
  selected?: LatLon;
  locator?: MeshLocator;
  geometry?: Geometry;
  onMoved: ViewProps['onMoved'];
  /** Whatever `onMoved` looks for; when it changes, the view is reported again. */
  watched: unknown;
}

/** Keeps the whole swath in view as panes resize, until the user moves the map. */
export function useCamera(
  map: MapLibre | undefined,
  { projection, footprint, placement, selected, locator, geometry, onMoved, watched }: Options,
): void {
  const moved = useRef(false);
  const fitted = useRef<{ extent?: string; placement?: number }>({});

  function fitAll(): void {
    moved.current = false;
    if (map && footprint) fitFootprint(map, footprint, projection);
  }

  function zoom(steps: number): void {
    moved.current = true;
    map?.jumpTo({
      zoom: map.getZoom() + steps,
      ...(selected && { center: nearestCopy(map, selected) }),
    });
  }

  const following = useRef(false);
  function show(spots: Cursor[]): void {
    const area = footprintOf(
      spots.flatMap(({ place }) => (place ? [toVector(place.lat, place.lon)] : [])),
    );
    if (!map || !area) return;
    moved.current = true;
    following.current = true;
    fitFootprint(map, area, projection);
    following.current = false;
  }

  useImperativeHandle(viewControls, () => ({
    fit: fitAll,
    isMoved: () => moved.current,
    zoom,
    show,
    showPixels: (pixels) => show(pixels.map((pixel) => ({ place: locator?.centreNear(pixel) }))),
    camera: () => ({
      mode: projection,
      camera: map && { centre: map.getCenter().toArray(), zoom: map.getZoom() },
    }),
    pointAt([x, y]) {
      const place = map && placeAt(map, { x, y });
      return place ? [[place.lon, place.lat]] : [];
    },
    middleRow: () =>
      map &&
      geometry &&
      pixelsAtPlace(geometry, { lat: map.getCenter().lat, lon: map.getCenter().wrap().lng }).at(0)
        ?.row,
    async nextFrame() {
      if (map) await nextShownFrame(map);
    },
    region: () =>
      projection === 'mercator' ? (map?.getBounds().toArray().flat() as Region) : undefined,
  }));

  const report = useEffectEvent((): void => {
    if (map && !following.current)
      onMoved(({ place }) => place !== undefined && isInView(map, place));
  });
  useEffect(() => {
    if (watched) report();
    return map?.on('moveend', report).unsubscribe;
  }, [map, watched]);

  // A new companion brings a new mesh of the same swath, which must not move the view.
  const extent = JSON.stringify(footprint);
  useEffect(() => {
    if (!map || !extent) return;
    const last = fitted.current;
    fitted.current = { extent, placement };
    const isRefined = placement !== undefined && placement === last.placement;
    if (extent !== last.extent && !(isRefined && moved.current)) fitAll();
  });

  // A click opens the inspector, and what was clicked must not move away from the pointer.
  const click = useRef({ ms: Number.NEGATIVE_INFINITY, width: 0 });
  const onClick = useEffectEvent((): void => {
    click.current = { ms: performance.now(), width: map?.getContainer().clientWidth ?? 0 };
  });
  const onResize = useEffectEvent((): void => {
    if (!map) return;
    const width = map.getContainer().clientWidth;
    const followsClick = performance.now() - click.current.ms < AFTER_CLICK_MS;
    if (followsClick && projection === 'mercator') {
      map.panBy([(width - click.current.width) / 2, 0], { animate: false });
      click.current.width = width;
    } else if (!moved.current) fitAll();
    if (selected) bringIntoView(map, selected);
  });
  useEffect(() => {
    const subscriptions = [
      map?.on('resize', onResize),
      map?.on('click', onClick),
      ...(['dragstart', 'wheel', 'dblclick', 'touchstart', 'boxzoomend'] as const).map((type) =>
        map?.on(type, () => {
          moved.current = true;
        }),
      ),
    ];
    return () => {
      for (const subscription of subscriptions) subscription?.unsubscribe();
    };
  }, [map]);

  useEffect(() => map && selected && bringIntoView(map, selected), [map, selected]);

  // Last, and again when the swath arrives, so that nothing above moves a restored view.
  const restored = useView((state) => state.camera);
  useEffect(() => {
    if (!map || !restored || !extent) return;
    moved.current = true;
    map.jumpTo({ center: restored.centre, zoom: restored.zoom });
  }, [map, restored, extent]);
}
