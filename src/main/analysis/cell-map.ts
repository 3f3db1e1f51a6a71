/** Means in cells of latitude and longitude, as fine as a small map can show. */
import type { CellMap } from '../../shared/api/cell-map';

const MOST_CELLS = 3000;

export interface PlacedSum {
  lat: number;
  lon: number;
  count: number;
  sum: number;
}

function inCells(samples: PlacedSum[], stepDeg: number): CellMap['cells'] {
  const cells = new Map<number, PlacedSum>();
  for (const { lat, lon, count, sum } of samples) {
    if (Number.isNaN(lat + lon)) continue;
    const [row, col] = [Math.floor(Math.min(lat, 89.999) / stepDeg), Math.floor(lon / stepDeg)];
    const key = row * 2 ** 15 + col;
    const cell = cells.get(key) ?? { lat: row * stepDeg, lon: col * stepDeg, count: 0, sum: 0 };
    cells.set(key, cell);
    cell.count += count;
    cell.sum += sum;
  }
  return [...cells]
    .sort(([a], [b]) => a - b)
    .map(([, { lat, lon, count, sum }]) => ({
      lat,
      lon,
      count: Math.round(count),
      mean: sum / count,
    }));
}

/** `stepsDeg` rise, and each is a whole multiple of the first. */
export function cellMapOf(
  samples: PlacedSum[],
  stepsDeg: number[],
  mostCells = MOST_CELLS,
): CellMap {
  const [step, ...coarser] = stepsDeg;
  const cells = inCells(samples, step);
  if (cells.length <= mostCells || coarser.length === 0) return { step, cells };
  // Doubling the step leaves at least a quarter of the cells.
  const possible = coarser.filter(
    (one, at) => cells.length * (step / one) ** 2 <= mostCells || at === coarser.length - 1,
  );
  return cellMapOf(samples, possible, mostCells);
}
