/** Angles and masks that a product leaves out but that follow from what it has. */

import { neutralField } from '../../../shared/model/field-names';
import { compactValues, computedField } from '../../../shared/model/fields';
import type { Compact, Field, Swath } from '../../../shared/model/products';
import { type Vector, vectorAt } from '../../../shared/model/sphere';
import { coastlineLandMask } from '../../collocation/land-mask';
import { extentOf } from '../../kernels/arrays';
import { expand } from '../../kernels/coded';
import { glintCoefficient } from '../../physics/glint';
import { ASSUMED_WIND_MS } from '../../physics/infrared/tie-states';
import {
  modisScanAngleDeg,
  SCANNERS,
  signedScanAngles,
  zenithFromScanAngleDeg,
} from '../../physics/scan-geometry';
import { azimuthDeg, sunDirection, zenithDeg } from '../../physics/sun';

export function isFullWidth({ sensor, cols }: Swath): boolean {
  return sensor !== undefined && SCANNERS[sensor].cols === cols;
}

function solarZeniths({ rows, cols, rowTimes }: Swath, vectors: Float32Array): Float32Array {
  const angles = new Float32Array(rows * cols);
  for (let row = 0; row < rows; row++) {
    const sun: Vector = sunDirection(rowTimes[row]);
    for (let index = row * cols; index < (row + 1) * cols; index++) {
      angles[index] = zenithDeg(vectorAt(vectors, index), sun);
    }
  }
  return angles;
}

function glintCoefficients(compact: (name: string) => Compact, wind?: Field): Float32Array {
  const { least, hasGaps } = extentOf(compact('solar_zenith'));
  // Zeros that are never written take no memory.
  if (least >= 90 && !hasGaps) return new Float32Array(compact('solar_zenith').length);
  const sun = expand(compact('solar_zenith'));
  if (!(least < 90)) return sun.map((angle) => 0 * angle);
  const [view, viewAzimuth, sunAzimuth] = ['sensor_zenith', 'sensor_azimuth', 'solar_azimuth'].map(
    (name) => expand(compact(name)),
  );
  const winds = wind?.values();
  return sun.map((_, i) => {
    const windMs = winds && winds[i] >= 0 ? winds[i] : ASSUMED_WIND_MS;
    return glintCoefficient({
      sensorZenithDeg: view[i],
      solarZenithDeg: sun[i],
      azimuthDifferenceDeg: viewAzimuth[i] - sunAzimuth[i],
      windMs,
    });
  });
}

/**
 * Adds to `fields`; `vectors` gives each pixel's unit vector. Returns, by field name, what to tell
 * the user wherever that field is used.
 */
export function addGeometryFields(
  swath: Swath,
  fields: Map<string, Field>,
  vectors: () => Float32Array,
): Map<string, string> {
  const assumptions = new Map<string, string>();
  const values = (name: string): Float32Array => (fields.get(name) as Field).values();
  const compact = (name: string): Compact => compactValues(fields.get(name) as Field);
  const { rows, cols, sensor } = swath;

  function add(
    name: string,
    needs: string[],
    compute: () => Float32Array,
    assumption?: string,
  ): void {
    if (fields.has(name) || !needs.every((need) => fields.has(need))) return;
    const whyMissing = (index: number): string =>
      needs.map((need) => fields.get(need)?.pixel(index).missing).find(Boolean) ?? 'no time';
    fields.set(
      name,
      computedField({ ...neutralField(name), nativeName: 'calculated' }, compute, whyMissing),
    );
    if (assumption) assumptions.set(name, assumption);
  }

  add('column', [], () => new Float32Array(rows * cols).map((_, index) => index % cols));
  if (sensor === 'MODIS' && isFullWidth(swath)) {
    const zenith = (col: number): number =>
      Math.abs(zenithFromScanAngleDeg(modisScanAngleDeg(col), SCANNERS.MODIS.altitudeKm));
    const assumption =
      "The file has no view angle; it is estimated from the column and MODIS's nominal orbit.";
    add('sensor_zenith', [], () => values('column').map(zenith), assumption);
  }
  if (sensor) {
    add('scan_angle', ['sensor_zenith'], () =>
      signedScanAngles(
        compact('sensor_zenith'),
        cols,
        swath.altitudeKm ?? SCANNERS[sensor].altitudeKm,
      ),
    );
  }
  add('solar_zenith', ['lat', 'lon'], () => solarZeniths(swath, vectors()));
  if (sensor === 'VIRS' && isFullWidth(swath)) {
    const azimuths = (towards: (row: number) => Vector): Float32Array =>
      new Float32Array(rows * cols).map((_, index) =>
        azimuthDeg(vectorAt(vectors(), index), towards(Math.floor(index / cols))),
      );
    // The satellite is above the middle of each scan.
    add('sensor_azimuth', ['lat', 'lon'], () =>
      azimuths((row) => vectorAt(vectors(), row * cols + (cols >> 1))),
    );
    add('solar_azimuth', ['lat', 'lon'], () => {
      const suns = Array.from(swath.rowTimes, sunDirection);
      return azimuths((row) => suns[row]);
    });
  }
  add('glint', ['sensor_zenith', 'solar_zenith', 'sensor_azimuth', 'solar_azimuth'], () =>
    glintCoefficients(compact, fields.get('wind_speed')),
  );
  add(
    'land',
    ['lat', 'lon'],
    () => coastlineLandMask(values('lat'), values('lon')),
    "The files have no land mask; Natural Earth's 1:10 million coastline stands in, with lakes as land.",
  );
  return assumptions;
}
