/** Makes the error statistics that `process` writes beside our SST. */
import type { Command } from 'commander';
import type { MatchupOptions } from '../../shared/api/matchups';
import { formatCount, formatNumber, formatSigned } from '../../shared/model/format';
import { analyseGranules } from './granules';
import {
  positiveNumber,
  type RecipeOptions,
  recipeFrom,
  wholeNumber,
  withRecipeOptions,
} from './options';
import { JSON_OPTION, type JsonOption, print, warn, writeOutput } from './output';
import { numberTable } from './text';

type Options = MatchupOptions & RecipeOptions & JsonOption & { output?: string; minCount: number };

async function fitCommand(paths: string[], options: Options, command: Command): Promise<void> {
  const { output, minCount } = options;
  if (minCount < 2) command.error('error: a standard deviation needs a --min-count of 2 or more');
  if (output && !/\.json$/i.test(output)) command.error('error: the output must end in .json');
  const { fitSses, ssesPart } = await import('../questions/fit-sses');
  const { results, provenance } = await analyseGranules(
    paths,
    options,
    await recipeFrom(options),
    (run) => ssesPart(run, options),
  );
  const fit = fitSses(results, minCount);
  warn(fit);
  if (output)
    await writeOutput(output, `${JSON.stringify(fit.recipe, null, 2)}\n`, { kind: 'recipe' });
  print({ ...provenance, ...fit }, options, ({ recipe: { sses } }) =>
    numberTable([
      ['Quality', 'Matchups', 'Bias (K)', 'sd (K)'],
      ...sses.levels.map(({ quality, count, bias, std }) => [
        String(quality),
        formatCount(count),
        formatSigned(bias, 3),
        formatNumber(std, 3),
      ]),
    ]),
  );
}

export function addSsesCommand(program: Command): void {
  withRecipeOptions(program.command('fit-sses'))
    .description('bias and standard deviation by quality level, for the files that process writes')
    .argument('<file...>', 'one or more granules, with in situ SST and other companions')
    .option('--km <d>', 'as for matchup', positiveNumber)
    .option('--minutes <m>', 'as for matchup', positiveNumber)
    .option('--min-count <n>', 'the fewest matchups for a level', wholeNumber(), 30)
    .option(...JSON_OPTION)
    .option('-o, --output <file>', 'write the recipe with the statistics, as .json')
    .action(fitCommand);
}
