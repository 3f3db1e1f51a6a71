/** The demo's MYD021KM and MYD03, laid out as a netCDF conversion of the real products is. */
import type {
  AttributesToWrite,
  NetcdfContent,
  VariableToWrite,
} from '../containers/netcdf-writer';
import { packedVariable } from '../export/l2p/packed-variable';
import { utcMsToTai93 } from '../physics/time';
import { SCAN_PERIOD_MS, TIE_OFFSET, TIE_STEP } from '../products/modis/metadata';

import type { Geometry, Observation } from './observe';
import { COLS, ROWS, SCANS, START_MS, SYNTHETIC_NOTE } from './orbit';
import { DEMO_BANDS } from './radiances';

const TIE_ROWS = ROWS / TIE_STEP;
const TIE_COLS = Math.ceil((COLS - TIE_OFFSET) / TIE_STEP);
const LAND = 1;
const DEEP_OCEAN = 7;

function metadata(shortName: string): AttributesToWrite {
  const [date, time] = new Date(START_MS).toISOString().slice(0, -1).split('T');
  const items = {
    SHORTNAME: shortName,
    ASSOCIATEDPLATFORMSHORTNAME: 'Aqua',
    DAYNIGHTFLAG: 'Night',
    RANGEBEGINNINGDATE: date,
    RANGEBEGINNINGTIME: time,
  };
  const objects = Object.entries(items).map(
    ([name, value]) => `OBJECT = ${name}\nNUM_VAL = 1\nVALUE = "${value}"\nEND_OBJECT = ${name}\n`,
  );
  return {
    'CoreMetadata.0': `GROUP = INVENTORYMETADATA\n${objects.join('')}END_GROUP = INVENTORYMETADATA\nEND\n`,
    comment: SYNTHETIC_NOTE,
  };
}

function scanTimes(name: string): VariableToWrite {
  const values = new Float64Array(SCANS).map((_, scan) =>
    utcMsToTai93(START_MS + scan * SCAN_PERIOD_MS),
  );
  return { name, dimensions: ['nscans'], values };
}

function geometryVariables(
  geometry: Geometry,
  dimensions: string[],
  select: (image: Float32Array) => Float32Array,
): VariableToWrite[] {
  return Object.entries(geometry).map(([name, image]) => {
    const values = select(image);
    if (name === 'Latitude' || name === 'Longitude') {
      return {
        name,
        dimensions,
        values,
        attributes: { units: 'degrees', _FillValue: Float32Array.of(-999) },
      };
    }
    return packedVariable(
      name,
      dimensions,
      values,
      { scale: 0.01, fill: -32767 },
      { units: 'degrees' },
    );
  });
}

function tiePoints(image: Float32Array): Float32Array {
  return new Float32Array(TIE_ROWS * TIE_COLS).map((_, tie) => {
    const row = Math.floor(tie / TIE_COLS) * TIE_STEP + TIE_OFFSET;
    return image[row * COLS + (tie % TIE_COLS) * TIE_STEP + TIE_OFFSET];
  });
}

export function l1bContent({ geometry, counts, scales, offsets }: Observation): NetcdfContent {
  return {
    dimensions: {
      Band_1KM_Emissive: DEMO_BANDS.length,
      nscans: SCANS,
      nscans_10: ROWS,
      Max_EV_frames: COLS,
      nscans_2: TIE_ROWS,
      geo_frames: TIE_COLS,
    },
    attributes: metadata('MYD021KM'),
    variables: [
      {
        name: 'EV_1KM_Emissive',
        dimensions: ['Band_1KM_Emissive', 'nscans_10', 'Max_EV_frames'],
        values: counts,
        attributes: {
          _FillValue: Uint16Array.of(65535),
          valid_range: Uint16Array.of(0, 32767),
          band_names: DEMO_BANDS.map(({ name }) => name).join(','),
          radiance_scales: scales,
          radiance_offsets: offsets,
          radiance_units: 'Watts/m^2/micrometer/steradian',
        },
      },
      ...geometryVariables(geometry, ['nscans_2', 'geo_frames'], tiePoints),
      scanTimes('EV_Sector_Start_Time'),
    ],
  };
}

export function geolocationContent({ geometry, land }: Observation): NetcdfContent {
  const dimensions = ['nscans_10', 'mframes'];
  return {
    dimensions: { nscans: SCANS, nscans_10: ROWS, mframes: COLS },
    attributes: metadata('MYD03'),
    variables: [
      ...geometryVariables(geometry, dimensions, (image) => image),
      {
        name: 'Land_SeaMask',
        dimensions,
        values: new Uint8Array(land.map((isLand) => (isLand ? LAND : DEEP_OCEAN))),
        attributes: { _FillValue: Uint8Array.of(221) },
      },
      scanTimes('EV_start_time'),
    ],
  };
}
