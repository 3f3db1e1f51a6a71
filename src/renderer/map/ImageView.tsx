import { Deck, type Layer, OrthographicView, type PickingInfo } from '@deck.gl/core';
import { extent } from 'd3-array';
import {
  type ReactElement,
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { TrackSummary } from '../../shared/api/session';
import { mapStripsOf, type SwathShape } from '../../shared/mesh/strips';
import { imageSurface, type PixelAddress } from '../../shared/mesh/surface';
import { LIDAR_CLASSES } from '../../shared/model/lidar-classes';
import { useSize } from '../controls/use-size';
import { useLayerChoices, useOpacity } from '../layers/layer-state';
import { viewControls } from '../view/view-controls';
import { useView } from '../view/view-state';
import { type Dot, dotLayer, markingLayers, trackLayers } from './dot-layer';
import { swathLayers } from './swath-layer';
import { ringedPixels, type ViewProps } from './view';

const MAX_ZOOM = 7;
const MARGIN = 0.96;

interface Props extends ViewProps {
  swath: SwathShape;
}

/** `zoom` is log₂ of the screen pixels across one swath pixel. */
interface Camera {
  target: [number, number];
  zoom: number;
  /** Set by another view. */
  following?: boolean;
}

const centreOf = ({ row, col }: PixelAddress): [number, number] => [col + 0.5, row + 0.5];

function trackDots({ pixels, classes }: TrackSummary): Dot[] {
  return pixels.flatMap((pixel, record) =>
    pixel
      ? {
          position: centreOf({ row: pixel[0], col: pixel[1] }),
          colour: LIDAR_CLASSES[classes[record]].colour,
        }
      : [],
  );
}

/** The swath in scan coordinates: row 0 at the top, column 0 on the left. */
export function ImageView(props: Props): ReactElement {
  const { swath, picture, palette, tracks, selection, marked, second, markings } = props;
  const { rows, cols } = swath;
  const swipe = useLayerChoices((state) => (state.stacked ? undefined : state.swipe));
  const trackOpacity = useOpacity('track');
  const restored = useView((state) => state.camera);
  const container = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(container);
  const [deck, setDeck] = useState<Deck<OrthographicView>>();
  const [moved, setMoved] = useState<Camera>();
  const surfaces = useMemo(
    () =>
      mapStripsOf(swath).map((strip) => ({
        rows: strip,
        surface: imageSurface(strip, swath.cols),
      })),
    [swath],
  );

  const fitZoom = Math.log2(
    MARGIN * Math.min(Math.max(width, 1) / cols, Math.max(height, 1) / rows),
  );
  const camera = useMemo(
    (): Camera => moved ?? { target: [cols / 2, rows / 2], zoom: fitZoom },
    [moved, rows, cols, fitZoom],
  );
  function showPixels(pixels: PixelAddress[]): void {
    if (pixels.length === 0) return;
    const [[left, right], [top, bottom]] = [0, 1].map(
      (axis) => extent(pixels.map(centreOf), (centre) => centre[axis]) as number[],
    );
    const scale = MARGIN * Math.min(width / (right - left + 1), height / (bottom - top + 1));
    setMoved({
      target: [(left + right) / 2, (top + bottom) / 2],
      zoom: Math.min(MAX_ZOOM, Math.log2(scale)),
      following: true,
    });
  }

  useImperativeHandle(viewControls, () => ({
    fit: () => setMoved(undefined),
    isMoved: () => moved !== undefined,
    show: (spots) => showPixels(spots.flatMap(({ pixel }) => pixel ?? [])),
    showPixels,
    middleRow: () => camera.target[1],
    camera: () => ({
      mode: 'image',
      camera: { centre: [camera.target[0], camera.target[1]], zoom: camera.zoom },
    }),
    pointAt: ([x, y]) => [
      [
        camera.target[0] + (x - width / 2) / 2 ** camera.zoom,
        camera.target[1] + (y - height / 2) / 2 ** camera.zoom,
      ],
    ],
    zoom: (steps) =>
      setMoved({
        target: selection ? centreOf(selection) : camera.target,
        zoom: Math.min(MAX_ZOOM, camera.zoom + steps),
      }),
  }));

  const onPointer = useEffectEvent(({ coordinate }: PickingInfo, clicked: boolean): void => {
    const [col, row] = (coordinate ?? [-1, -1]).map(Math.floor);
    const inside = row >= 0 && row < rows && col >= 0 && col < cols;
    props.onCursor(inside ? { pixel: { row, col } } : undefined);
    if (inside && clicked) props.onSelect({ row, col });
  });

  useEffect(() => {
    const created = new Deck({
      parent: container.current,
      views: new OrthographicView({ flipY: true }),
      controller: { keyboard: false, doubleClickZoom: false },
      getCursor: ({ isDragging }) => (isDragging ? 'grabbing' : 'crosshair'),
      onViewStateChange: ({ viewState }) =>
        setMoved({ target: viewState.target, zoom: viewState.zoom } as Camera),
      onHover: (info) => onPointer(info, false),
      onClick: (info) => onPointer(info, true),
    });
    setDeck(created);
    return () => created.finalize();
  }, []);

  useEffect(() => deck?.setProps({ viewState: { ...camera, maxZoom: MAX_ZOOM } }), [deck, camera]);

  useEffect(() => {
    const rings = (id: string, pixels: PixelAddress[], colour: string, radius: number): Layer =>
      dotLayer(
        id,
        pixels.map((pixel) => ({ position: centreOf(pixel), colour })),
        radius,
        false,
      );
    const layers = [
      picture && swathLayers({ surfaces, picture, palette, selection }, second, swipe),
      markingLayers(markings),
      trackLayers(tracks.flatMap(trackDots).map((dot) => ({ ...dot, opacity: trackOpacity }))),
      rings('flagged', ringedPixels(picture), palette.flagged, 6),
      marked?.pixel && rings('marked', [marked.pixel], '#fff', 6),
      selection && rings('selection-edge', [selection], '#000', 10),
      selection && rings('selection', [selection], '#fff', 8.5),
    ];
    deck?.setProps({ layers });
  }, [
    deck,
    surfaces,
    picture,
    palette,
    selection,
    tracks,
    marked,
    second,
    swipe,
    markings,
    trackOpacity,
  ]);

  function isInView(pixel: PixelAddress): boolean {
    const [across, down] = centreOf(pixel).map(
      (at, axis) => Math.abs(at - camera.target[axis]) * 2 ** camera.zoom,
    );
    return across <= width / 2 && down <= height / 2;
  }

  const follow = useEffectEvent((pixel: PixelAddress): void => {
    if (moved && !isInView(pixel)) setMoved({ zoom: camera.zoom, target: centreOf(pixel) });
  });
  const report = useEffectEvent((): void =>
    props.onMoved(({ pixel }) => pixel !== undefined && isInView(pixel)),
  );
  useEffect(() => (camera.following ? undefined : report()), [camera]);
  useEffect(() => selection && follow(selection), [selection]);
  useEffect(
    () => restored && setMoved({ target: restored.centre, zoom: restored.zoom }),
    [restored],
  );

  return <div className="view" ref={container} style={{ background: palette.sea }} />;
}
