/** Panels, one above another, as a file that says where it came from. */
import { parseHTML } from 'linkedom';
import type { Source } from '../../../shared/api/session';
import { type Palette, paletteFor } from '../../../shared/colour/palette';
import { InputError } from '../../../shared/model/errors';
import {
  type FigureFormat,
  MOST_FIGURE_PIXELS,
  plotHeight,
} from '../../../shared/model/figure-size';
import type { PlotFrame } from '../../../shared/plots/frame';
import { caveatLines } from '../../../shared/text/caveat-lines';
import { describeProvenance } from '../../../shared/text/provenance';
import { type Page, pdfOf, pngOf } from './formats';
import {
  FONT,
  LINE_HEIGHT,
  type Markup,
  markupOf,
  svg,
  TEXT_SIZE,
  textLines,
  wellFormed,
  wrapText,
} from './markup';

export const MARGIN = 8;
const PAPER = { light: '#ffffff', dark: '#161b22' };
const INK = { light: '#1c232b', dark: '#e3e7eb' };

/** What a panel is drawn for. */
export interface Sheet {
  width: number;
  /** Pixels of an image for each of the figure's units. */
  zoom: number;
  palette: Palette;
  isAlone: boolean;
}

export interface Drawn {
  markup: Markup;
  height: number;
  /** For the figure's caption. */
  captions?: string[];
}

export type Panel = (sheet: Sheet) => Drawn;

export interface Layout {
  width: number;
  zoom: number;
  dark?: boolean;
  /** Without it, what the caption would say is in the file's metadata alone. */
  caption?: boolean;
  /** An SVG is as wide as the PNG would be, and not as on paper. */
  isInPixels?: boolean;
  /** It is part of a page that has the provenance. */
  isBare?: boolean;
}

export function plotMarkup(
  draw: (frame: PlotFrame) => Element,
  width: number,
  height: number,
): Markup {
  const { document } = parseHTML('<!doctype html><html></html>');
  const plot = draw({ width, height, document });
  for (const name of ['style', 'class', 'font-family', 'font-size']) plot.removeAttribute(name);
  return markupOf(plot);
}

export function plotPanel(draw: (frame: PlotFrame) => Element, captions: string[]): Panel {
  return ({ width, isAlone }) => {
    const height = plotHeight(width, isAlone);
    return { markup: plotMarkup(draw, width, height), height, captions };
  };
}

const letterOf = (at: number): string => `(${String.fromCharCode(97 + at)})`;

function lettered({ markup, height, captions = [] }: Drawn, at: number): Drawn {
  return {
    markup: svg`<text x="${MARGIN}" y="${LINE_HEIGHT}" font-size="13" font-weight="bold">${letterOf(at)}</text>
<g transform="translate(0 ${LINE_HEIGHT + 4})">${markup}</g>`,
    height: height + LINE_HEIGHT + 4,
    captions: captions.length > 0 ? [`${letterOf(at)} ${captions.join(' ')}`] : [],
  };
}

function paragraphs(texts: string[], width: number): Drawn {
  const lines = texts.flatMap((text) => wrapText(text, width - 2 * MARGIN));
  return { markup: svg`${textLines(lines, MARGIN, 4)}`, height: lines.length * LINE_HEIGHT + 4 };
}

export function figurePage(panels: Panel[], { provenance, caveats }: Source, layout: Layout): Page {
  const { width, zoom, dark = false } = layout;
  const isAlone = panels.length === 1;
  const drawn = panels
    .map((panel) => panel({ width, zoom, isAlone, palette: paletteFor(dark) }))
    .map((one, at) => (isAlone ? one : lettered(one, at)));
  const captions = [
    ...drawn.flatMap(({ captions = [] }) => captions),
    describeProvenance(provenance),
    ...caveatLines(caveats),
  ].filter(Boolean);
  // That the data are synthetic is said even with no caption.
  const shown = layout.caption
    ? captions
    : caveatLines({ synthetic: caveats.synthetic, warnings: [], assumptions: [] });
  let bottom = MARGIN / 2;
  const parts = [...drawn, paragraphs(shown, width)].map(({ markup, height }) => {
    bottom += height;
    return svg`<g transform="translate(0 ${bottom - height})">${markup}</g>\n`;
  });
  const height = Math.ceil(bottom + MARGIN / 2);
  const theme = dark ? 'dark' : 'light';
  const metadata = {
    Creator: `Swathscope ${provenance.version}`,
    Description: captions.join('\n'),
    Provenance: JSON.stringify(provenance),
  };
  const size = [width, height].map((units) =>
    layout.isInPixels ? Math.round(zoom * units) : units,
  );
  const about = svg`<metadata>${metadata.Provenance}</metadata>\n<desc>${metadata.Description}</desc>`;
  const page = svg`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${size[0]}" height="${size[1]}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" font-size="${TEXT_SIZE}" color="${INK[theme]}" fill="currentColor">
${!layout.isBare && about}
<rect width="${width + 1}" height="${height + 1}" fill="${PAPER[theme]}"/>
${parts}</svg>\n`;
  return { svg: wellFormed(page), width, height, metadata };
}

export async function figureFile(
  panels: Panel[],
  source: Source,
  layout: Layout,
  format: FigureFormat,
): Promise<Uint8Array> {
  const pixels = Math.round(layout.width * layout.zoom);
  if (pixels > MOST_FIGURE_PIXELS)
    throw new InputError(
      `the figure would be ${pixels} pixels wide, and the most is ${MOST_FIGURE_PIXELS}`,
    );
  const page = figurePage(panels, source, layout);
  if (format === 'svg') return new TextEncoder().encode(page.svg);
  return format === 'png' ? pngOf(page, layout.zoom) : pdfOf(page);
}
