/** Swaths against the lidar, and the cirrus model. */
import { type Command, Option } from 'commander';
import { BASINS, type Basin, type Contamination } from '../../shared/api/contamination';
import type { ReadOptions } from '../../shared/model/read-options';
import {
  coldBiasTable,
  contaminationTable,
  describeContamination,
  describeSlope,
  skillTable,
} from '../../shared/text/contamination-tables';
import { analyseGranules } from './granules';
import {
  positiveNumber,
  type RecipeOptions,
  recipeFrom,
  wholeNumber,
  withLayoutOptions,
  withRecipeOptions,
} from './options';
import { JSON_OPTION, type JsonOption, print, warn, writeOutput } from './output';
import { numberTable } from './text';

interface CollocateOptions extends RecipeOptions, JsonOption {
  minQuality: number;
  basin: Basin;
  km?: number;
  minutes?: number;
  parallax?: boolean;
  output?: string;
}

export function contaminationText(result: Contamination): string {
  if (result.table.length === 0) return describeContamination(result);
  return [
    describeContamination(result),
    ...[contaminationTable, skillTable, coldBiasTable].map((rows) => numberTable(rows(result))),
    `${describeSlope('SST', result.regression.sst)}\n${describeSlope('SST − reference', result.regression.difference)}`,
  ].join('\n\n');
}

async function collocate(
  paths: string[],
  options: CollocateOptions,
  command: Command,
): Promise<void> {
  const { km, minutes, parallax, minQuality, output } = options;
  if (output && !/\.csv$/i.test(output)) command.error('error: the output must end in .csv');
  const { collocatedRows, lidarPart, mergeLidarParts } = await import('../questions/contamination');
  const recipe = await recipeFrom(options, {
    'lidar.km': km,
    'lidar.minutes': minutes,
    'lidar.parallax': parallax ? 1 : undefined,
  });
  const { results, provenance } = await analyseGranules(paths, options, recipe, (run) => ({
    part: lidarPart(run),
    pixels: output ? [collocatedRows(run, minQuality)] : [],
  }));
  const result = mergeLidarParts(
    results.map(({ part }) => part),
    minQuality,
    options.basin,
  );
  warn(result);
  if (output) {
    const { collocatedCsv } = await import('../export/outputs');
    await writeOutput(
      output,
      collocatedCsv(
        results.flatMap(({ pixels }) => pixels),
        provenance,
      ),
    );
  }
  if (!output || options.json) print({ ...result, ...provenance }, options, contaminationText);
}

async function simulateCirrus(path: string, options: ReadOptions): Promise<void> {
  const { csv, warnings } = await (await import('../questions/simulate/cirrus')).simulateCirrus(
    path,
    options,
  );
  const assumption =
    "Simulated: 1.5 km of ice cloud at night, in a tropical atmosphere unless a column names another, with the clear sky adjusted to SBDART's. A positive bias is too cold.";
  warn({ synthetic: false, assumptions: [assumption], warnings });
  console.log(csv);
}

export function addLidarCommands(program: Command, simulate: Command): void {
  withRecipeOptions(program.command('collocate'))
    .description("pixels under the lidar's track: cirrus, the screen's skill, and the cold bias")
    .argument('<file...>', 'one or more granules, with lidar files and other companions')
    .option('--min-quality <q>', '0 to 5', wholeNumber(5), 4)
    .option('--km <d>', 'from the track; default: 1, or the size of a coarse pixel', positiveNumber)
    .option('--minutes <m>', 'from the pixel; default: 10', positiveNumber)
    .option('--parallax', 'move each cloud to where the swath sees it')
    .addOption(
      new Option('--basin <name>', 'ocean basin').choices(Object.keys(BASINS)).default('global'),
    )
    .option(...JSON_OPTION)
    .option('-o, --output <file>', 'write each pixel, with its corrected SST, as .csv')
    .action(collocate);

  withLayoutOptions(simulate.command('cirrus'))
    .description('the cold bias of five retrievals under thin cirrus, as CSV')
    .argument('<clouds>', 'table of top_km, tau_vis, zenith_deg; optionally reff_um, atmosphere')
    .action(simulateCirrus);
}
