import * as Plot from '@observablehq/plot';
import type { BandReading, Probe } from '../api/session';
import { BLUE, ORANGE, type PlotFrame, plotIn } from './frame';

/** Brightness temperature against wavelength or frequency. The line only guides the eye between bands. */
export function drawSpectrum(bands: BandReading[], frame: PlotFrame): Element {
  const isMicrowave = bands[0].frequency_ghz !== null;
  const position = { x: isMicrowave ? 'frequency_ghz' : 'wavelength_um', y: 'temperature' };
  // Each polarisation has a line of its own.
  const z = ({ name }: BandReading): string => (isMicrowave ? name.slice(-1) : '');
  return plotIn(frame, {
    ariaLabel: 'Spectrum of brightness temperature',

    x: {
      label: isMicrowave ? 'Frequency (GHz)' : 'Wavelength (µm)',

      nice: true,
    },
    y: { label: 'K', grid: true, nice: true, ticks: 4 },
    marks: [
      Plot.line(bands, { ...position, z, stroke: BLUE, strokeOpacity: 0.35 }),
      Plot.dot(bands, { ...position, fill: BLUE, title: 'band' }),
    ],
  });
}

/** An interferometer's whole spectrum, with a dot for each microwindow. */
export function drawWholeSpectrum(
  { wavenumber, temperature }: NonNullable<Probe['spectrum']>,
  bands: BandReading[],
  frame: PlotFrame,
): Element {
  return plotIn(frame, {
    ariaLabel: 'Spectrum of brightness temperature',
    x: { label: 'Wavenumber (cm⁻¹)', tickFormat: 'd', tickSpacing: 50 },
    y: { label: 'K', grid: true, nice: true, ticks: 4 },
    marks: [
      Plot.line(wavenumber, { x: wavenumber, y: temperature, stroke: BLUE, strokeWidth: 0.6 }),
      Plot.dot(bands, {
        x: ({ wavelength_um }) => 1e4 / wavelength_um,
        y: 'temperature',
        fill: ORANGE,
        title: 'band',
      }),
    ],
  });
}
