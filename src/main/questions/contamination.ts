/** Granules against the lidar: their collocated pixels, and the statistics of all of them. */
import { basename } from 'node:path';
import { least } from 'd3-array';
import type { Basin, CollocationLimits, Contamination } from '../../shared/api/contamination';
import type { Caveats } from '../../shared/api/session';
import { FileError } from '../../shared/model/errors';
import { formatCount, formatNumber, isoTime, jsonNumber } from '../../shared/model/format';
import { lazy } from '../../shared/model/lazy';
import { timeAt } from '../../shared/model/products';
import { MINUTE_MS } from '../../shared/model/units';
import type { TableRow } from '../../shared/text/table-csv';
import { summariseTally } from '../analysis/contamination';
import { type LidarTally, tallyPixels, WHOLE_SCREEN } from '../analysis/lidar-tally';
import { addSums } from '../analysis/sums';
import { basinOf } from '../collocation/basins';
import { summariseColumn } from '../collocation/lidar-track';
import { mergeCaveats } from '../fields/caveats';
import type { LidarCollocation } from '../fields/companions/lidar-collocation';
import { cirrusAssumptions } from '../fields/derivations/cirrus';
import type { Run } from '../fields/run';
import { biasMatrices } from '../retrieval/cirrus-bias';
import { FAILED, PASSED } from '../screening/evaluate';
import { TESTED_SST } from '../screening/screen';
import { NO_SCREEN } from '../screening/screens';

export const MATRICES = lazy(() => ({
  standard: biasMatrices(),
  dry: biasMatrices('tropical_no_vapour'),
  saturated: biasMatrices('tropical_saturated'),
}));

const MATRIX_ASSUMPTION =
  "Relative and absolute bias are the paper's estimate: 1.5 km of cirrus at nadir in a tropical atmosphere over a 300 K sea, wherever the pixels lie.";
const EXPORTED_FIELDS = ['sensor_zenith', 'sst_reference', 'cirrus_bias', 'sst_corrected'];

/** All that one granule adds to the statistics. It is plain JSON. */
export interface LidarPart extends Caveats {
  tally: LidarTally;
  testNames: Record<string, string>;
  limits: CollocationLimits;
  approach: Contamination['nearest_approach'];
}

export function requireLidar({ lidar, granule }: Run): LidarCollocation {
  if (lidar) return lidar;
  throw new FileError(
    granule.swath.path,
    'there is no lidar to collocate it with. Give a CALIOP cloud layer or VFM file as well',
  );
}

function valueAt({ scene }: Run, name: string, index: number): number {
  return scene.has(name) ? scene.field(name).pixel(index).value : Number.NaN;
}

function failuresAt(run: Run, index: number): Record<string, boolean | undefined> {
  if (valueAt(run, 'quality', index) === 0 || valueAt(run, 'land', index) === 1) return {};
  const tests = run.outcomesAt(index).map((outcome, at) => {
    const ran = outcome === FAILED || outcome === PASSED;
    return [run.resolved.tests[at].id, ran ? outcome === FAILED : undefined];
  });
  return { [WHOLE_SCREEN]: false, ...Object.fromEntries(tests) };
}

export function lidarPart(run: Run): LidarPart {
  const lidar = requireLidar(run);
  const matches = [...lidar.matches()];
  const pixels = matches.map(([index, { track, record }]) => {
    const [lat, lon, quality, sstK, differenceK] = [
      'lat',
      'lon',
      'quality',
      TESTED_SST,
      'sst_difference',
    ].map((name) => valueAt(run, name, index));
    const column = summariseColumn(track.column(record));
    const failed = failuresAt(run, index);
    return { lat, lon, basin: basinOf(lat, lon), quality, sstK, differenceK, column, failed };
  });
  const { screen, tests } = run.resolved;
  const nearest = matches.length ? undefined : lidar.nearestApproach();
  const caveats = run.caveats();
  const productCaveats = new Set(matches.map(([, { track }]) => track.caveat));
  return {
    tally: tallyPixels(pixels, MATRICES().standard),
    testNames: {
      [WHOLE_SCREEN]: screen === NO_SCREEN ? "The producer's level" : screen.name,
      ...Object.fromEntries(tests.map(({ id, name }) => [id, name])),
    },
    limits: lidar.limits(),
    approach: nearest
      ? { km: nearest.distanceKm, minutes: jsonNumber(nearest.offsetMs / MINUTE_MS) }
      : null,
    ...caveats,
    assumptions: [...caveats.assumptions, ...productCaveats],
  };
}

function noOverlap({ km, minutes }: CollocationLimits, nearest: LidarPart['approach']): string {
  const rule = `No pixel is within ${km} km and ${minutes} minutes of the lidar's track.`;
  if (!nearest) return `${rule} The track or the swath has no positions.`;
  const when =
    nearest.minutes === null
      ? 'at an unknown time'
      : `${formatNumber(Math.abs(nearest.minutes), 1)} minutes ${nearest.minutes < 0 ? 'before' : 'after'} the swath`;
  return `${rule} The nearest approach is ${formatNumber(nearest.km, 1)} km, ${when}.`;
}

export function mergeLidarParts(
  parts: LidarPart[],
  minQuality = 4,
  basin: Basin = 'global',
): Contamination {
  const tally = parts.reduce<LidarTally>((total, part) => addSums(total, part.tally), {});
  const testNames = Object.assign({}, ...parts.map((part) => part.testNames));
  const summary = summariseTally(tally, { minQuality, basin, testNames, matrices: MATRICES() });
  const [{ limits }] = parts;
  const overlaps = summary.table.length > 0;
  const approaches = parts.flatMap(({ approach }) => approach ?? []);
  const nearest = overlaps ? null : (least(approaches, ({ km }) => km) ?? null);
  const { synthetic, assumptions, warnings } = mergeCaveats(parts);
  if (!overlaps) warnings.push(noOverlap(limits, nearest));
  else if (summary.count === 0)
    warnings.push(`No collocated pixel has quality ${minQuality} or better in this basin.`);
  if (summary.cirrus_unknown_depth > 0) {
    warnings.push(
      `The optical depth is unknown on ${formatCount(summary.cirrus_unknown_depth)} cirrus pixels, so they cannot count as thin and add no bias.`,
    );
  }
  return {
    ...summary,
    granules: parts.length,
    limits,
    nearest_approach: nearest,
    synthetic,
    assumptions: [...assumptions, MATRIX_ASSUMPTION],
    warnings,
  };
}

/** One row for each collocated pixel of this quality or better, and what qualifies them. */
export function collocatedRows(run: Run, minQuality: number): { rows: TableRow[] } & Caveats {
  const { swath } = run.granule;
  const rows = [...requireLidar(run).matches()]
    .filter(([index]) => valueAt(run, 'quality', index) >= minQuality)
    .map(([index, { track, record, distanceKm, offsetMs }]) => {
      const value = (name: string): number | null => jsonNumber(valueAt(run, name, index));
      const column = summariseColumn(track.column(record));
      return {
        file: basename(swath.path),
        row: Math.floor(index / swath.cols),
        col: index % swath.cols,
        time: isoTime(timeAt(swath, index)),
        lat: value('lat'),
        lon: value('lon'),
        quality: value('quality'),
        sst: value(TESTED_SST),
        ...Object.fromEntries(EXPORTED_FIELDS.map((name) => [name, value(name)])),
        class: column.class,
        top_km: jsonNumber(column.topKm),
        top_temperature: jsonNumber(column.topTemperatureK),
        optical_depth: jsonNumber(column.opticalDepth),
        lidar_file: basename(track.path),
        record,
        distance_km: Number(distanceKm.toFixed(3)),
        minutes: Number((offsetMs / MINUTE_MS).toFixed(2)),
      };
    });
  const caveats = run.caveats();
  return { rows, ...caveats, assumptions: [...caveats.assumptions, ...cirrusAssumptions(run)] };
}
