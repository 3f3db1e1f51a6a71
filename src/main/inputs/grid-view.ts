/** A grid dressed as a swath, so that the window can draw and inspect it when no swath is open. */
import { bisectLeft } from 'd3-array';
import { neutralField } from '../../shared/model/field-names';
import { computedField, fieldMap } from '../../shared/model/fields';
import { formatTime, isoTime } from '../../shared/model/format';
import type { Field, Grid, GridField, Swath } from '../../shared/model/products';
import { wrapLongitude } from '../../shared/model/sphere';
import { filledWindow, forEachPiece } from './walk-grid';

const MOST_CELLS = 1_500_000;

/** The grid's rows and columns that are shown. */
interface Selection {
  rows: number[];
  cols: number[];
}

function thinnedField(grid: Grid, field: GridField, { rows, cols }: Selection): Field {
  function compute(): Float32Array {
    const values = new Float32Array(rows.length * cols.length).fill(Number.NaN);
    forEachPiece(grid, field, {}, (cells, piece) => {
      const [top, bottom] = [piece.row, piece.row + piece.rows].map((row) => bisectLeft(rows, row));
      const [left, right] = [piece.col, piece.col + piece.cols].map((col) => bisectLeft(cols, col));
      for (let down = top; down < bottom; down++) {
        const start = (rows[down] - piece.row) * piece.cols - piece.col;
        for (let across = left; across < right; across++)
          values[down * cols.length + across] = cells[start + cols[across]];
      }
    });
    return values;
  }
  const { flags: _, ...info } = field;
  return computedField(info, compute, () => 'no value');
}

export function gridAsSwath(grid: Grid): Swath {
  const all = [...grid.fields.values()];
  const whole = { row: 0, col: 0, rows: grid.lat.length, cols: grid.lon.length };
  const isSmall = whole.rows * whole.cols <= MOST_CELLS;
  const window = isSmall ? whole : filledWindow(grid, grid.fields.get('sst') ?? all[0]);
  const stride = Math.ceil(Math.sqrt((window.rows * window.cols) / MOST_CELLS));
  const every = (from: number, count: number): number[] =>
    Array.from({ length: Math.ceil(count / stride) }, (_, at) => from + at * stride);
  const [rows, cols] = [every(window.row, window.rows), every(window.col, window.cols)];

  const position = (name: string, at: (index: number) => number): Field =>
    computedField(
      neutralField(name),
      () => new Float32Array(rows.length * cols.length).map((_, index) => at(index)),
      () => '',
    );
  const fields = [
    position('lat', (index) => grid.lat[rows[Math.floor(index / cols.length)]]),
    position('lon', (index) => wrapLongitude(grid.lon[cols[index % cols.length]])),
    ...all.map((field) =>
      isSmall
        ? { ...field, ...field.window(whole), name: field.name, label: field.label }
        : thinnedField(grid, field, { rows, cols }),
    ),
  ];
  const warnings = [];
  if (!isSmall) {
    const thinning = stride > 1 ? `, one cell in ${stride} each way` : '';
    warnings.push(
      `This large grid is shown from its row ${window.row}, column ${window.col}${thinning}; rows and columns here count the cells shown.`,
    );
  }
  if (grid.times.length > 1)
    warnings.push(
      `Only the first of ${grid.times.length} time steps is shown: ${formatTime(isoTime(grid.times[0]))}.`,
    );
  if (all.some(({ levels }) => levels))
    warnings.push('Fields with levels are shown at their first level.');
  return {
    ...grid,
    kind: 'swath',
    role: 'measurements',
    instrument: grid.product,
    platform: grid.product,
    rows: rows.length,
    cols: cols.length,
    rowTimes: new Float64Array(rows.length).fill(grid.times[0]),
    fields: fieldMap(fields),
    warnings,
  };
}
