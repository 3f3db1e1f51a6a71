/** An SDR file may stack several granules, each with its own scans, times and scale factors. */
import { FileError } from '../../../shared/model/errors';
import type { Attributes, Container } from '../../containers/container';
import { findDataset, numberAttribute, textAttribute } from '../../containers/lookup';
import { SCANNERS } from '../../physics/scan-geometry';
import { TAI58_AT_1993_S, tai93ToUtcMs } from '../../physics/time';
import { readDoubles } from '../cf-time';
import { parseUtc, type RowTimes } from '../row-times';
import { SCAN_PERIOD_MS } from './bands';

const { rowsPerScan } = SCANNERS.VIIRS;

/** Real files hold these attributes on a data set; some tools write a group. */
function attributesOf(
  container: Container,
  product: string,
  suffix: string,
): Attributes | undefined {
  const name = `Data_Products/${product}/${product}_${suffix}`;
  return [...container.datasets, ...(container.groups ?? [])].find((one) => one.name === name)
    ?.attributes;
}

function scansPerGranule(container: Container, product: string): number[] {
  const scans: number[] = [];
  for (;;) {
    const attributes = attributesOf(container, product, `Gran_${scans.length}`);
    const count = attributes && numberAttribute(attributes, 'N_Number_Of_Scans');
    if (count === undefined) return scans;
    scans.push(count);
  }
}

/**
 * The granule that each row belongs to. A short granule is either padded with fill to the size of
 * the others, or followed at once by the next. `isEmptyRow` tells which where the sizes cannot.
 */
export function granuleOfRows(
  container: Container,
  product: string,
  { rows, granules }: { rows: number; granules: number },
  isEmptyRow: (row: number) => boolean,
): number[] {
  const slotRows = rows / granules;
  const even = Array.from({ length: rows }, (_, row) => Math.floor(row / slotRows));
  if (granules === 1) return even;
  const scans = scansPerGranule(container, product);
  const usedRows = (granule: number): number =>
    (scans[granule] ?? Number.POSITIVE_INFINITY) * rowsPerScan;
  const packed = scans.flatMap((count, granule) =>
    Array(Math.max(0, Math.min(rows, count * rowsPerScan))).fill(granule),
  );
  if (scans.length === granules && packed.length === rows) return packed;
  const isPadded = even.every(
    (granule, row) => row % slotRows < usedRows(granule) || isEmptyRow(row),
  );
  if (slotRows % rowsPerScan === 0 && isPadded) return even;
  if (scans.length === granules && packed.length < rows)
    return even.map((_, row) => packed[row] ?? granules - 1);
  throw new FileError(
    container.path,
    `its ${rows} rows do not fit the scans of its ${granules} granules`,
  );
}

/** Geolocation has a time for each scan; a band has only the start of its aggregate. */
export function readSdrTimes(container: Container, product: string, rows: number): RowTimes {
  const starts = findDataset(container, `All_Data/${product}_All/StartTime`);
  const all =
    starts &&
    readDoubles(starts).map((microseconds) => tai93ToUtcMs(microseconds / 1e6 - TAI58_AT_1993_S));
  const scanTimes = [all, all?.filter((time) => !Number.isNaN(time))].find(
    (times) => times?.length === rows / rowsPerScan,
  );
  const byRow = (timeOf: (scan: number) => number): Float64Array =>
    new Float64Array(rows).map((_, row) => timeOf(Math.floor(row / rowsPerScan)));
  if (scanTimes) return { rowTimes: byRow((scan) => scanTimes[scan]) };

  const aggregate = attributesOf(container, product, 'Aggr') ?? {};
  const startMs = parseUtc(
    ['Date', 'Time'].map((part) => textAttribute(aggregate, `AggregateBeginning${part}`)).join('T'),
  );
  return {
    rowTimes: byRow((scan) => startMs + scan * SCAN_PERIOD_MS),
    estimated: {
      times: "The files have no scan times; they are counted from the granule's start.",
    },
  };
}
