/** The colours of the map that do not stand for a value. */
export interface Palette {
  sea: string;
  land: string;
  coast: string;
  graticule: string;
  text: string;
  noValue: string;
  greyed: string;
  flagged: string;
}

const LIGHT: Palette = {
  sea: '#e4ebf1',
  land: '#f3efe4',
  coast: '#2b3138',
  graticule: '#5b6877',
  text: '#39434e',
  noValue: '#ccd4dc',
  greyed: '#a4a8ad',
  flagged: '#ff2fd0',
};

const DARK: Palette = {
  sea: '#10171f',
  land: '#2a2d2e',
  coast: '#e3e7eb',
  graticule: '#9aa8b8',
  text: '#c3ccd6',
  noValue: '#222c38',
  greyed: '#565b62',
  flagged: '#ff2fd0',
};

export function paletteFor(dark: boolean): Palette {
  return dark ? DARK : LIGHT;
}

export const POINT_COLOUR = '#ff6b57';

export const SONDE_COLOUR = '#36d7e8';

export const CASE_COLOUR = '#b98aff';
export const FOOTPRINT_COLOUR = '#5b8fc7';
