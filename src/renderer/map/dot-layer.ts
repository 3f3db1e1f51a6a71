import type { Layer } from '@deck.gl/core';
import { PathLayer, ScatterplotLayer } from '@deck.gl/layers';
import { rgb } from 'd3-color';
import type { Marking } from './view';

export interface Dot {
  position: [number, number];
  colour: string;
  opacity?: number;
}

type Rgba = [number, number, number, number];

function colourOf({ colour, opacity = 1 }: Omit<Dot, 'position'>): Rgba {
  const { r, g, b } = rgb(colour);
  return [r, g, b, 255 * opacity];
}

/** Discs or rings of a fixed size on screen. On a globe, those on the far side face away. */
export function dotLayer(
  id: string,
  dots: Dot[],
  radius: number,
  filled: boolean,
  onGlobe = false,
): Layer {
  return new ScatterplotLayer<Dot>({
    id,
    data: dots,
    filled,
    stroked: !filled,
    radiusUnits: 'pixels',
    lineWidthUnits: 'pixels',
    getRadius: radius,
    getLineWidth: 1.5,
    getFillColor: colourOf,
    getLineColor: colourOf,
    parameters: { depthCompare: 'always', cullMode: onGlobe ? 'back' : 'none' },
  });
}

/** Lidar records as coloured dots on a dark edge. */
export function trackLayers(dots: Dot[], onGlobe = false): Layer[] {
  const edges = dots.map((dot) => ({ ...dot, colour: '#111' }));
  return [
    dotLayer('track-edge', edges, 3, true, onGlobe),
    dotLayer('track', dots, 2, true, onGlobe),
  ];
}

/** In scan coordinates. */
export function markingLayers(markings: Marking[]): Layer[] {
  const lines = markings.filter(({ scan }) => scan.length > 1);
  const rings = markings
    .filter(({ scan }) => scan.length === 1)
    .map(({ scan, colour, opacity }) => ({ position: scan[0], colour, opacity }));
  const line = (
    id: string,
    getWidth: (line: Marking) => number,
    getColor: (line: Marking) => Rgba,
  ): Layer =>
    new PathLayer<Marking>({
      id,
      data: lines,
      getPath: ({ scan }) => scan,
      getColor,
      getWidth,
      widthUnits: 'pixels',
      parameters: { depthCompare: 'always' },
    });
  return [
    line(
      'marking-edges',
      ({ halo }) => (halo ? 0 : 4),
      (one) => colourOf({ ...one, colour: '#fff' }),
    ),
    line('markings', ({ halo }) => (halo ? 13 : 2), colourOf),
    dotLayer('marking-rings', rings, 7, false),
  ];
}
