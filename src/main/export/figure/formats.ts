/** A figure's SVG as PNG or PDF, with no browser and no system fonts. */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { UNITS_PER_INCH } from '../../../shared/model/figure-size';
import { lazy } from '../../../shared/model/lazy';
import { withMetadata } from './png';

const POINTS_PER_INCH = 72;

export interface Page {
  svg: string;
  /** In the figure's units. */
  width: number;
  height: number;
  /** By the keywords that PNG and PDF share. */
  metadata: Record<string, string>;
}

const readPackaged = (name: string): Promise<Buffer> =>
  readFile(createRequire(import.meta.url).resolve(name));

const loadFonts = lazy(() =>
  Promise.all(
    ['400Regular', '600SemiBold'].map((weight) =>
      readPackaged(`@expo-google-fonts/inter/${weight}/Inter_${weight}.ttf`),
    ),
  ),
);

const loadRasteriser = lazy(async () => {
  const library = await import('@resvg/resvg-wasm');
  await library.initWasm(await readPackaged('@resvg/resvg-wasm/index_bg.wasm'));
  return library;
});

export async function pngOf({ svg, width, metadata }: Page, zoom: number): Promise<Uint8Array> {
  const [{ Resvg }, fontBuffers] = await Promise.all([loadRasteriser(), loadFonts()]);
  const drawing = new Resvg(svg, {
    font: { fontBuffers, defaultFontFamily: 'Inter' },
    fitTo: { mode: 'width', value: Math.round(zoom * width) },
  });
  const image = drawing.render();
  try {
    return withMetadata(image.asPng(), zoom * UNITS_PER_INCH, metadata);
  } finally {
    image.free();
    drawing.free();
  }
}

export async function pdfOf({ svg, width, height, metadata }: Page): Promise<Uint8Array> {
  const [{ default: Document }, { default: drawSvg }, [regular, bold]] = await Promise.all([
    import('pdfkit'),
    import('svg-to-pdfkit'),
    loadFonts(),
  ]);
  const size = [width, height].map((units) => (units * POINTS_PER_INCH) / UNITS_PER_INCH);
  const document = new Document({ size, margin: 0, info: metadata });
  document.registerFont('regular', regular).registerFont('bold', bold);
  drawSvg(document, svg, 0, 0, {
    width: size[0],
    height: size[1],
    fontCallback: (_, isBold) => (isBold ? 'bold' : 'regular'),
    // Any other address would be read as a file.
    imageCallback: (address) => (address.startsWith('data:') ? address : ''),
    warningCallback: () => undefined,
  });
  document.end();
  return buffer(document);
}
