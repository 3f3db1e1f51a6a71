import { useTrackLink } from '../lidar/use-track-link';
import { useGpuRestarts } from './use-gpu-restarts';
import './map.css';
import { type ReactElement, useMemo, useRef } from 'react';
import { ToggleButton, ToggleButtonGroup } from 'react-aria-components';
import type { PointsSummary, TrackSummary } from '../../shared/api';
import { type Footprint, footprintOf, MeshLocator } from '../../shared/mesh/locate';
import { toVector } from '../../shared/sphere';
import { useKeys } from '../controls/use-keys';
import { useLayers, useMesh, usePoints, useTracks } from '../state/queries';
import { update, useApp, type ViewMode } from '../state/store';
import { ImageView } from './ImageView';
import { Legend } from './Legend';
import { MapView } from './MapView';
import { paletteFor } from './palette';
import type { Picture } from './picture';
import { ReadOut, setCursor } from './ReadOut';
import type { ViewControls, ViewProps } from './view';

const VIEW_LABELS: Record<ViewMode, string> = {
  mercator: 'Map',
  globe: 'Globe',
  image: 'Scan image',
};
/** A swath that reaches further towards a pole opens on the globe, if one side of it will do. */
const POLAR_LAT_DEG = 80;
const HEMISPHERE_KM = 10_000;
const NO_TRACKS: TrackSummary[] = [];

const NO_POINTS: PointsSummary[] = [];

function tracksFootprint(tracks: (TrackSummary | PointsSummary)[]): Footprint | undefined {
  const points = tracks.flatMap(({ lat, lon }) =>
    lat.map((one, at) => toVector(one ?? Number.NaN, lon[at] ?? Number.NaN)),
  );
  return footprintOf(points.filter(([x]) => !Number.isNaN(x)));
}

export function MapPane({ picture }: { picture?: Picture }): ReactElement {
  const session = useApp((state) => state.session);
  const opening = useApp((state) => state.opening);
  const selection = useApp((state) => state.selection);
  const showTrack = useApp((state) => state.showTrack);
  const chosenMode = useApp((state) => state.viewMode);
  const palette = paletteFor(useApp((state) => state.dark));
  const { data: mesh, error: meshError } = useMesh();
  const { data: tracks = NO_TRACKS, error: tracksError } = useTracks();
  const { data: points = NO_POINTS, error: pointsError } = usePoints();
  const layersError = useLayers().error;
  const controls = useRef<ViewControls>(null);
  const frame = useRef<HTMLDivElement>(null);
  const restarts = useGpuRestarts(frame);

  const swath = session?.swath;
  const locator = useMemo(() => mesh && new MeshLocator(mesh), [mesh]);
  const swathFootprint = useMemo(() => locator?.footprint(), [locator]);
  const footprint = useMemo(
    () => (swath ? swathFootprint : tracksFootprint([...tracks, ...points])),
    [swath, swathFootprint, tracks, points],
  );
  const isPolar =
    footprint &&
    footprint.radiusKm < HEMISPHERE_KM &&
    Math.max(footprint.north, -footprint.south) > POLAR_LAT_DEG;
  const mode = chosenMode ?? (isPolar ? 'globe' : 'mercator');

  const zoomIn = (): void => controls.current?.zoom(1);
  const zoomOut = (): void => controls.current?.zoom(-1);
  const fit = (): void => controls.current?.fit();
  useKeys({ '+': zoomIn, '=': zoomIn, '-': zoomOut, f: fit });

  const link = useTrackLink(controls, locator);
  const view: ViewProps = {
    ...link,
    picture,
    palette,
    tracks: showTrack ? tracks : NO_TRACKS,
    selection,
    controls,
    onCursor: (cursor) => {
      setCursor(cursor);
      link.onCursor(cursor);
    },
    onSelect: (pixel) => {
      // So that the arrow keys step from here, not through the last menu used.
      (document.activeElement as HTMLElement | null)?.blur();
      update({ selection: pixel });
    },
  };
  const notice =
    (layersError ?? meshError ?? tracksError ?? pointsError)?.message ??
    picture?.blank ??
    (mesh?.length === 0 && mode !== 'image'
      ? 'No pixel has a position. The scan image still shows the values.'
      : undefined) ??
    (swath || footprint || opening ? undefined : 'Open an L1b or L2 swath to see it here.');

  return (
    <section className="map-pane" aria-label="Swath view">
      <div className="map-frame" ref={frame}>
        {mode === 'image' && swath ? (
          <ImageView
            key={`${swath.rows} ${swath.cols} ${restarts}`}
            {...view}
            rows={swath.rows}
            cols={swath.cols}
          />
        ) : (
          <MapView
            key={`${mode} ${restarts}`}
            {...view}
            projection={mode === 'globe' ? mode : 'mercator'}
            mesh={mesh}
            locator={locator}
            footprint={footprint}
            points={points}
          />
        )}
        <div className="map-tools row">
          <ToggleButtonGroup
            aria-label="View"
            disallowEmptySelection
            selectedKeys={[mode]}
            onSelectionChange={(keys) => update({ viewMode: [...keys][0] as ViewMode })}
          >
            {Object.entries(VIEW_LABELS).map(([id, label]) => (
              <ToggleButton key={id} id={id} isDisabled={id === 'image' && !swath}>
                {label}
              </ToggleButton>
            ))}
          </ToggleButtonGroup>
          <button type="button" aria-label="Zoom out" title="Zoom out (−)" onClick={zoomOut}>
            −
          </button>
          <button type="button" aria-label="Zoom in" title="Zoom in (+)" onClick={zoomIn}>
            +
          </button>
          <button type="button" title="Show the whole swath (F)" onClick={fit}>
            Fit
          </button>
        </div>
        {session?.synthetic && <span className="synthetic map-stamp">Synthetic</span>}
        {notice && <p className="map-notice">{notice}</p>}
        <ReadOut picture={picture} locator={locator} />
      </div>
      <Legend
        picture={picture}
        palette={palette}
        tracks={view.tracks}
        points={mode === 'image' ? NO_POINTS : points}
      />
    </section>
  );
}
