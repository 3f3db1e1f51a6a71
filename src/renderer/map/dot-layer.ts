import type { Layer } from '@deck.gl/core';
import { PathLayer, ScatterplotLayer } from '@deck.gl/layers';
import { rgb } from 'd3-color';
import type { Marking } from './view';

export interface Dot {
  position: [number, number];
  colour: string;
}

function colourOf({ colour }: Pick<Dot, 'colour'>): [number, number, number] {
  const { r, g, b } = rgb(colour);
  return [r, g, b];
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
    .map(({ scan, colour }) => ({ position: scan[0], colour }));
  const line = (id: string, getWidth: number, getColor: typeof colourOf): Layer =>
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
    line('marking-edges', 3.5, () => [0, 0, 0]),
    line('markings', 1.5, colourOf),
    dotLayer('marking-rings', rings, 7, false),
  ];
}
