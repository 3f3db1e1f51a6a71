import { basename } from 'node:path';
import { FileError } from '../../../shared/errors';
import { neutralField } from '../../../shared/field-names';
import { computedField, fieldMap } from '../../../shared/fields';
import { formatOffset } from '../../../shared/format';
import { lazy } from '../../../shared/lazy';
import type { Field, Swath } from '../../../shared/model';
import type { Container } from '../../containers/container';
import { hasDatasets } from '../../containers/lookup';
import { type ProductReader, productBase } from '../reader';
import { SwathArrays } from '../stored-field';
import { readGeometry } from './geolocation';
import { ROWS_PER_SCAN, readPlatform, readRowTimes, SCAN_PERIOD_MS } from './metadata';
import { readRedBand, readThermalBands } from './radiances';
import {
  interpolateAzimuth,
  interpolatePositions,
  interpolateZenith,
  TIE_OFFSET,
  TIE_STEP,
} from './tie-points';

const TIE_POINT_ASSUMPTION =
  'Positions and angles are interpolated from the 5 km tie points. Open the MOD03 or MYD03 file for exact ones.';

function tiePointFields(container: Container, rows: number, cols: number): Field[] {
  if (!hasDatasets(container, 'Latitude', 'Longitude')) return [];
  const arrays = new SwathArrays(container, 'Latitude');
  const expectedCols = Math.ceil((cols - TIE_OFFSET) / TIE_STEP);
  if (arrays.rows * TIE_STEP !== rows || Math.abs(arrays.cols - expectedCols) > 1) return [];

  const grid = { tieCols: arrays.cols, rows, cols };
  const ties = readGeometry(container, arrays);
  const tie = (name: string): Float32Array => ties.get(name)?.values() ?? new Float32Array();
  const positions = lazy(() => interpolatePositions(tie('lat'), tie('lon'), grid));
  const field = (name: string, compute: () => Float32Array): Field =>
    computedField(neutralField(name), compute, () => 'a tie point is fill');

  const fields = [field('lat', () => positions().lat), field('lon', () => positions().lon)];
  for (const [zenith, azimuth] of [
    ['sensor_zenith', 'sensor_azimuth'],
    ['solar_zenith', 'solar_azimuth'],
  ]) {
    if (!ties.has(zenith)) continue;
    fields.push(field(zenith, () => interpolateZenith(tie(zenith), grid)));
    if (!ties.has(azimuth)) continue;
    fields.push(field(azimuth, () => interpolateAzimuth(tie(azimuth), tie(zenith), grid)));
  }
  return fields;
}

function mismatch(swath: Swath, geolocation: Swath, ownTimes: boolean): string | undefined {
  if (geolocation.rows !== swath.rows || geolocation.cols !== swath.cols) {
    return `it is ${geolocation.rows} × ${geolocation.cols}, not ${swath.rows} × ${swath.cols}`;
  }
  const platforms = [swath.platform, geolocation.platform];
  if (platforms.includes('Terra') && platforms.includes('Aqua')) {
    return `it is from ${geolocation.platform}, not ${swath.platform}`;
  }
  const offsetMs = geolocation.rowTimes
    .map((time, row) => time - swath.rowTimes[row])
    .find((offset) => !Number.isNaN(offset));
  // A granule's nominal start can be a scan or two before its first scan.
  const toleranceMs = ownTimes ? SCAN_PERIOD_MS / 2 : 10 * SCAN_PERIOD_MS;
  if (offsetMs !== undefined && Math.abs(offsetMs) > toleranceMs) {
    return `its scans are ${formatOffset(offsetMs)} that granule's`;
  }
  return undefined;
}

function read(container: Container): Swath {
  const { rows, cols } = new SwathArrays(container, 'EV_1KM_Emissive');
  const platform = readPlatform(container);
  const times = readRowTimes(container, 'EV Sector Start Time', rows);
  const bands = [...readThermalBands(container, platform ?? 'Terra'), readRedBand(container)];
  const geometry = tiePointFields(container, rows, cols);

  const swath: Swath = {
    ...productBase(container, `MODIS L1b (${platform === 'Aqua' ? 'MYD021KM' : 'MOD021KM'})`),
    kind: 'swath',
    role: 'measurements',
    sensor: 'MODIS',
    instrument: 'MODIS',
    platform: platform ?? 'unknown platform',
    rows,
    cols,
    scans: { rowsPerScan: ROWS_PER_SCAN, rowsCut: 0 },
    rowTimes: times.rowTimes,
    fields: fieldMap([...geometry, ...bands]),
    assumptions: [...times.assumptions, ...(geometry.length ? [TIE_POINT_ASSUMPTION] : [])],
    warnings: platform
      ? []
      : [
          "The platform is unknown, so Terra's band constants are used; for Aqua they are up to 0.4 K off.",
        ],
    withGeolocation(geolocation) {
      const ownTimes = times.assumptions.length + geolocation.assumptions.length === 0;
      const cause = mismatch(swath, geolocation, ownTimes);
      if (cause) {
        throw new FileError(
          geolocation.path,
          `not the geolocation of ${basename(swath.path)}: ${cause}`,
        );
      }
      return {
        ...swath,
        rowTimes: times.assumptions.length ? geolocation.rowTimes : swath.rowTimes,
        fields: fieldMap([...geometry, ...geolocation.fields.values(), ...bands]),
        assumptions: times.assumptions.length ? geolocation.assumptions : [],
      };
    },
  };
  return swath;
}

export const modisL1b: ProductReader = {
  name: 'MODIS L1b 1 km',
  recognises: (container) => hasDatasets(container, 'EV_1KM_Emissive'),
  read,
};
