/** Any plot as a file, under captions that say where it came from. */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { parseHTML } from 'linkedom';
import type { Provenance } from '../../shared/api/session';
import { lazy } from '../../shared/model/lazy';
import type { Coast } from '../../shared/plots/cell-map-plot';
import type { PlotFrame } from '../../shared/plots/frame';
import { describeProvenance, wrapCaptions } from '../../shared/text/provenance';
import { coastLines } from '../collocation/coast-lines';

const WIDTH = 960;
const PLOT_HEIGHT = 440;
const LINE_HEIGHT = 16;
const PNG_ZOOM = 2;
const FONT = 'Inter, sans-serif';

export type FigureFormat = 'svg' | 'png';

export interface Figure {
  draw(frame: PlotFrame): Element;
  captions: string[];
  provenance: Partial<Provenance>;
}

export function wholeCoast(): Coast {
  return coastLines().map(({ degrees }) =>
    Array.from({ length: degrees.length / 2 }, (_, at) => [degrees[2 * at], degrees[2 * at + 1]]),
  );
}

function figureSvg({ draw, captions, provenance }: Figure): string {
  // The font of the PNG lacks these two signs.
  const lines = wrapCaptions(
    [describeProvenance(provenance), ...captions].map((text) =>
      text.replaceAll('≥', 'at least').replaceAll('≤', 'at most'),
    ),
  );
  const { document } = parseHTML('<!doctype html><html></html>');

  function element(name: string, attributes: object, ...content: (Element | string)[]): Element {
    const made = document.createElementNS('http://www.w3.org/2000/svg', name);
    for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
    made.append(...content);
    return made;
  }

  const top = lines.length * LINE_HEIGHT + 8;
  const height = top + PLOT_HEIGHT;
  const plot = draw({ width: WIDTH, height: PLOT_HEIGHT, document });
  plot.setAttribute('font-family', FONT);
  plot.setAttribute('font-size', '11');
  plot.removeAttribute('style');
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width: WIDTH,
      height,
      viewBox: `0 0 ${WIDTH} ${height}`,
      'font-family': FONT,
      'font-size': 11,
      fill: 'currentColor',
      style: 'color: #1c232b; background: white',
    },
    element('metadata', {}, JSON.stringify(provenance)),
    ...lines.map((line, at) => element('text', { x: 8, y: (at + 1) * LINE_HEIGHT }, line)),
    element('g', { transform: `translate(0 ${top})` }, plot),
  ).outerHTML;
}

/** The rasteriser has no system fonts, so it gets the window's. */
const loadRasteriser = lazy(async (): Promise<Uint8Array[]> => {
  const read = (name: string): Promise<Uint8Array> =>
    readFile(createRequire(import.meta.url).resolve(name));
  await initWasm(await read('@resvg/resvg-wasm/index_bg.wasm'));
  return Promise.all(
    ['latin', 'greek'].map((subset) =>
      read(`@fontsource-variable/inter/files/inter-${subset}-wght-normal.woff2`),
    ),
  );
});

/** The font has no raised minus, as in m s⁻¹. */
function withPowersRaised(svg: string): string {
  return svg.replace(
    /⁻([¹²])(?=[^<>]*<)/g,
    (_, power) => `<tspan baseline-shift="super" font-size="8">−${power === '¹' ? 1 : 2}</tspan>`,
  );
}

export async function figureFile(figure: Figure, format: FigureFormat): Promise<Uint8Array> {
  const svg = figureSvg(figure);
  if (format === 'svg') return new TextEncoder().encode(svg);
  const fontBuffers = await loadRasteriser();
  const image = new Resvg(withPowersRaised(svg), {
    font: { fontBuffers },
    background: 'white',
    fitTo: { mode: 'zoom', value: PNG_ZOOM },
  });
  return image.render().asPng();
}
