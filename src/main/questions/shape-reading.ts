/** A field inside a region or along a line. */
import { least, mean, tickStep } from 'd3-array';
import type { Shape, ShapeReading } from '../../shared/api/shapes';
import type { PixelAddress } from '../../shared/mesh/surface';
import { InputError } from '../../shared/model/errors';
import { jsonNumber } from '../../shared/model/format';
import { distanceKm } from '../../shared/model/sphere';
import { binEdge, binValues } from '../analysis/bins';
import { summarise } from '../analysis/statistics';
import { outlineOf, shapePixels } from '../collocation/shape-pixels';
import type { Run } from '../fields/run';
import { fieldInfo } from './result-summary';

const BARS = 40;

function histogramOf(sorted: Float32Array): ShapeReading['histogram'] {
  const width = tickStep(sorted[0], sorted[sorted.length - 1], BARS) || 1;
  return binValues(sorted, sorted, width).map(([bin, { length }]) => ({
    from: binEdge(bin, width),
    to: binEdge(bin + 1, width),
    count: length,
  }));
}

function profileOf(
  { granule, scene }: Run,
  shape: Shape,
  pixels: number[],
  values: Float32Array,
): ShapeReading['profile'] {
  if (shape.kind === 'region') return [];
  const [index, quality] = [granule.index(), scene.values('quality')];
  const placed = pixels.filter((pixel) => !Number.isNaN(index.placeOf(pixel)[0]));
  // From the start and not pixel by pixel, whose zigzag would add up to too much.
  return placed.map((pixel) => ({
    row: Math.floor(pixel / scene.cols),
    col: pixel % scene.cols,
    km: Number(distanceKm(index.placeOf(placed[0]), index.placeOf(pixel)).toFixed(2)),
    value: jsonNumber(values[pixel]),
    quality: quality[pixel],
  }));
}

function middleOf(pixels: number[], cols: number): PixelAddress {
  const [row, col] = [
    mean(pixels, (pixel) => Math.floor(pixel / cols)),
    mean(pixels, (pixel) => pixel % cols),
  ] as number[];
  const nearest = least(
    pixels,
    (pixel) => (Math.floor(pixel / cols) - row) ** 2 + ((pixel % cols) - col) ** 2,
  ) as number;
  return { row: Math.floor(nearest / cols), col: nearest % cols };
}

/** A composite has no numbers, so its red or 11 µm band stands in. */
export function readShape(run: Run, shape: Shape, name: string, minQuality: number): ShapeReading {
  const { rows, cols } = run.scene;
  const raster = { index: run.granule.index(), rows, cols };
  const pixels = shapePixels(shape, raster);
  if (pixels.length === 0) throw new InputError(`the ${shape.kind} covers no pixel of the swath`);
  const field = run.field({ rgb_night: 'bt11', rgb_true: 'red_reflectance' }[name] ?? name);
  const [values, quality] = [field.values(), run.scene.values('quality')];
  const used = Float32Array.from(
    pixels.filter((pixel) => quality[pixel] >= minQuality && Number.isFinite(values[pixel])),
    (pixel) => values[pixel],
  );
  const statistics = summarise(used.sort());
  const caveats = run.caveats();
  return {
    field: fieldInfo(field),
    outline: outlineOf(shape, raster),
    middle: middleOf(pixels, cols),
    statistics: {
      pixels: pixels.length,
      min_quality: minQuality,
      ...statistics,
      min: jsonNumber(used.at(0)),
      max: jsonNumber(used.at(-1)),
    },
    histogram: histogramOf(used),
    profile: profileOf(run, shape, pixels, values),
    ...caveats,
    assumptions: [...new Set([...caveats.assumptions, ...run.notesOn([field.name])])],
  };
}
