/** A result as a GHRSST L2P file. */

import type { L2pOptions } from '../../../shared/api/l2p';
import { validRange } from '../../../shared/model/fields';
import { TOP_LEVELS } from '../../../shared/model/judges';
import { type Swath, timeAt } from '../../../shared/model/products';
import type { RecipeChoices } from '../../../shared/model/recipe';
import { ZERO_CELSIUS_K } from '../../../shared/model/units';
import { pixelsIn } from '../../../shared/model/windows';
import type { NetcdfContent, VariableToWrite } from '../../containers/netcdf-writer';
import { qualityBy } from '../../fields/attribution';
import { cirrusAssumptions } from '../../fields/derivations/cirrus';
import type { Screening } from '../../fields/graph/screening';
import type { WindowScene } from '../../fields/graph/window-scene';
import type { Run } from '../../fields/run';
import { scratch } from '../../kernels/workspace';
import { GHRSST_ORIGIN_MS } from '../../physics/time';
import type { Session } from '../../questions/session';
import { FAILED, NOT_RUN } from '../../screening/evaluate';
import { TESTED_SST } from '../../screening/screen';
import { ancillaryVariables, ssesVariables } from './ancillary';
import { globalAttributes, l2pName, sstStandardName, unknownAttributes } from './attributes';
import { coverageAttributes } from './coverage';
import { Cut } from './cut';
import { DIMENSIONS, LOCATED, packedVariable, type ShortPacking } from './packed-variable';

const KELVIN: ShortPacking = { scale: 0.005, offset: ZERO_CELSIUS_K };
const HUNDREDTHS: ShortPacking = { scale: 0.01 };
const POSITION_FILL = -999;
/** The first five bits, which every producer shares. */
const COMMON_FLAGS = ['microwave', 'land', 'ice', 'lake', 'river'];
const [MICROWAVE_BIT, LAND_BIT] = [1, 2];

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
  ['bt39', 'brightness_temperature_03um9', KELVIN, 'K'],
  ['bt11', 'brightness_temperature_11um', KELVIN, 'K'],
  ['bt12', 'brightness_temperature_12um', KELVIN, 'K'],
];

function position(
  name: string,
  degrees: Float32Array,
  standardName: string,
  units: string,
): VariableToWrite {
  return {
    name,
    dimensions: ['nj', 'ni'],
    values: degrees.map((value) => (Number.isNaN(value) ? POSITION_FILL : value)),
    attributes: {
      _FillValue: Float32Array.of(POSITION_FILL),
      long_name: standardName,
      standard_name: standardName,
      units,
    },
  };
}

function timeVariables(swath: Swath, cut: Cut, startMs: number): VariableToWrite[] {
  const referenceS = Math.floor((startMs - GHRSST_ORIGIN_MS) / 1000);
  const offsets = new Float32Array(pixelsIn(cut.window)).map(
    (_, at) => (timeAt(swath, cut.indexOf(at)) - GHRSST_ORIGIN_MS) / 1000 - referenceS,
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
      attributes: {
        long_name: 'reference time of sst file',
        standard_name: 'time',
        units: 'seconds since 1981-01-01 00:00:00',
      },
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

function qualityVariables(run: Run, cut: Cut): VariableToWrite[] {
  const by = qualityBy(run, run.survey);
  const producers = run.scene.has('l2p_flags') ? cut.everywhere('l2p_flags') : undefined;
  const land = cut.everywhere('land');
  const ofSensor = run.granule.isMicrowave ? MICROWAVE_BIT : 0;
  const commonBits = 2 ** COMMON_FLAGS.length - 1;
  return [
    {
      name: 'quality_level',
      dimensions: DIMENSIONS,
      values: new Int8Array(cut.values('quality')),
      attributes: {
        long_name: 'quality level of SST pixel',
        flag_values: Int8Array.of(0, 1, 2, 3, 4, 5),
        flag_meanings: `no_data bad_data worst_quality low_quality acceptable_quality ${TOP_LEVELS[by]}`,
        source: by,
        ...LOCATED,
      },
    },
    {
      name: 'l2p_flags',
      dimensions: DIMENSIONS,
      values: new Int16Array(land.length).map(
        (_, index) =>
          (producers ? producers[index] & commonBits : ofSensor) |
          (land[index] === 1 ? LAND_BIT : 0),
      ),
      attributes: {
        long_name: 'L2P flags',
        flag_masks: Int16Array.from(COMMON_FLAGS, (_, bit) => 2 ** bit),
        flag_meanings: COMMON_FLAGS.join(' '),
        comment: producers
          ? "The producer's bits 0 to 4."
          : 'Only the microwave and land bits were assessed.',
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
  { screening }: Run,
  cut: Cut,
  outcome: number,
): VariableToWrite {
  const { tests } = screening;
  const values = cut.gather(Int32Array, (part) => flagWords(screening, part, outcome), 0);
  const attributes = {
    long_name: longName,
    flag_masks: Int32Array.from(tests, ({ bit }) => 1 << bit),
    flag_meanings: tests.map(({ id }) => id).join(' '),
    ...LOCATED,
  };
  return { name, dimensions: DIMENSIONS, values, attributes };
}

function sstVariable(run: Run, cut: Cut): VariableToWrite {
  const { retrieval } = run.resolved;
  const standardName = sstStandardName(run);
  return packedVariable('sea_surface_temperature', DIMENSIONS, cut.values(TESTED_SST), KELVIN, {
    long_name: standardName.replaceAll('_', ' '),
    standard_name: standardName,
    units: 'K',
    depth: (!retrieval && run.granule.swath.stated?.depth) || '',
    source: retrieval
      ? `${retrieval.name} (${retrieval.citation})`
      : "the producer's SST; none was retrieved",
    comment: 'Given for cloudy pixels too: select by quality_level.',
    ...LOCATED,
  });
}

function resultVariables(run: Run, cut: Cut): VariableToWrite[] {
  const { scene, screening } = run;
  const variables = [
    sstVariable(run, cut),
    ...qualityVariables(run, cut),
    ...OPTIONAL_VARIABLES.filter(([field]) => scene.has(field)).map(
      ([field, name, packing, units]) =>
        packedVariable(name, DIMENSIONS, cut.values(field), packing, {
          long_name: scene.label(field),
          units,
          ...LOCATED,
        }),
    ),
  ];
  if (screening.tests.length > 0) {
    variables.push(
      testVariable('screen_flags', 'screening tests that failed', run, cut, FAILED),
      testVariable('screen_not_run', 'screening tests that could not run', run, cut, NOT_RUN),
    );
  }
  return [
    ...variables,
    ...ancillaryVariables(
      run,
      cut,
      variables.map(({ name }) => name),
    ),
  ];
}

/** A swath with no time has no name. */
export function l2pFile(
  session: Session,
  choices: RecipeChoices,
  options: L2pOptions,
): { content: NetcdfContent; name?: string; notes: string[] } {
  const run = session.run(choices);
  const { swath } = run.granule;
  const cut = new Cut(run, options.region);
  const { row, rows, cols } = cut.window;
  const own = run.caveats();
  const caveats = { ...own, assumptions: [...own.assumptions, ...cirrusAssumptions(run)] };
  const spanMs = validRange(swath.rowTimes.subarray(row, row + rows));
  const [lat, lon] = [cut.everywhere('lat'), cut.everywhere('lon')];
  const sses = ssesVariables(run, cut);
  const variables = [
    ...timeVariables(swath, cut, spanMs[0]),
    position('lat', lat, 'latitude', 'degrees_north'),
    position('lon', lon, 'longitude', 'degrees_east'),
    ...resultVariables(run, cut),
    ...sses.variables,
  ];
  // Last, so that the checksums are known to be of all that was read.
  const about = { ...options, caveats, provenance: session.provenance(choices) };
  const attributes = {
    ...globalAttributes(run, cut, about),
    ...coverageAttributes({ lat, lon, cols, spanMs }),
  };
  const unknown = unknownAttributes(attributes);
  return {
    content: { dimensions: { time: 1, nj: rows, ni: cols }, attributes, variables },
    name: Number.isNaN(spanMs[0]) ? undefined : l2pName(run, about, spanMs[0]),
    notes: [
      sses.lack && `The SSES are fill: ${sses.lack}.`,
      unknown.length > 0 &&
        `These are "unknown" until --attribute NAME=VALUE sets them: ${unknown.join(', ')}.`,
    ].filter((note) => typeof note === 'string'),
  };
}
