import { FileError } from '../../../shared/errors';
import type { Container } from '../../containers/container';
import { findDataset, readNumbers, textAttribute } from '../../containers/lookup';
import { SCANNERS } from '../../physics/scan-geometry';
import { tai93ToUtcMs } from '../../physics/time';
import type { ModisPlatform } from './bands';

export const ROWS_PER_SCAN = SCANNERS.MODIS.rowsPerScan;
export const SCAN_PERIOD_MS = 1477.1;

/** The VALUE of one OBJECT in the ODL text of `CoreMetadata.0`. */
export function coreMetadata(container: Container, object: string): string | undefined {
  const text = textAttribute(container.attributes, 'CoreMetadata.0') ?? '';
  const start = text.search(new RegExp(`\\bOBJECT\\s*=\\s*${object}\\s`));
  if (start < 0) return undefined;
  const end = text.indexOf('END_OBJECT', start);
  return /\bVALUE\s*=\s*"?([^"\n]*)/.exec(text.slice(start, Math.max(start, end)))?.[1].trim();
}

export function readPlatform(container: Container): ModisPlatform | undefined {
  const name = coreMetadata(container, 'ASSOCIATEDPLATFORMSHORTNAME') ?? '';
  const product = coreMetadata(container, 'SHORTNAME') ?? '';
  if (/aqua|pm-?1/i.test(name)) return 'Aqua';
  if (/terra|am-?1/i.test(name)) return 'Terra';
  if (name) return undefined;
  if (product.startsWith('MYD')) return 'Aqua';
  return product.startsWith('MOD') ? 'Terra' : undefined;
}

export function scanCount(container: Container, rows: number): number {
  if (rows % ROWS_PER_SCAN === 0) return rows / ROWS_PER_SCAN;
  throw new FileError(container.path, `its ${rows} rows are not whole scans of ${ROWS_PER_SCAN}`);
}

/** Each row's time from the scans' own TAI93 times, or failing those from the granule's start. */
export function readRowTimes(
  container: Container,
  variable: string,
  rows: number,
): { rowTimes: Float64Array; assumptions: string[] } {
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
    return { rowTimes, assumptions: [] };
  }
  const date = coreMetadata(container, 'RANGEBEGINNINGDATE');
  const startMs = Date.parse(`${date}T${coreMetadata(container, 'RANGEBEGINNINGTIME')}Z`);
  return {
    rowTimes: byRow((scan) => startMs + scan * SCAN_PERIOD_MS),
    assumptions: ["The file has no scan times; they are counted from the granule's start."],
  };
}
