/** A result in the layout of a GHRSST L2P file. */

import type { Caveats, Provenance } from '../../shared/api/session';
import { validRange } from '../../shared/model/fields';
import { isoTime } from '../../shared/model/format';
import { type QualityBy, TOP_LEVELS } from '../../shared/model/judges';
import { type Swath, timeAt } from '../../shared/model/products';
import { ZERO_CELSIUS_K } from '../../shared/model/units';
import type {
  AttributesToWrite,
  NetcdfContent,
  VariableToWrite,
} from '../containers/netcdf-writer';
import type { FieldGraph } from '../fields/graph/field-graph';
import type { Screening } from '../fields/graph/screening';
import type { WindowScene } from '../fields/graph/window-scene';
import { scratch } from '../kernels/workspace';
import { GHRSST_ORIGIN_MS } from '../physics/time';
import type { Retrieval } from '../retrieval/retrieval';
import { FAILED, NOT_RUN } from '../screening/evaluate';
import { TESTED_SST } from '../screening/screen';
import { packedVariable, type ShortPacking } from './packed-variable';

export interface L2pSource {
  swath: Swath;
  scene: FieldGraph;
  retrieval?: Retrieval;
  screening: Screening;
  qualityBy: QualityBy;
  caveats: Caveats;
  provenance: Provenance;
}

const DIMENSIONS = ['time', 'nj', 'ni'];
const LOCATED = { coordinates: 'lon lat' };
const KELVIN: ShortPacking = { scale: 0.005, offset: ZERO_CELSIUS_K };
const HUNDREDTHS: ShortPacking = { scale: 0.01 };
const POSITION_FILL = -999;
/** The first five bits, which every producer shares. */
const COMMON_FLAGS = ['microwave', 'land', 'ice', 'lake', 'river'];
const LAND_BIT = 2;

/** Written where the scene has the field. */
const OPTIONAL_VARIABLES: [field: string, name: string, packing: ShortPacking, units: string][] = [
  ['sst_difference', 'dt_analysis', { scale: KELVIN.scale }, 'K'],
  ['sst_uncertainty', 'sst_uncertainty', { scale: KELVIN.scale }, 'K'],
  ['rmse_tb', 'rmse_tb', { scale: KELVIN.scale }, 'K'],
  ['wind_retrieved', 'wind_speed', HUNDREDTHS, 'm s-1'],
  ['tcwv_retrieved', 'water_vapor', HUNDREDTHS, 'kg m-2'],
  ['cloud_water_retrieved', 'cloud_liquid_water', { scale: 0.001 }, 'kg m-2'],
  ['cirrus_bias', 'cirrus_bias', { scale: KELVIN.scale }, 'K'],
  ['sst_corrected', 'sst_corrected', KELVIN, 'K'],
  ['quality_index', 'quality_index', { scale: 1 }, '1'],
  ['sensor_zenith', 'satellite_zenith_angle', HUNDREDTHS, 'degree'],
  ['solar_zenith', 'solar_zenith_angle', HUNDREDTHS, 'degree'],
  ['bt37', 'brightness_temperature_4um', KELVIN, 'K'],
  ['bt11', 'brightness_temperature_11um', KELVIN, 'K'],
  ['bt12', 'brightness_temperature_12um', KELVIN, 'K'],
];

function position(
  scene: FieldGraph,
  name: string,
  standardName: string,
  units: string,
): VariableToWrite {
  return {
    name,
    dimensions: ['nj', 'ni'],
    values: scene.values(name).map((value) => (Number.isNaN(value) ? POSITION_FILL : value)),
    attributes: { _FillValue: Float32Array.of(POSITION_FILL), standard_name: standardName, units },
  };
}

function timeVariables(swath: Swath): VariableToWrite[] {
  const [startMs] = validRange(swath.rowTimes);
  const referenceS = Math.floor((startMs - GHRSST_ORIGIN_MS) / 1000);
  const offsets = new Float32Array(swath.rows * swath.cols).map(
    (_, index) => (timeAt(swath, index) - GHRSST_ORIGIN_MS) / 1000 - referenceS,
  );
  // Quarter seconds reach past one orbit; anything longer takes coarser steps.
  const scale = 0.25 * Math.max(1, Math.ceil(validRange(offsets)[1] / 8000));
  const reference = Number.isNaN(referenceS)
    ? Float64Array.of(referenceS)
    : Int32Array.of(referenceS);
  return [
    {
      name: 'time',
      dimensions: ['time'],
      values: reference,
      attributes: { standard_name: 'time', units: 'seconds since 1981-01-01 00:00:00' },
    },
    packedVariable(
      'sst_dtime',
      DIMENSIONS,
      offsets,
      { scale: scale || 1 },
      {
        long_name: 'time difference from reference time',
        units: 'second',
        ...LOCATED,
      },
    ),
  ];
}

function qualityVariables({ scene, qualityBy }: L2pSource): VariableToWrite[] {
  const producers = scene.has('l2p_flags') ? scene.values('l2p_flags') : undefined;
  const land = scene.values('land');
  const commonBits = 2 ** COMMON_FLAGS.length - 1;
  return [
    {
      name: 'quality_level',
      dimensions: DIMENSIONS,
      values: new Int8Array(scene.values('quality')),
      attributes: {
        long_name: 'quality level of SST pixel',
        flag_values: Int8Array.of(0, 1, 2, 3, 4, 5),
        flag_meanings: `no_data bad_data worst_quality low_quality acceptable_quality ${TOP_LEVELS[qualityBy]}`,
        source: qualityBy,
        ...LOCATED,
      },
    },
    {
      name: 'l2p_flags',
      dimensions: DIMENSIONS,
      values: new Int16Array(land.length).map(
        (_, index) =>
          (producers ? producers[index] & commonBits : 0) | (land[index] === 1 ? LAND_BIT : 0),
      ),
      attributes: {
        long_name: 'L2P flags',
        flag_masks: Int16Array.from(COMMON_FLAGS, (_, bit) => 2 ** bit),
        flag_meanings: COMMON_FLAGS.join(' '),
        comment: producers ? "The producer's bits 0 to 4." : 'Only the land bit was assessed.',
        ...LOCATED,
      },
    },
  ];
}

/** Each test's bit is set where it had this outcome. */
function flagWords(screening: Screening, scene: WindowScene, outcome: number): Int32Array {
  const words = scratch(Int32Array, scene.rows * scene.cols).fill(0);
  for (const [at, { counts, outcomes }] of screening.judge(scene).entries()) {
    if (counts[outcome] === 0) continue;
    const [own, bit] = [outcomes(), 1 << screening.tests[at].bit];
    for (let pixel = 0; pixel < words.length; pixel++)
      if (own[pixel] === outcome) words[pixel] |= bit;
  }
  return words;
}

function testVariable(
  name: string,
  longName: string,
  { scene, screening }: L2pSource,
  outcome: number,
): VariableToWrite {
  const { tests } = screening;
  const values = scene.gather(Int32Array, (part) => flagWords(screening, part, outcome));
  const attributes = {
    long_name: longName,
    flag_masks: Int32Array.from(tests, ({ bit }) => 1 << bit),
    flag_meanings: tests.map(({ id }) => id).join(' '),
    ...LOCATED,
  };
  return { name, dimensions: DIMENSIONS, values, attributes };
}

function globalAttributes({ swath, caveats, provenance }: L2pSource): AttributesToWrite {
  const [start, end] = validRange(swath.rowTimes).map((time) => isoTime(time) ?? '');
  return {
    Conventions: 'CF-1.8',
    title: `${caveats.synthetic ? 'SYNTHETIC ' : ''}${swath.instrument} SST processed by Swathscope`,
    comment: caveats.synthetic
      ? 'SYNTHETIC: made from synthetic inputs, not from measurements.'
      : '',
    processing_level: 'L2P',
    cdm_data_type: 'swath',
    platform: swath.platform,
    sensor: swath.instrument,
    time_coverage_start: start,
    time_coverage_end: end,
    source: provenance.inputs.map(({ name }) => name).join(', '),
    swathscope_version: provenance.version,
    swathscope_recipe: JSON.stringify(provenance.recipe),
    swathscope_inputs: JSON.stringify(provenance.inputs),
    swathscope_assumptions: caveats.assumptions.join('\n'),
    swathscope_warnings: caveats.warnings.join('\n'),
  };
}

export function l2pContent(source: L2pSource): NetcdfContent {
  const { swath, scene, retrieval, screening } = source;
  const variables = [
    ...timeVariables(swath),
    position(scene, 'lat', 'latitude', 'degrees_north'),
    position(scene, 'lon', 'longitude', 'degrees_east'),
    packedVariable('sea_surface_temperature', DIMENSIONS, scene.values(TESTED_SST), KELVIN, {
      long_name: 'sea surface temperature',
      standard_name: 'sea_surface_temperature',
      units: 'K',
      source: retrieval
        ? `${retrieval.name} (${retrieval.citation})`
        : "the producer's SST; none was retrieved",
      comment: 'Given for cloudy pixels too: select by quality_level.',
      ...LOCATED,
    }),
    ...qualityVariables(source),
    ...OPTIONAL_VARIABLES.filter(([field]) => scene.has(field)).map(
      ([field, name, packing, units]) =>
        packedVariable(name, DIMENSIONS, scene.values(field), packing, {
          long_name: scene.label(field),
          units,
          ...LOCATED,
        }),
    ),
  ];
  if (screening.tests.length > 0) {
    variables.push(
      testVariable('screen_flags', 'screening tests that failed', source, FAILED),
      testVariable('screen_not_run', 'screening tests that could not run', source, NOT_RUN),
    );
  }
  return {
    dimensions: { time: 1, nj: swath.rows, ni: swath.cols },
    attributes: globalAttributes(source),
    variables,
  };
}
