import { extname } from 'node:path';
import type { Command } from 'commander';
import type { Explanation } from '../../shared/api/explanation';
import { FIGURE_FORMATS } from '../../shared/model/figure-size';
import { describeExplanation, driverTable } from '../../shared/text/explanation-text';
import type { Run } from '../fields/run';
import { analyseFiles } from '../questions/analyse-files';
import type { ExplainPart } from '../questions/explain/explain';
import { type BiasFlags, biasOptionsFrom, withBiasOptions } from './bias-command';
import { analyseGranules } from './granules';
import { type RecipeOptions, recipeFrom, withRecipeOptions } from './options';
import { FILES, JSON_OPTION, type JsonOption, print, warn, writeOutput } from './output';
import { table } from './text';

type Options = BiasFlags & RecipeOptions & JsonOption & { output?: string; allGranules?: boolean };

function explanationText(result: Explanation): string {
  const blocks = result.block_km ? `; ${result.blocks} blocks of ${result.block_km} km` : '';
  const legend = `Share is of the variance, with the other fields held. Effect is over the field's 5th to 95th percentile.`;
  return [
    describeExplanation(result),
    table(driverTable(result), [1, 2]),
    `${legend}\n${result.method}${blocks}.`,
  ].join('\n\n');
}

async function explain(paths: string[], flags: Options, command: Command): Promise<void> {
  const { output } = flags;
  const format = FIGURE_FORMATS.find((name) => extname(output ?? '').toLowerCase() === `.${name}`);
  if (output && !format) command.error('error: the output must end in .svg, .png or .pdf');
  const { explainPart, explainParts } = await import('../questions/explain/explain');
  const recipe = await recipeFrom(flags);
  const analyse = (run: Run): ExplainPart => explainPart(run, biasOptionsFrom(flags));
  const { results, provenance } = flags.allGranules
    ? await analyseGranules(paths, flags, recipe, analyse)
    : await analyseFiles(paths, flags, recipe, analyse).then((one) => ({
        ...one,
        results: [one.result],
      }));
  const result = explainParts(results);
  warn(result);
  if (output && format) {
    const { explanationFigure } = await import('../export/figure/bias-figure');
    await writeOutput(output, await explanationFigure(result, provenance, format));
  }
  if (!output || flags.json) print({ ...result, ...provenance }, flags, explanationText);
}

export function addExplainCommand(program: Command): void {
  withBiasOptions(withRecipeOptions(program.command('explain')))
    .description(
      'what a difference varies with, each field with the others held; --by adds a field',
    )
    .argument(...FILES)
    .option('--all-granules', "use every granule of the first file's product")
    .option(...JSON_OPTION)
    .option('-o, --output <file>', 'write the curves and the map as .svg, .png or .pdf')
    .action(explain);
}
