import { FileError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import { resampledField } from '../../../shared/model/fields';
import type { Field, Swath } from '../../../shared/model/products';
import type { Container } from '../../containers/container';
import { findDataset, readNumbers } from '../../containers/lookup';
import { coreMetadata } from '../../containers/odl';
import { SCANNERS } from '../../physics/scan-geometry';
import { tai93ToUtcMs } from '../../physics/time';
import { FILL } from '../packing';
import { UNKNOWN_PLATFORM } from '../reader';
import { granuleStartMs } from '../row-times';
import { storedField } from '../stored-field';
import { evenTies, type TieGrid } from '../tie-points';
import type { ModisPlatform } from './bands';

export const ROWS_PER_SCAN = SCANNERS.MODIS.rowsPerScan;
export const SCAN_PERIOD_MS = 1477.1;
/** Tie point (j, i) is pixel (5 j + 2, 5 i + 2). */
export const TIE_STEP = 5;
export const TIE_OFFSET = 2;

export function readPlatform(container: Container): ModisPlatform | undefined {
  const name = coreMetadata(container, 'ASSOCIATEDPLATFORMSHORTNAME') ?? '';
  const product = coreMetadata(container, 'SHORTNAME') ?? '';
  if (/aqua|pm-?1/i.test(name)) return 'Aqua';
  if (/terra|am-?1/i.test(name)) return 'Terra';
  if (name) return undefined;
  if (product.startsWith('MYD')) return 'Aqua';
  return product.startsWith('MOD') ? 'Terra' : undefined;
}

function scanCount(container: Container, rows: number): number {
  if (rows % ROWS_PER_SCAN === 0) return rows / ROWS_PER_SCAN;
  throw new FileError(container.path, `its ${rows} rows are not whole scans of ${ROWS_PER_SCAN}`);
}

/** Each row's time from the scans' own TAI93 times, or failing those from the granule's start. */
export function readRowTimes(
  container: Container,
  variable: string,
  rows: number,
): Pick<Swath, 'rowTimes' | 'estimated'> {
  const scans = scanCount(container, rows);
  const byRow = (timeOfScan: (scan: number) => number): Float64Array =>
    new Float64Array(rows).map((_, row) => timeOfScan(Math.floor(row / ROWS_PER_SCAN)));

  const dataset = findDataset(container, variable);
  const seconds = dataset && readNumbers(dataset);
  if (seconds?.length === scans) {
    // A missing scan has a time of zero or less.
    const rowTimes = byRow((scan) =>
      seconds[scan] > 0 ? tai93ToUtcMs(seconds[scan]) : Number.NaN,
    );
    return { rowTimes };
  }
  const startMs = granuleStartMs(container);
  return {
    rowTimes: byRow((scan) => startMs + scan * SCAN_PERIOD_MS),
    estimated: { times: "The file has no scan times; they are counted from the granule's start." },
  };
}

/** What all the files of one granule have in common. */
export function modisGranule(
  container: Container,
): Pick<Swath, 'kind' | 'family' | 'sensor' | 'instrument' | 'platform' | 'scans'> {
  return {
    kind: 'swath',
    family: 'MODIS',
    sensor: 'MODIS',
    instrument: 'MODIS',
    platform: readPlatform(container) ?? UNKNOWN_PLATFORM,
    scans: { rowsPerScan: ROWS_PER_SCAN, rowsCut: 0 },
  };
}

/** "MOD03" for Terra and "MYD03" for Aqua, given "03". */
export function productCode(container: Container, number: string): string {
  return `${readPlatform(container) === 'Aqua' ? 'MYD' : 'MOD'}${number}`;
}

/** The 5 km grid of a 1 km swath; undefined if the sizes do not fit. It has 270 or 271 columns. */
export function modisTieGrid(
  [tieRows, tieCols]: number[],
  rows: number,
  cols: number,
): TieGrid | undefined {
  const expectedCols = Math.ceil((cols - TIE_OFFSET) / TIE_STEP);
  if (tieRows * TIE_STEP !== rows || Math.abs(tieCols - expectedCols) > 1) return undefined;
  return {
    along: evenTies(tieRows, TIE_OFFSET, TIE_STEP, rows),
    across: evenTies(tieCols, TIE_OFFSET, TIE_STEP, cols),
    rowsPerScan: ROWS_PER_SCAN,
  };
}

/** The geolocation file has it as an array, and the L1b in its table of scans. */
export function readMirrorSide(
  container: Container,
  rows: number,
  cols: number,
): Field | undefined {
  const dataset = findDataset(container, 'Mirror side') ?? findDataset(container, 'Mirror Side');
  if (!dataset || dataset.shape[0] * ROWS_PER_SCAN !== rows) return undefined;
  const perScan = storedField(
    { ...neutralField('mirror_side'), nativeName: dataset.name, auxiliary: true },
    () => readNumbers(dataset),
    {
      decode: (side) => (side === 0 || side === 1 ? side : Number.NaN),
      whyMissing: () => FILL,
    },
  );
  return resampledField(perScan, rows * cols, (index) =>
    Math.floor(index / (cols * ROWS_PER_SCAN)),
  );
}
