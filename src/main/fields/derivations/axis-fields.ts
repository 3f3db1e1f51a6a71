/** Fields that are mostly of use for binning and screening. */
import { neutralField } from '../../../shared/model/field-names';
import { pixelwiseField } from '../../../shared/model/fields';
import { lazy } from '../../../shared/model/lazy';
import { timeAt } from '../../../shared/model/products';
import { dot, toLatLon, type Vector, vectorAt } from '../../../shared/model/sphere';
import { HOUR_MS, RADIANS_PER_DEGREE } from '../../../shared/model/units';
import { coastDistances } from '../../collocation/coast-distance';
import { geostationaryPoint, mirrorDirection, scanCentres } from '../../physics/conical-scan';
import { azimuthDeg, sunDirection } from '../../physics/sun';
import type { Granule } from '../granule';

/** A 32-bit count of hours since 1970 holds sixteenths exactly, so no pixel slips into the next bin. */
const STEPS_PER_HOUR = 16;
/** Enough scans for the satellite's motion to outweigh the rounding of positions. */
const ORBIT_ROWS = 5;

/** A file's own variable of that name is left alone. */
function addAxis(
  granule: Granule,
  name: string,
  missing: string,
  valueAt: (index: number) => number,
  note?: string,
): void {
  const { scene } = granule;
  if (scene.has(name)) return;
  const info = { ...neutralField(name), nativeName: 'calculated', auxiliary: true };
  scene.add(
    pixelwiseField(info, scene.rows * scene.cols, (index) => {
      const value = Math.fround(valueAt(index));
      return Number.isNaN(value) ? { value, missing } : { value };
    }),
  );
  if (note) granule.fieldNotes.set(name, note);
}

function addConicalFields(granule: Granule): void {
  const { scene, swath, vectors } = granule;
  const { rows, cols, rowTimes } = swath;
  const rowOf = (index: number): number => Math.floor(index / cols);
  const centres = lazy(() => scanCentres(vectors(), rows, cols));
  const suns = lazy(() => Array.from(rowTimes, sunDirection));
  const noView = 'the view cannot be told from the scan';

  addAxis(granule, 'ascending', 'no position', (index) => {
    const [before, after] = [-ORBIT_ROWS, ORBIT_ROWS].map((step) =>
      Math.max(0, Math.min(rows - 1, rowOf(index) + step)),
    );
    const northOf = (row: number): number => scene.values('lat')[row * cols + (cols >> 1)];
    const rise = centres()[after][2] - centres()[before][2] || northOf(after) - northOf(before);
    return rise ? Number(rise > 0) : Number.NaN;
  });
  if (scene.has('wind_east') && scene.has('wind_north')) {
    addAxis(granule, 'relative_wind_direction', `no wind, or ${noView}`, (index) => {
      const towardsDeg =
        Math.atan2(scene.values('wind_east')[index], scene.values('wind_north')[index]) /
        RADIANS_PER_DEGREE;
      return (
        (azimuthDeg(vectorAt(vectors(), index), centres()[rowOf(index)]) - towardsDeg + 360) % 360
      );
    });
  }
  if (!scene.has('sensor_zenith')) return;
  const mirror = (index: number): Vector =>
    mirrorDirection(
      vectorAt(vectors(), index),
      centres()[rowOf(index)],
      scene.values('sensor_zenith')[index],
    );
  addAxis(
    granule,
    'glint_angle',
    noView,
    (index) =>
      Math.acos(Math.min(1, dot(mirror(index), suns()[rowOf(index)]))) / RADIANS_PER_DEGREE,
  );
  for (const part of ['lat', 'lon'] as const) {
    addAxis(
      granule,
      `reflection_${part}`,
      noView,
      (index) => toLatLon(geostationaryPoint(vectorAt(vectors(), index), mirror(index)))[part],
    );
  }
}

export function addAxisFields(granule: Granule): void {
  const { scene, swath, vectors } = granule;
  const { rows, cols, scans } = swath;
  const hoursAt = (index: number): number => timeAt(swath, index) / HOUR_MS;
  addAxis(
    granule,
    'time',
    'no time',
    (index) => Math.floor(STEPS_PER_HOUR * hoursAt(index)) / STEPS_PER_HOUR,
  );
  const lon = lazy(() => scene.values('lon'));
  addAxis(
    granule,
    'local_time',
    'no time or position',
    (index) => (((hoursAt(index) + lon()[index] / 15) % 24) + 24) % 24,
  );

  const [land, toCoastKm] = [
    lazy(() => scene.values('land')),
    lazy(() => coastDistances(vectors(), rows, cols)),
  ];
  addAxis(
    granule,
    'land_distance',
    'no position',
    (index) => (land()[index] === 1 ? 0 : toCoastKm()(index)),
    "Distance to land is to Natural Earth's 1:10 million coastline, which lacks the smallest islands.",
  );

  if (scans && scans.rowsPerScan > 1) {
    const lineOf = (index: number): number => Math.floor(index / cols) + scans.rowsCut;
    addAxis(granule, 'detector', '', (index) => (lineOf(index) % scans.rowsPerScan) + 1);
    addAxis(
      granule,
      'mirror_side',
      '',
      (index) => Math.floor(lineOf(index) / scans.rowsPerScan) % 2,
      'The files give no mirror side, so scans alternate from 0. Which is which may change between granules.',
    );
  }
  if (granule.isMicrowave) addConicalFields(granule);
}
