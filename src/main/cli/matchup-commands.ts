/** Swaths against in situ SST, and the microwave model. */
import type { Command } from 'commander';
import {
  describeMatchups,
  filterStepsTable,
  type MatchupOptions,
  type MatchupResult,
  subsetTable,
} from '../../shared/api/matchups';
import type { ReadOptions } from '../../shared/model/read-options';
import { describeThreeWay, pairTable, systemTable } from '../../shared/text/three-way-text';
import { analyseGranules } from './granules';
import {
  numberFrom,
  positiveNumber,
  type RecipeOptions,
  recipeFrom,
  wholeNumber,
  withLayoutOptions,
  withRecipeOptions,
} from './options';
import { JSON_OPTION, type JsonOption, print, warn, writeOutput } from './output';
import { numberTable } from './text';

type Options = MatchupOptions & RecipeOptions & JsonOption & { output?: string };

const SKIN_HELP = 'added to in situ SST; default: -0.17 for infrared, 0 for microwave';

function threeWayText(result: MatchupResult): string {
  const threeWay = result.three_way;
  if (!threeWay) return describeThreeWay(result);
  return [
    [describeThreeWay(result), ...threeWay.warnings].join(' '),
    numberTable(systemTable(threeWay)),
    numberTable(pairTable(threeWay)),
    threeWay.assumptions.map((text) => `- ${text}`).join('\n'),
  ].join('\n\n');
}

export function matchupText(result: MatchupResult): string {
  return [
    describeMatchups(result),
    numberTable(filterStepsTable(result)),
    numberTable(subsetTable(result)),
    threeWayText(result),
  ].join('\n\n');
}

async function matchup(paths: string[], options: Options, command: Command): Promise<void> {
  const { output } = options;
  if (output && !/\.(csv|nc)$/i.test(output))
    command.error('error: the output must end in .csv or .nc');
  const { matchupPart, mergeMatchupParts, requirePoints } = await import('../questions/matchups');
  const { results, provenance } = await analyseGranules(
    paths,
    options,
    await recipeFrom(options),
    (run) => {
      requirePoints(run);
      return {
        part: matchupPart(run, options),
        fields: run.fields().map(({ name, label, units }) => ({ name, label, units })),
      };
    },
  );
  const result = mergeMatchupParts(results.map(({ part }) => part));
  warn(result);
  if (output && /\.nc$/i.test(output)) {
    const { matchupNetcdf } = await import('../export/matchup-netcdf');
    await writeOutput(
      output,
      matchupNetcdf(
        result,
        provenance,
        results.flatMap(({ fields }) => fields),
      ),
      { isNetcdf: true },
    );
  } else if (output)
    await writeOutput(output, (await import('../export/outputs')).matchupCsv(result, provenance));
  if (!output || options.json) print({ ...result, ...provenance }, options, matchupText);
}

async function simulateMicrowave(path: string, options: ReadOptions): Promise<void> {
  const { csv, warnings } = await (
    await import('../questions/simulate/microwave')
  ).simulateMicrowave(path, options);
  const assumption =
    'Simulated: open water without rain or any signal of wind direction, valid at about 49° to 57°.';
  warn({ synthetic: false, assumptions: [assumption], warnings });
  console.log(csv);
}

export function withMatchupLimits(command: Command, skinHelp = SKIN_HELP): Command {
  return command
    .option('--km <d>', 'default: one pixel for infrared, 20 for microwave', positiveNumber)
    .option('--minutes <m>', 'default: 30 for infrared, 240 for microwave', positiveNumber)
    .option('--skin-offset <k>', skinHelp, numberFrom(-2, 2))
    .option('--no-sigma-filter', 'keep in situ SST that is over 3σ from the reference')
    .option('--per-degree <n>', 'the most in each degree of latitude; default: 500', wholeNumber());
}

export function addMatchupCommands(program: Command, simulate: Command): void {
  withMatchupLimits(withRecipeOptions(program.command('matchup')))
    .description('pair pixels with buoys, ships and drifters')
    .argument('<file...>', 'one or more granules, with in situ files and other companions')
    .option('--min-quality <q>', '0 to 5; default: 4', wholeNumber(5))
    .option(...JSON_OPTION)
    .option(
      '-o, --output <file>',
      'write the matchups as .csv, which fit can read, or as CF points in .nc',
    )
    .action(matchup);

  withLayoutOptions(simulate.command('microwave'))
    .description("AMSR's ten channels from 6.9 to 36.5 GHz, as CSV")
    .argument(
      '<states>',
      'table of sst_k, wind_ms, vapour_mm, cloud_mm, incidence_deg, salinity_psu',
    )
    .action(simulateMicrowave);
}
