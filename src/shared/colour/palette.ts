/** The colours of the map that do not stand for a value. */
export interface Palette {
  sea: string;
  land: string;
  coast: string;
  graticule: string;
  text: string;
  /** It lies between `sea` and `land` in each channel, so that it can be drawn without hiding the land. */
  noValue: string;
  isDark: boolean;
  greyed: string;
  flagged: string;
}

const LIGHT: Palette = {
  isDark: false,
  sea: '#eaf0f5',
  land: '#cbc3ab',
  coast: '#2b3138',
  graticule: '#5b6877',
  text: '#39434e',
  noValue: '#d3dbe3',
  greyed: '#9a9ea4',
  flagged: '#ff2fd0',
};

const DARK: Palette = {
  isDark: true,
  sea: '#10171f',
  land: '#45423a',
  coast: '#e3e7eb',
  graticule: '#9aa8b8',
  text: '#c3ccd6',
  noValue: '#1f2934',
  greyed: '#666b73',
  flagged: '#ff2fd0',
};

export function paletteFor(dark: boolean): Palette {
  return dark ? DARK : LIGHT;
}

export const POINT_COLOUR = '#ff6b57';

export const SONDE_COLOUR = '#36d7e8';

export const CASE_COLOUR = '#b98aff';
export const FOOTPRINT_COLOUR = '#5b8fc7';
/** No class of the lidar's is near it. */
export const SHAPE_COLOUR = '#7a3cff';
/** Of the second kind of pixel in an overlay. */
export const SECOND_FLAG_COLOUR = '#00c46a';
