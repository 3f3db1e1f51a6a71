import { type Map as MapLibre, type MapMouseEvent, Marker } from 'maplibre-gl';
import { type ReactElement, useEffect, useEffectEvent, useMemo, useRef } from 'react';
import type { PointsSummary } from '../../shared/api/session';
import type { Footprint, MeshLocator } from '../../shared/mesh/locate';
import type { Projection } from '../../shared/mesh/surface';
import { type LatLon, unwrapped } from '../../shared/model/sphere';
import { trackSegments } from '../../shared/plots/track-segments';
import { useLayerChoices, useOpacity } from '../layers/layer-state';
import { useMatchups } from '../matchups/matchup-state';
import { useSession } from '../session/session-state';
import type { Cursor } from '../view/view-controls';
import { FIRST_LAYER_OVER_SWATH, toCollection, toFeature } from './basemap';
import { LAT_LIMIT_DEG, nearestCopy, placeAt } from './camera';
import { trackLayers } from './dot-layer';
import { graticule } from './graticule';
import { polarDots } from './polar-dots';
import { swathLayers } from './swath-layer';
import { useCamera } from './use-camera';
import { useFlightLayer } from './use-flight-layer';
import { type Geometry, pixelsAtPlace, type SurfaceStrip } from './use-geometry';
import { setSourceData, useMapLibre } from './use-maplibre';
import { ringedPixels, type ViewProps, visiblePixel } from './view';

/** A click this near to a buoy's dot picks the buoy's pixel. */
const BUOY_RADIUS_PX = 4;
const NO_STRIPS: SurfaceStrip[] = [];

interface Props extends ViewProps {
  projection: Projection;
  geometry?: Geometry;
  locator?: MeshLocator;
  footprint?: Footprint;
  points: PointsSummary[];
}

function useRing(map: MapLibre | undefined, place: LatLon | undefined, className: string): void {
  useEffect(() => {
    if (!map || !place) return undefined;
    const element = Object.assign(document.createElement('div'), { className });
    const marker = new Marker({ element, subpixelPositioning: true })
      .setLngLat(nearestCopy(map, place))
      .addTo(map);
    return () => void marker.remove();
  }, [map, place, className]);
}

export function MapView(props: Props): ReactElement {
  const { projection, locator, footprint, picture, palette, tracks, points, selection } = props;
  const { second, markings } = props;
  const swipe = useLayerChoices((state) => (state.stacked ? undefined : state.swipe));
  const container = useRef<HTMLDivElement>(null);
  const { map, overlay } = useMapLibre(container, projection, palette) ?? {};
  const showGraticule = useOpacity('graticule') > 0;
  const found = useMatchups(true).data;
  const matchups = useOpacity('buoys') > 0 && found ? [...found.matchups, ...found.removed] : [];
  const placement = useSession((state) =>
    state.session?.swath ? state.session.placement : undefined,
  );
  const geometry = props.geometry?.projection === projection ? props.geometry : undefined;
  // Each strip brings a new locator, which must not bring the selection into view again.
  const { lat, lon } = (selection && locator?.centreOf(selection)) ?? {};
  const selected = useMemo(
    () => (selection && lat !== undefined && lon !== undefined ? { lat, lon } : undefined),
    [selection, lat, lon],
  );

  useCamera(map, {
    projection,
    footprint,
    placement,
    selected,
    locator,
    geometry,
    onMoved: props.onMoved,
    watched: tracks,
  });

  // Any change to the layers costs a frame, so neither of these is given without the other.
  const [surfaces, drawn] = geometry && picture ? [geometry.strips, picture] : [NO_STRIPS];
  useEffect(() => {
    const swath = { surfaces, picture: drawn, palette, selection };
    const polar = projection === 'globe' ? tracks.flatMap(polarDots) : [];
    const layers = [
      ...swathLayers({ beforeId: FIRST_LAYER_OVER_SWATH, ...swath }, second, swipe),
      ...(polar.length ? trackLayers(polar, true) : []),
    ];
    const show = (): void => overlay?.setProps({ layers });
    show();
    // While any source is loading, deck.gl cannot insert its layer and draws over the coast instead.
    if (!map?.isStyleLoaded()) map?.once('idle', show);
    return () => void map?.off('idle', show);
  }, [map, overlay, surfaces, drawn, palette, selection, tracks, projection, second, swipe]);

  useEffect(() => {
    const lines = tracks
      .flatMap((track) => trackSegments(track, LAT_LIMIT_DEG))
      .map(({ path, colour }) => toFeature({ type: 'LineString', coordinates: path }, { colour }));
    if (map) setSourceData(map, 'track', toCollection(lines));
  }, [map, tracks]);

  useEffect(() => {
    const files = points
      .filter(({ campaign }) => !campaign)
      .map(({ lat, lon }) =>
        toFeature({ type: 'MultiPoint', coordinates: lon.map((east, at) => [east, lat[at]]) }),
      );
    if (map) setSourceData(map, 'points', toCollection(files));
  }, [map, points]);

  useEffect(() => {
    const places = ringedPixels(picture).flatMap((pixel) => locator?.centreOf(pixel) ?? []);
    const rings = places.map(({ lat, lon }) =>
      toFeature({ type: 'Point', coordinates: [lon, lat] }),
    );
    if (map) setSourceData(map, 'rings', toCollection(rings));
  }, [map, picture, locator]);

  useEffect(() => {
    if (!map) return undefined;
    const draw = (): void =>
      setSourceData(
        map,
        'graticule',
        showGraticule ? graticule(map, projection === 'globe') : toCollection([]),
      );
    draw();
    return map.on('moveend', draw).unsubscribe;
  }, [map, projection, showGraticule]);

  useEffect(() => {
    const features = markings
      .filter(({ places }) => places.length > 0)
      .map(({ places, colour, thin = false, halo = false, opacity = 1 }) => {
        const path = unwrapped(places.map(({ lat, lon }) => [lon, lat]));
        return toFeature(
          path.length > 1
            ? { type: 'LineString', coordinates: path }
            : { type: 'Point', coordinates: path[0] },
          { colour, thin, halo, opacity },
        );
      });
    if (map) setSourceData(map, 'markings', toCollection(features));
  }, [map, markings]);

  useFlightLayer(map);
  useRing(map, selected, 'selection-ring');
  useRing(map, props.marked?.place, 'track-ring');

  const onPointer = useEffectEvent(({ target, point, type }: MapMouseEvent): void => {
    const place = type === 'mouseout' ? undefined : placeAt(target, point);
    const stack = place && geometry ? pixelsAtPlace(geometry, place) : [];
    const cursor: Cursor = { place, pixel: visiblePixel(stack, picture) };
    props.onCursor(cursor);
    if (type !== 'click') return;
    const buoy = matchups.find(
      ({ insitu_lat: lat, insitu_lon: lon }) =>
        target.project(nearestCopy(target, { lat, lon })).dist(point) <= BUOY_RADIUS_PX,
    );
    const pixel = buoy ? { row: buoy.row, col: buoy.col } : cursor.pixel;
    if (pixel) props.onSelect(pixel);
    else props.onClickOffSwath(cursor);
  });
  useEffect(() => {
    const subscriptions = (['mousemove', 'mouseout', 'click'] as const).map((type) =>
      map?.on(type, onPointer),
    );
    return () => {
      for (const subscription of subscriptions) subscription?.unsubscribe();
    };
  }, [map]);

  return <div className="view" ref={container} />;
}
