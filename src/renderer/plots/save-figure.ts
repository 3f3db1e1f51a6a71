/** Any plot as SVG, PNG or CSV, each saying where it came from. */
import type { RefObject } from 'react';
import type { PlotFrame } from '../../shared/plots/frame';
import { caveatLines } from '../../shared/text/caveat-lines';
import { describeProvenance, wrapCaptions } from '../../shared/text/provenance';
import { tableCsv } from '../../shared/text/table-csv';
import { download, downloadCanvas } from '../files/download';
import { runTask } from '../session/activity-state';
import type { FindSource } from './figure-source';

export interface Saveable {
  /** Goes into the file's name. */
  name: string;
  draw(frame: PlotFrame): Element;
  /** The numbers that it is drawn from. */
  rows(): object[];
}

const SVG = 'http://www.w3.org/2000/svg';
const SIZE = { width: 960, height: 440 };
const LINE_PX = 16;
const PNG_ZOOM = 2;

function svgElement(name: string, attributes: object, ...content: (Node | string)[]): Element {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...content);
  return element;
}

function captioned(plot: Element, captions: string[], metadata: object): string {
  const lines = wrapCaptions(captions);
  const size = { width: SIZE.width, height: SIZE.height + LINE_PX * (lines.length + 1) };
  const svg = svgElement(
    'svg',
    { ...size, style: 'font: 11px Inter, sans-serif; color: #1c232b' },
    svgElement('metadata', {}, JSON.stringify(metadata)),
    svgElement('rect', { ...size, fill: 'white' }),
    plot,
    ...lines.map((line, at) =>
      svgElement('text', { x: 8, y: SIZE.height + LINE_PX * (at + 1) }, line),
    ),
  );
  return new XMLSerializer().serializeToString(svg);
}

async function rasterised(svg: string): Promise<HTMLCanvasElement> {
  const image = Object.assign(new Image(), {
    src: `data:image/svg+xml,${encodeURIComponent(svg)}`,
  });
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), {
    width: PNG_ZOOM * image.width,
    height: PNG_ZOOM * image.height,
  });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}

/** The pane's headline and the choices in its menus are part of what the plot means. */
function contextOf(figure: Element | null): string[] {
  const pane = figure?.closest('[role=tabpanel]');
  const texts = (selector: string): string[] =>
    [...(pane?.querySelectorAll(selector) ?? [])].map((element) => {
      const copy = element.cloneNode(true) as Element;
      for (const control of copy.querySelectorAll('button, summary')) control.remove();
      return copy.textContent.trim();
    });
  const choices = [...(pane?.querySelectorAll('.select') ?? [])].map(
    ({ ariaLabel, textContent }) => `${ariaLabel}: ${textContent}.`,
  );
  return [...texts('.plot-summary, .view-options > .muted, .toolbar > .muted'), choices.join(' ')];
}

export function saveActions(
  { name, draw, rows }: Saveable,
  figure: RefObject<Element | null>,
  findSource: FindSource,
): Record<string, () => Promise<void>> {
  const saveAs = (format: string) => (): Promise<void> =>
    runTask('Writing the export', async () => {
      const { provenance, caveats, file } = await findSource();
      const [context, ending] = [
        contextOf(figure.current),
        `${name.replaceAll(' ', '-')}.${format}`,
      ];
      if (format === 'csv')
        return download(tableCsv(rows(), context.join(' '), caveats, provenance), ending, file);
      const svg = captioned(
        draw(SIZE),
        [describeProvenance(provenance), ...context, ...caveatLines(caveats)],
        provenance,
      );
      return format === 'svg'
        ? download(svg, ending, file)
        : downloadCanvas(await rasterised(svg), ending, file);
    });
  return {
    'Figure (SVG)': saveAs('svg'),
    'Figure (PNG)': saveAs('png'),
    'Table (CSV)': saveAs('csv'),
  };
}
