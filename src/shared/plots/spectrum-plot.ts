import * as Plot from '@observablehq/plot';
import type { BandReading } from '../api';

const COLOUR = '#2f86d1';

/** Brightness temperature against wavelength. The line only guides the eye between bands. */
export function drawSpectrum(bands: BandReading[], width: number): Element {
  const position = { x: 'wavelength_um', y: 'temperature' };
  return Plot.plot({
    width,
    height: 125,
    marginLeft: 44,
    marginBottom: 30,
    ariaLabel: 'Brightness temperature against wavelength',
    style: { fontSize: '11px', fontFamily: 'inherit' },
    x: { label: 'Wavelength (µm)', labelAnchor: 'center', labelArrow: 'none', nice: true },
    y: { label: 'K', labelArrow: 'none', grid: true, nice: true, ticks: 4 },
    marks: [
      Plot.line(bands, { ...position, stroke: COLOUR, strokeOpacity: 0.35 }),
      Plot.dot(bands, { ...position, fill: COLOUR, title: 'band' }),
    ],
  });
}
