import { extname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { BIAS_FORMATS, type BiasOptions, type BiasTable, type Limit } from '../../shared/api/bias';
import { BIAS_PRESETS } from '../../shared/api/bias-presets';
import type { Provenance } from '../../shared/api/session';
import { isExpression } from '../../shared/model/expressions';
import type { RecipeChoices } from '../../shared/model/recipe';
import { analyseFiles } from '../questions/analyse-files';
import { analyseGranules } from './granules';
import {
  numberList,
  positiveNumber,
  type RecipeOptions,
  recipeFrom,
  wholeNumber,
  withRecipeOptions,
} from './options';
import { FILES, JSON_OPTION, type JsonOption, print, warn, writeOutput } from './output';
import { biasText } from './text';

export type BiasFlags = BiasOptions & { preset?: string };
type Options = BiasFlags & RecipeOptions & JsonOption & { output?: string; allGranules?: boolean };

function limit(text: string, earlier: Limit[] = []): Limit[] {
  if (isExpression(text)) return [...earlier, { field: text, min: 1, max: 1 }];
  const [, field, relation, number] = /^\s*(.+?)\s*(<=|>=|=)\s*(\S+)\s*$/.exec(text) ?? [];
  const value = Number(number);
  if (!Number.isFinite(value))
    throw new InvalidArgumentError('It must be like "wind_speed<=3", with <=, >= or =.');
  return [
    ...earlier,
    { field, ...(relation !== '<=' && { min: value }), ...(relation !== '>=' && { max: value }) },
  ];
}

/** The options that are given win over the preset's. */
export function biasOptionsFrom(flags: BiasFlags): BiasOptions {
  const preset = BIAS_PRESETS[flags.preset ?? ''];
  const {
    field,
    reference,
    by = preset?.by,
    bin = preset?.bin,
    minQuality,
    minCount,
    distribution,
  } = flags;
  const { split, splitAt } = flags.split
    ? flags
    : { split: preset?.split, splitAt: flags.splitAt ?? preset?.splitAt };
  const where = [...(preset?.where ?? []), ...(flags.where ?? [])];
  return { field, reference, by, bin, minQuality, minCount, split, splitAt, where, distribution };
}

async function mergedTable(
  paths: string[],
  flags: Options,
  recipe: RecipeChoices,
  options: BiasOptions,
): Promise<{ table: BiasTable; provenance: Provenance }> {
  const { biasPart, mergeBiasParts } = await import('../questions/bias/table');
  const { adjustPart, besideRaw, fitAdjustment } = await import('../questions/explain/adjust');
  const { results, provenance } = await analyseGranules(paths, flags, recipe, (run) => {
    const part = biasPart(run, options);
    // Edges that the first granule chose must hold for the rest.
    options.splitAt = part.head.split_at;
    return { part, toFit: options.adjust ? [adjustPart(run, options)] : [] };
  });
  const raw = mergeBiasParts(
    results.map(({ part }) => part),
    options.distribution,
  );
  if (!options.adjust || raw.overall.count === 0) return { table: raw, provenance };
  const adjustment = fitAdjustment(results.flatMap(({ toFit }) => toFit));
  const { curves } = adjustment;
  const again = await analyseGranules(paths, flags, recipe, (run) =>
    biasPart(run, options, { curves }),
  );
  return {
    table: besideRaw(mergeBiasParts(again.results, options.distribution), raw, adjustment),
    provenance,
  };
}

async function tableOf(
  paths: string[],
  flags: Options,
  recipe: RecipeChoices,
): Promise<{ table: BiasTable; provenance: Provenance }> {
  const options = { ...biasOptionsFrom(flags), adjust: flags.adjust };
  if (flags.allGranules) return mergedTable(paths, flags, recipe, options);
  const tabulate = options.adjust
    ? (await import('../questions/explain/adjust')).adjustedBias
    : (await import('../questions/bias/table')).biasTable;
  const { result, provenance } = await analyseFiles(paths, flags, recipe, (run) =>
    tabulate(run, options),
  );
  return { table: result, provenance };
}

async function bias(paths: string[], options: Options, command: Command): Promise<void> {
  const { output } = options;
  const format = BIAS_FORMATS.find((name) => extname(output ?? '').toLowerCase() === `.${name}`);
  if (output && !format) command.error('error: the output must end in .csv, .svg, .png or .pdf');
  const { table, provenance } = await tableOf(paths, options, await recipeFrom(options));
  warn(table);
  if (output && format)
    await writeOutput(
      output,
      await (await import('../export/outputs')).renderBias(table, provenance, format),
    );
  if (!output || options.json) print({ ...table, ...provenance }, options, biasText);
}

export function withBiasOptions(command: Command): Command {
  return command
    .option('--field <name>', 'or "=" and an expression; default: sst_retrieved, else sst')
    .option(
      '--reference <name>',
      'a field, insitu_sst for matchups, or zero; default: sst_reference',
    )
    .addOption(
      new Option('--preset <name>', 'sets --by, --bin, --split and --where').choices(
        Object.keys(BIAS_PRESETS),
      ),
    )
    .option('--by <name>', 'default: scan_angle')
    .option('--bin <width>', 'default: 5', positiveNumber)
    .option('--split <name>', 'a second field, which parts the pixels into groups')
    .option(
      '--split-at <edges>',
      'such as 20,50; default: each value, or near the terciles',
      numberList,
    )
    .option(
      '--where <limit>',
      'such as "wind_speed<=3", or "=" and a condition; may be repeated',
      limit,
    )
    .option('--min-quality <q>', '0 to 5; default: 4', wholeNumber(5))
    .option(
      '--min-count <n>',
      'a bin with fewer is marked, and not plotted; default: 30',
      wholeNumber(),
    );
}

export function addBiasCommand(program: Command): void {
  withBiasOptions(withRecipeOptions(program.command('bias')))
    .description('statistics of a field minus a reference, in bins')
    .argument(...FILES)
    .option(
      '--adjust <fields>',
      'first take out what these explain, such as wind_speed,tcwv',
      (text: string, earlier: string[] = []) => [
        ...earlier,
        ...text.split(',').map((name) => name.trim()),
      ],
    )
    .option('--all-granules', "merge every granule of the first file's product")
    .option('--distribution', 'add a histogram and a density scatter to the JSON')
    .option(...JSON_OPTION)
    .option('-o, --output <file>', 'write .csv, .svg, .png or .pdf')
    .action(bias);
}
