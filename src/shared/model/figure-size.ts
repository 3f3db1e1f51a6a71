export const FIGURE_FORMATS = ['png', 'svg', 'pdf'] as const;
export type FigureFormat = (typeof FIGURE_FORMATS)[number];

/** A figure is laid out in these units, so that its text has a known size on paper. */
export const UNITS_PER_INCH = 96;
export const MM_PER_INCH = 25.4;
export const MOST_FIGURE_PIXELS = 8000;
export const WIDTH_MM = { min: 80, max: 600 };
export const DPI = { min: 50, max: 1200 };

export const figureWidth = (widthMm: number): number => (UNITS_PER_INCH * widthMm) / MM_PER_INCH;

/** Of a plot that stands alone, or with others. */
export function plotHeight(width: number, isAlone: boolean): number {
  return Math.round(Math.max(230, (isAlone ? 0.46 : 0.34) * width));
}
