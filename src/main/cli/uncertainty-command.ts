/** Stated errors beside the differences that are seen. */
import type { Command } from 'commander';
import type { UncertaintyOptions, UncertaintyResult } from '../../shared/api/uncertainty';
import {
  biasByLevel,
  describeModel,
  SPREAD_KEY,
  spreadByBin,
  spreadByLevel,
} from '../../shared/text/uncertainty-tables';
import { analyseGranules } from './granules';
import { withMatchupLimits } from './matchup-commands';
import {
  numberFrom,
  type RecipeOptions,
  recipeFrom,
  wholeNumber,
  withRecipeOptions,
} from './options';
import { JSON_OPTION, type JsonOption, print, warn } from './output';
import { numberTable } from './text';

const SKIN_HELP =
  'added to the reference; default: 0, but -0.17 for our infrared SST against in situ';

function uncertaintyText(result: UncertaintyResult): string {
  const sections = result.models.flatMap((model) => [
    describeModel(model, result),
    ...[biasByLevel(model, result), spreadByLevel(model, result), spreadByBin(model)]
      .filter((rows) => rows.length > 1)
      .map(numberTable),
  ]);
  return [...sections, SPREAD_KEY].join('\n\n');
}

async function uncertainty(
  paths: string[],
  flags: UncertaintyOptions & RecipeOptions & JsonOption,
): Promise<void> {
  const { mergeUncertaintyParts, uncertaintyPart } = await import('../questions/uncertainty/check');
  const { results, provenance } = await analyseGranules(
    paths,
    flags,
    await recipeFrom(flags),
    (run) => uncertaintyPart(run, flags),
  );
  const result = mergeUncertaintyParts(results, flags);
  warn(result);
  print({ ...result, ...provenance }, flags, uncertaintyText);
}

export function addUncertaintyCommand(program: Command): void {
  withMatchupLimits(withRecipeOptions(program.command('uncertainty')), SKIN_HELP)
    .description("whether the producer's SSES and our sst_uncertainty match the differences seen")
    .argument('<file...>', 'one or more granules, with their companions')
    .option('--reference <name>', 'a field, or insitu_sst for matchups; default: sst_reference')
    .option('--reference-error <k>', "the sd of the reference's own error", numberFrom(0, 10))
    .option('--min-quality <q>', 'for the verdict and the bins; default: 4', wholeNumber(5))
    .option(...JSON_OPTION)
    .action(uncertainty);
}
