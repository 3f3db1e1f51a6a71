/** The state of sea and air at every so many pixels, as means over the pixels around each. */
import { RADIANS_PER_DEGREE } from '../../../shared/model/units';
import type { Size } from '../../../shared/model/windows';
import type { Scene, WholeScene } from '../scene';
import { STEEPEST_ZENITH_DEG } from './bands';

const TIES_ACROSS = 64;
export const ASSUMED_WIND_MS = 5;

export interface TieLayout {
  /** Tie (j, i) lies on pixel (j × step, i × step); the last lie just past the swath. */
  step: number;
  rows: number;
  cols: number;
}

export interface TieState {
  sstK: number;
  secant: number;
  latDeg: number;
  windMs: number;
  /** NaN where the files give none. */
  tcwvMm: number;
}

export function tieLayout({ rows, cols }: Size): TieLayout {
  const step = Math.max(2, Math.round(cols / TIES_ACROSS));
  return { step, rows: Math.floor((rows - 1) / step) + 2, cols: Math.floor((cols - 1) / step) + 2 };
}

export function secantOf(zenithDeg: number): number {
  return zenithDeg <= STEEPEST_ZENITH_DEG
    ? 1 / Math.cos(zenithDeg * RADIANS_PER_DEGREE)
    : Number.NaN;
}

/** Each with the greatest value that counts. */
const AVERAGED = Object.entries({
  sst_reference: Number.MAX_VALUE,
  lat: Number.MAX_VALUE,
  wind_speed: Number.MAX_VALUE,
  tcwv: Number.MAX_VALUE,
  sensor_zenith: STEEPEST_ZENITH_DEG,
});

/** A sum and a count of each. */
const CELL_VALUES = 2 * AVERAGED.length;

function addToCells(scene: Scene, step: number, cells: Float64Array): void {
  const { col: left, rows, cols } = scene.window;
  for (const [field, [name, most]] of AVERAGED.entries()) {
    const values = scene.has(name) ? scene.values(name) : undefined;
    for (let row = 0; values && row < rows; row++) {
      for (let col = 0; col < cols; ) {
        const cell = Math.floor((left + col) / step);
        const at = cell * CELL_VALUES + 2 * field;
        let [sum, count] = [cells[at], cells[at + 1]];
        for (const end = Math.min(cols, (cell + 1) * step - left); col < end; col++) {
          const value = values[row * cols + col];
          if (!(value <= most && value >= -Number.MAX_VALUE)) continue;
          sum += value;
          count++;
        }
        cells[at] = sum;
        cells[at + 1] = count;
      }
    }
  }
}

/** Means, rather than the tie's own pixel, so that land or a gap there does not spoil the sea beside it. */
export class TieStates {
  /** A cell is the square of pixels between four ties. */
  private readonly cellRows: { sums: Float64Array; isSummed: Uint8Array }[] = [];

  constructor(
    private readonly whole: WholeScene,
    private readonly layout: TieLayout,
  ) {}

  /** Those of its cells from `first` to `last` are summed, and perhaps others. */
  private cellRow(down: number, first: number, last: number): Float64Array | undefined {
    const { step, rows, cols } = this.layout;
    if (down < 0 || down >= rows - 1) return undefined;
    this.cellRows[down] ??= {
      sums: new Float64Array((cols - 1) * CELL_VALUES),
      isSummed: new Uint8Array(cols - 1),
    };
    const { sums, isSummed } = this.cellRows[down];
    const [from, to] = [isSummed.indexOf(0, Math.max(0, first)), isSummed.lastIndexOf(0, last) + 1];
    if (from < 0 || from >= to) return sums;
    const window = { row: down * step, col: from * step, rows: step, cols: (to - from) * step };
    sums.fill(0, from * CELL_VALUES, to * CELL_VALUES);
    isSummed.fill(0, from, to);
    this.whole.sweep((scene) => addToCells(scene, step, sums), window);
    isSummed.fill(1, from, to);
    return sums;
  }

  /** Of the ties from `first` to `last` in one row of them. */
  along(tieRow: number, first: number, last: number): TieState[] {
    const rows = [tieRow - 1, tieRow].map((down) => this.cellRow(down, first - 1, last));
    const total = (cell: number, value: number): number =>
      (rows[0]?.[cell * CELL_VALUES + value] ?? 0) + (rows[1]?.[cell * CELL_VALUES + value] ?? 0);
    return Array.from({ length: last - first + 1 }, (_, at) => {
      const around = (value: number): number =>
        total(first + at, value) + total(first + at - 1, value);
      const [sstK, latDeg, windMs, tcwvMm, zenithDeg] = AVERAGED.map(
        (_, field) => around(2 * field) / around(2 * field + 1),
      );
      return {
        sstK,
        secant: secantOf(zenithDeg),
        latDeg,
        windMs: windMs >= 0 ? windMs : ASSUMED_WIND_MS,
        tcwvMm: tcwvMm > 0 ? tcwvMm : Number.NaN,
      };
    });
  }
}
