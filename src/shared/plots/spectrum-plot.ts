import * as Plot from '@observablehq/plot';
import type { BandReading } from '../api';

const COLOUR = '#2f86d1';

/** Brightness temperature against wavelength or frequency. The line only guides the eye between bands. */
export function drawSpectrum(bands: BandReading[], width: number): Element {
  const isMicrowave = bands[0].frequency_ghz !== null;
  const position = { x: isMicrowave ? 'frequency_ghz' : 'wavelength_um', y: 'temperature' };
  // Each polarisation has a line of its own.
  const z = ({ name }: BandReading): string => (isMicrowave ? name.slice(-1) : '');
  return Plot.plot({
    width,
    height: 125,
    marginLeft: 44,
    marginBottom: 30,
    ariaLabel: 'Spectrum of brightness temperature',
    style: { fontSize: '11px', fontFamily: 'inherit' },
    x: {
      label: isMicrowave ? 'Frequency (GHz)' : 'Wavelength (µm)',
      labelAnchor: 'center',
      labelArrow: 'none',
      nice: true,
    },
    y: { label: 'K', labelArrow: 'none', grid: true, nice: true, ticks: 4 },
    marks: [
      Plot.line(bands, { ...position, z, stroke: COLOUR, strokeOpacity: 0.35 }),
      Plot.dot(bands, { ...position, fill: COLOUR, title: 'band' }),
    ],
  });
}
