/** A look at the stored numbers of any file, for the window's browser. */
import type { Preview, PreviewRequest } from '../../shared/api/session';
import { FileError } from '../../shared/model/errors';
import { shortestFloat32 } from '../../shared/model/format';
import type { ReadOptions } from '../../shared/model/read-options';
import type { Dataset } from '../containers/container';
import { readStrings } from '../containers/lookup';
import { allDatasets, withContainer } from './dump';

const PREVIEW = { rows: 20, cols: 10 };
const LONGEST_TEXT = 200;

function previewOf(dataset: Dataset, wanted: number[]): Preview {
  if (dataset.readText || dataset.type === 'char') {
    const from = wanted[0] ?? 0;
    const texts = readStrings(dataset).slice(from, from + PREVIEW.rows);
    return {
      start: [from],
      row: from,
      col: 0,
      cells: texts.map((text) => [text.slice(0, LONGEST_TEXT)]),
    };
  }
  const { shape } = dataset;
  const start = shape.map((size, axis) => Math.max(0, Math.min(size - 1, wanted[axis] ?? 0)));
  // The last two dimensions make the table; a list runs down it.
  const sizes = shape.length === 1 ? [PREVIEW.rows] : [PREVIEW.rows, PREVIEW.cols];
  const count = shape.map((size, axis) =>
    Math.min(size - start[axis], sizes[axis - shape.length + sizes.length] ?? 1),
  );
  const values = [...dataset.read({ start, count })].map((value) =>
    String(
      dataset.type === 'float32' && Number.isFinite(value) ? shortestFloat32(Number(value)) : value,
    ),
  );
  const cols = shape.length > 1 ? (count.at(-1) as number) : 1;
  const [row = 0, col = 0] = start.slice(-2);
  const cells = Array.from({ length: values.length / cols || 0 }, (_, at) =>
    values.slice(at * cols, (at + 1) * cols),
  );
  return { start, row, col, cells };
}

export function previewDataset(
  { path, index, start }: PreviewRequest,
  options?: ReadOptions,
): Promise<Preview> {
  return withContainer(path, options, (container) => {
    const dataset = allDatasets(container)[index];
    if (!dataset) throw new FileError(path, `it has no variable number ${index}`);
    return previewOf(dataset, start);
  });
}
