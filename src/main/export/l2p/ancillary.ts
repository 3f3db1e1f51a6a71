/** The variables that GDS 2 requires beside the SST. What is not known is fill, with the reason. */
import { formatCount } from '../../../shared/model/format';
import { NOT_AVAILABLE } from '../../../shared/model/judges';
import type { RecipeChoices } from '../../../shared/model/recipe';
import { pixelsIn } from '../../../shared/model/windows';
import type { AttributesToWrite, VariableToWrite } from '../../containers/netcdf-writer';
import { ssesNames } from '../../fields/derivations/sses';
import type { Run } from '../../fields/run';
import { whySsesDoNotHold } from '../../questions/fit-sses';
import type { Cut } from './cut';
import { byteVariable, DIMENSIONS, LOCATED } from './packed-variable';

const SSES = {
  sses_bias: 'SSES bias estimate',
  sses_standard_deviation: 'SSES standard deviation estimate',
};

interface Ancillary {
  name: string;
  /** The first that the swath has. */
  fields: string[];
  step: number;
  attributes: AttributesToWrite;
  lack: string;
}

const ANCILLARIES: Ancillary[] = [
  {
    name: 'dt_analysis',
    fields: [],
    step: 0.1,
    attributes: { long_name: 'deviation from SST reference', units: 'K' },
    lack: 'no reference SST was given',
  },
  {
    name: 'wind_speed',
    fields: ['wind_speed'],
    step: 0.05,
    attributes: { long_name: 'wind speed', standard_name: 'wind_speed', units: 'm s-1' },
    lack: 'no wind was given',
  },
  {
    name: 'wind_speed_dtime_from_sst',
    fields: [],
    step: 0.1,
    attributes: { long_name: 'time of the wind after the SST', units: 'hour' },
    lack: "the wind's time is not kept",
  },
  {
    name: 'sea_ice_fraction',
    fields: ['sea_ice'],
    step: 0.01,
    attributes: {
      long_name: 'sea ice fraction',
      standard_name: 'sea_ice_area_fraction',
      units: '1',
    },
    lack: 'no analysis of sea ice was given',
  },
  {
    name: 'aerosol_dynamic_indicator',
    fields: ['aerosol_dynamic_indicator'],
    step: 0.002,
    attributes: { long_name: 'aerosol dynamic indicator', units: '1' },
    lack: 'the input has none',
  },
];

function fillVariable(
  cut: Cut,
  name: string,
  attributes: AttributesToWrite,
  lack: string,
): VariableToWrite {
  const values = new Float32Array(pixelsIn(cut.window)).fill(Number.NaN);
  return byteVariable(name, DIMENSIONS, values, 0.01, {
    ...attributes,
    source: NOT_AVAILABLE,
    comment: `All fill: ${lack}.`,
    ...LOCATED,
  });
}

/** Those that are not among `written`. */
export function ancillaryVariables({ scene }: Run, cut: Cut, written: string[]): VariableToWrite[] {
  return ANCILLARIES.filter(({ name }) => !written.includes(name)).map(
    ({ name, fields, step, attributes, lack }) => {
      const field = fields.find((one) => scene.has(one));
      if (!field) return fillVariable(cut, name, attributes, lack);
      const source = scene.field(field).nativeName ?? 'the inputs';
      return byteVariable(name, DIMENSIONS, cut.values(field), step, {
        ...attributes,
        source,
        ...LOCATED,
      });
    },
  );
}

interface Sses {
  /** Bias and standard deviation. */
  values: [Float32Array, Float32Array];
  source: string;
  comment: string;
}

function ownSses(cut: Cut, { levels, origin }: NonNullable<RecipeChoices['sses']>): Sses {
  const quality = cut.values('quality');
  const byLevel = new Map(levels.map((level) => [level.quality, level]));
  const counts = levels.map(
    ({ quality: level, count }) => `${formatCount(count)} at level ${level}`,
  );
  const valuesOf = (key: 'bias' | 'std'): Float32Array =>
    quality.map((level) => byLevel.get(level)?.[key] ?? Number.NaN);
  return {
    values: [valuesOf('bias'), valuesOf('std')],
    source: "the recipe's matchups",
    comment: `By quality level, from matchups: ${counts.join(', ')}. Other levels are fill. ${origin}`,
  };
}

/** A producer's statistics are of the producer's SST alone. Returns why there are none, if so. */
function findSses(run: Run, cut: Cut): Sses | string {
  const { sses } = run.resolved.recipe;
  const names = ssesNames(run.granule.swath);
  if (!run.resolved.retrieval && names && run.scene.has(names.deviation))
    return {
      values: [cut.values(names.bias), cut.values(names.deviation)],
      source: 'the producer',
      comment: "The producer's own, for the producer's SST.",
    };
  if (sses) return whySsesDoNotHold(run, sses) ?? ownSses(cut, sses);
  return run.resolved.retrieval
    ? 'the recipe has no statistics from matchups for this SST; "swathscope fit-sses" makes them'
    : 'the producer states none';
}

export function ssesVariables(run: Run, cut: Cut): { variables: VariableToWrite[]; lack?: string } {
  const found = findSses(run, cut);
  const variables = Object.entries(SSES).map(([name, long_name], at) => {
    const attributes = { long_name, units: 'K' };
    if (typeof found === 'string') return fillVariable(cut, name, attributes, found);
    const { values, ...about } = found;
    return byteVariable(name, DIMENSIONS, values[at], 0.01, {
      ...attributes,
      ...about,
      ...LOCATED,
    });
  });
  return { variables, lack: typeof found === 'string' ? found : undefined };
}
