/** The demo's GHRSST L4 analysis: its sea, smoothed, in one belt of latitude. */
import { ZERO_CELSIUS_K } from '../../shared/model/units';
import type { NetcdfContent } from '../containers/netcdf-writer';
import { packedVariable } from '../export/l2p/packed-variable';
import { GHRSST_ORIGIN_MS } from '../physics/time';
import { START_MS, SYNTHETIC_NOTE } from './orbit';
import { seaTemperatureK } from './world';

const STEP_DEG = 0.25;
const ANALYSIS_DETAIL = 0.3;

function centres(fromDeg: number, toDeg: number): Float32Array {
  return new Float32Array((toDeg - fromDeg) / STEP_DEG).map(
    (_, cell) => fromDeg + (cell + 0.5) * STEP_DEG,
  );
}

export function l4Content(): NetcdfContent {
  const lat = centres(-35, 0);
  const lon = centres(-180, 180);
  const sstK = new Float32Array(lat.length * lon.length).map((_, cell) =>
    seaTemperatureK(
      { lat: lat[Math.floor(cell / lon.length)], lon: lon[cell % lon.length] },
      ANALYSIS_DETAIL,
    ),
  );
  const noonMs = new Date(START_MS).setUTCHours(12, 0);
  return {
    dimensions: { time: 1, lat: lat.length, lon: lon.length },
    attributes: { processing_level: 'L4', gds_version_id: '2.0', comment: SYNTHETIC_NOTE },
    variables: [
      {
        name: 'time',
        dimensions: ['time'],
        values: Int32Array.of((noonMs - GHRSST_ORIGIN_MS) / 1000),
        attributes: { units: 'seconds since 1981-01-01 00:00:00' },
      },
      { name: 'lat', dimensions: ['lat'], values: lat, attributes: { units: 'degrees_north' } },
      { name: 'lon', dimensions: ['lon'], values: lon, attributes: { units: 'degrees_east' } },
      packedVariable(
        'analysed_sst',
        ['time', 'lat', 'lon'],
        sstK,
        { scale: 0.01, offset: ZERO_CELSIUS_K },
        { units: 'kelvin' },
      ),
    ],
  };
}
