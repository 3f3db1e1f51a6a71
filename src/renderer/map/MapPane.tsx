import './map.css';
import { type ReactElement, type ReactNode, useMemo, useRef } from 'react';

import type { PointsSummary, TrackSummary } from '../../shared/api/session';
import { paletteFor } from '../../shared/colour/palette';
import { type Footprint, footprintOf, MeshLocator } from '../../shared/mesh/locate';
import { distanceKm, toVector } from '../../shared/model/sphere';
import { isLarge } from '../../shared/model/windows';
import { useFlight } from '../campaign/campaign-state';
import { useTheme } from '../controls/theme-state';
import { openGranuleAt } from '../granules/folder-state';
import { useLayerChoices, useOpacity } from '../layers/layer-state';
import type { Picture } from '../layers/picture';
import { useLayers } from '../layers/use-layers';
import { useTrackView } from '../lidar/track-view';
import { useTrackLink } from '../lidar/use-track-link';
import { useActivity } from '../session/activity-state';
import { usePoints, useTracks } from '../session/queries';
import { useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import { DrawingSurface } from '../shapes/DrawingSurface';
import { useView } from '../view/view-state';
import { DrawingProgress } from './DrawingProgress';
import { useDataFootprint } from './data-footprint';
import { ImageView } from './ImageView';
import { Legend } from './Legend';
import { MapTools } from './MapTools';
import { MapView } from './MapView';
import { ReadOut, setCursor } from './ReadOut';
import { Swipe } from './Swipe';
import { useExtent, useGeometry } from './use-geometry';
import { useGpuRestarts } from './use-gpu-restarts';
import { useMarkings } from './use-markings';
import type { Marking, ViewProps } from './view';

/** A swath that reaches further towards a pole opens on the globe, if one side of it will do. */
const POLAR_LAT_DEG = 80;
const HEMISPHERE_KM = 10_000;
const NO_TRACKS: TrackSummary[] = [];

const NO_POINTS: PointsSummary[] = [];

function tracksFootprint(tracks: Pick<TrackSummary, 'lat' | 'lon'>[]): Footprint | undefined {
  const points = tracks.flatMap(({ lat, lon }) =>
    lat.map((one, at) => toVector(one ?? Number.NaN, lon[at] ?? Number.NaN)),
  );
  return footprintOf(points.filter(([x]) => !Number.isNaN(x)));
}

/** The review holds the cases of other granules too, which lie elsewhere. */
function isNear({ places }: Marking, footprint?: Footprint): boolean {
  if (!footprint) return places.length > 0;
  const centre = toVector(footprint.centre.lat, footprint.centre.lon);
  return places.some(
    ({ lat, lon }) => distanceKm(centre, toVector(lat, lon)) <= footprint.radiusKm + 1,
  );
}

export function MapPane({
  picture,
  second,
  children,
}: {
  picture?: Picture;
  second?: Picture;
  /** Laid over the map. */
  children?: ReactNode;
}): ReactElement {
  const session = useSession((state) => state.session);
  const opening = useActivity((state) => state.opening);
  const selection = useSelection((state) => state.selection);
  const showTrack = useOpacity('track') > 0;
  const chosenMode = useView((state) => state.viewMode);
  const palette = paletteFor(useTheme((state) => state.dark));
  const { data: tracks = NO_TRACKS, error: tracksError } = useTracks();
  const { data: points = NO_POINTS, error: pointsError } = usePoints();
  const [layers, secondLayers] = [useLayers(), useLayers('second')];
  const isStale = layers.isPlaceholderData || secondLayers.isPlaceholderData;
  const markings = useMarkings(picture);
  const frame = useRef<HTMLDivElement>(null);
  const restarts = useGpuRestarts(frame);

  const swath = session?.swath;
  const swathFootprint = useExtent().data?.footprint ?? undefined;
  const { outing } = useFlight();
  const footprint = useMemo(() => {
    if (swath) return swathFootprint;
    const sondes = outing?.sondes.map(({ lat, lon }) => ({ lat: [lat], lon: [lon] })) ?? [];
    const others = points.filter(({ campaign }) => !campaign);
    return tracksFootprint([...tracks, ...others, ...(outing?.flights ?? []), ...sondes]);
  }, [swath, swathFootprint, tracks, points, outing]);
  const isPolar =
    footprint &&
    footprint.radiusKm < HEMISPHERE_KM &&
    Math.max(footprint.north, -footprint.south) > POLAR_LAT_DEG;
  const mode = chosenMode ?? (isPolar ? 'globe' : 'mercator');
  const {
    data: geometry,
    error: geometryError,
    isLoading,
  } = useGeometry(mode === 'image' ? undefined : mode);
  const locator = useMemo(
    () => geometry && new MeshLocator(...geometry.strips.map(({ mesh }) => mesh)),
    [geometry],
  );
  const isPlaced = geometry?.missing.length === 0;
  const ofData = useDataFootprint(session?.placement, picture, isPlaced ? locator : undefined);
  const isSwiped = useLayerChoices((state) => !state.stacked);
  const hasNoPositions =
    geometry?.missing.length === 0 && geometry.strips.every(({ mesh }) => mesh.length === 0);
  const awaited = [
    isStale ? undefined : picture,
    ...(second ? [second] : []),
    ...(mode === 'image' ? [] : [geometry?.projection === mode ? geometry : undefined]),
  ];

  const link = useTrackLink(locator);
  const view: ViewProps = {
    ...link,
    onClickOffSwath(cursor) {
      link.onClickOffSwath(cursor);
      if (cursor.place && !useTrackView.getState().hovered) openGranuleAt(cursor.place);
    },
    picture,
    palette,
    tracks: showTrack ? tracks : NO_TRACKS,
    selection,
    second,
    markings,
    onCursor: (cursor) => {
      setCursor(cursor);
      link.onCursor(cursor);
    },
    onSelect: (pixel) => {
      // So that the arrow keys step from here, not through the last menu used.
      (document.activeElement as HTMLElement | null)?.blur();
      useSelection.setState({ selection: pixel });
    },
  };
  const error = layers.error ?? secondLayers.error ?? geometryError ?? tracksError ?? pointsError;
  const notice =
    picture?.blank ??
    (hasNoPositions && mode !== 'image'
      ? 'No pixel has a position. The scan image still shows the values.'
      : undefined) ??
    (swath || footprint || opening ? undefined : 'Open an L1b or L2 swath to see it here.');

  return (
    <section className="map-pane" aria-label="Swath view">
      <div className={isStale ? 'map-frame outdated' : 'map-frame'} ref={frame}>
        {mode === 'image' && swath ? (
          <ImageView key={`${swath.rows} ${swath.cols} ${restarts}`} {...view} swath={swath} />
        ) : (
          <MapView
            key={`${mode} ${restarts}`}
            {...view}
            projection={mode === 'globe' ? mode : 'mercator'}
            geometry={geometry}
            locator={locator}
            // The view moves with the first strip, in the same frame.
            footprint={isLoading || layers.isLoading ? undefined : (ofData ?? footprint)}
            points={points}
          />
        )}
        <DrawingSurface space={mode === 'image' ? 'scan' : 'map'} />
        {second && isSwiped && <Swipe />}
        <MapTools mode={mode} />
        {swath && isLarge(swath) && <DrawingProgress swath={swath} parts={awaited} />}
        {(error || notice) && (
          <p
            className={error ? 'map-notice problem' : 'map-notice'}
            role={error ? 'alert' : undefined}
          >
            {error?.message ?? notice}
          </p>
        )}
        <ReadOut picture={picture} second={second} locator={locator} isStale={isStale} />
        <Legend
          isStale={isStale}
          picture={picture}
          second={second}
          markings={markings.filter((one) =>
            mode === 'image' ? one.scan.length > 0 : isNear(one, footprint),
          )}
          palette={palette}
          tracks={view.tracks}
          points={points}
          isMap={mode !== 'image'}
        />
        {children}
      </div>
    </section>
  );
}
