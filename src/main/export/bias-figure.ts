import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { parseHTML } from 'linkedom';
import type { BiasTable } from '../../shared/api/bias';
import type { Provenance } from '../../shared/api/session';
import { lazy } from '../../shared/model/lazy';
import { drawBiasPlot } from '../../shared/plots/bias-plot';
import { describeOverall } from '../../shared/text/bias-text';
import { caveatLines } from '../../shared/text/caveat-lines';
import { describeProvenance, wrapCaptions } from '../../shared/text/provenance';

const WIDTH = 960;
const PLOT_HEIGHT = 440;
const LINE_HEIGHT = 16;
const PNG_ZOOM = 2;

export function biasSvg(table: BiasTable, provenance: Provenance): string {
  const captions = wrapCaptions([
    describeProvenance(provenance),
    describeOverall(table).replaceAll('≥', 'at least').replaceAll('≤', 'at most'),
    ...(table.note ? [table.note] : []),
    ...caveatLines(table),
  ]);

  const { document } = parseHTML('<!doctype html><html></html>');
  const height = PLOT_HEIGHT + captions.length * LINE_HEIGHT;
  const svg = drawBiasPlot(table, { width: WIDTH, height, captions, document });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('style', 'font: 11px Inter, sans-serif; color: #1c232b; background: white');
  svg.setAttribute('font-size', '11');
  svg.setAttribute('font-family', 'Inter, sans-serif');
  const metadata = document.createElement('metadata');
  metadata.textContent = JSON.stringify(provenance);
  svg.prepend(metadata);
  return svg.outerHTML;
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

export async function biasPng(table: BiasTable, provenance: Provenance): Promise<Uint8Array> {
  const fontBuffers = await loadRasteriser();
  const image = new Resvg(biasSvg(table, provenance), {
    font: { fontBuffers },
    background: 'white',
    fitTo: { mode: 'zoom', value: PNG_ZOOM },
  });
  return image.render().asPng();
}
