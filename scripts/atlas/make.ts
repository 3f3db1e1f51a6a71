import { deflateSync } from 'node:zlib';
import { range } from 'd3-array';
import {
  COAST,
  COLDEST_C,
  INLAND,
  NO_SST,
  SST_GRID,
  SST_STEP_K,
  SURFACE_GRID,
  surfaceCell,
} from '../../src/main/collocation/atlas/layout';
import { readLand } from '../../src/main/collocation/coast-lines';
import { coastlineLandMask } from '../../src/main/collocation/land-mask';
import { readNumbers, requireDataset } from '../../src/main/containers/lookup';
import { openContainer } from '../../src/main/containers/open';
import { landPolygons } from '../../src/shared/model/land';
import { wrapLongitude } from '../../src/shared/model/sphere';

/** Coasts and gulfs that the atlas is too coarse for take the nearest sea's value, from so many cells away. */
const FILLED_CELLS = 2;
const SHORE_STEP_DEG = 0.02;

/** Each gap beside a value takes the mean of its neighbours. */
function grown(sstC: number[]): number[] {
  const { rows, cols } = SST_GRID;
  return sstC.map((value, cell) => {
    if (!Number.isNaN(value)) return value;
    const [row, col] = [Math.floor(cell / cols), cell % cols];
    const near = range(Math.max(0, row - 1), Math.min(rows, row + 2))
      .flatMap((other) => [-1, 0, 1].map((by) => sstC[other * cols + ((col + by + cols) % cols)]))
      .filter((other) => !Number.isNaN(other));
    return near.reduce((sum, other) => sum + other, 0) / near.length;
  });
}

async function monthlySst(path: string): Promise<Uint8Array> {
  const container = await openContainer(path);
  const { rows, cols, firstLatDeg, firstLonDeg } = SST_GRID;
  const [[lat], [lon]] = ['YAX_SUBSET', 'XAX_SUBSET'].map((name) =>
    readNumbers(requireDataset(container, name)),
  );
  if (lat !== firstLatDeg || lon !== firstLonDeg) throw new Error(`${path} is on another grid`);
  const months = range(12).map((month) => {
    const slab = { start: [month, 0, 0, 0], count: [1, 1, rows, cols] };
    const stored = readNumbers(requireDataset(container, 'TEMP'), slab);
    const sstC = Array.from(stored, (value) => (value > -10 ? value : Number.NaN));
    return range(FILLED_CELLS).reduce(grown, sstC);
  });
  container.close();
  return Uint8Array.from(months.flat(), (value) =>
    Number.isNaN(value) ? NO_SST : Math.round(Math.max(0, value - COLDEST_C) / SST_STEP_K),
  );
}

function surfaces(): Uint8Array {
  const { rows, cols, firstLatDeg, firstLonDeg, stepDeg } = SURFACE_GRID;
  const cells = range(rows * cols);
  const isLand = coastlineLandMask(
    Float32Array.from(cells, (cell) => firstLatDeg + stepDeg * Math.floor(cell / cols)),
    Float32Array.from(cells, (cell) => firstLonDeg + stepDeg * (cell % cols)),
  );
  const kinds = Uint8Array.from(isLand, (land) => land * INLAND);
  for (const polygon of landPolygons(readLand())) {
    for (const ring of polygon) {
      for (let at = 1; at < ring.length; at++) {
        const [[lon0, lat0], [lon1, lat1]] = [ring[at - 1], ring[at]];
        const steps = Math.ceil(Math.hypot(lon1 - lon0, lat1 - lat0) / SHORE_STEP_DEG) || 1;
        for (const share of range(steps + 1).map((step) => step / steps)) {
          const lon = wrapLongitude(lon0 + share * (lon1 - lon0));
          kinds[surfaceCell(lat0 + share * (lat1 - lat0), lon)] = COAST;
        }
      }
    }
  }
  return kinds;
}

export async function makeAtlas(path: string): Promise<Record<string, string>> {
  const packed = (bytes: Uint8Array): string => deflateSync(bytes, { level: 9 }).toString('base64');
  return {
    source:
      "SST: NOAA's World Ocean Atlas, as subset by NOAA PMEL for Ferret. Surfaces: Natural Earth, 1:10 million.",
    sst: packed(await monthlySst(path)),
    surfaces: packed(surfaces()),
  };
}
