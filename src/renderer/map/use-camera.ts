import type { Map as MapLibre } from 'maplibre-gl';
import { type Ref, useEffect, useEffectEvent, useImperativeHandle, useRef } from 'react';
import type { Footprint } from '../../shared/mesh/locate';
import type { Projection } from '../../shared/mesh/surface';
import type { LatLon } from '../../shared/sphere';
import { bringIntoView, fitFootprint, nearestCopy } from './camera';
import type { ViewControls } from './view';

interface Options {
  projection: Projection;
  footprint?: Footprint;
  selected?: LatLon;
  controls: Ref<ViewControls>;
}

/** Keeps the whole swath in view as panes resize, until the user moves the map. */
export function useCamera(
  map: MapLibre | undefined,
  { projection, footprint, selected, controls }: Options,
): void {
  const moved = useRef(false);
  const fittedExtent = useRef('');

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

  useImperativeHandle(controls, () => ({ fit: fitAll, zoom }));

  // A new companion brings a new mesh of the same swath, which must not move the view.
  const extent = JSON.stringify(footprint);
  useEffect(() => {
    if (!map || !extent || fittedExtent.current === extent) return;
    fittedExtent.current = extent;
    fitAll();
  });

  const onResize = useEffectEvent((): void => {
    if (!moved.current) fitAll();
  });
  useEffect(() => {
    const subscriptions = [
      map?.on('resize', onResize),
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
}
