/** The analyses over an archive. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Archive, agedWarnings, describeArchive } from '../../shared/api/archive';
import type { SkippedFile } from '../../shared/api/catalogue';
import { BASINS } from '../../shared/api/contamination';
import type { MatchupOptions } from '../../shared/api/matchups';
import { statedOptions } from '../../shared/model/read-options';
import type { MergeOptions } from '../archive/batch/merge-batches';
import type { BatchOutcome, BatchRequest } from '../archive/batch/run-batch';
import { mergeCaveats } from '../fields/caveats';
import { type BiasFlags, biasOptionsFrom, withBiasOptions } from './bias-command';
import { writeOutput } from './granules';
import { contaminationText } from './lidar-commands';
import { matchupText, withMatchupLimits } from './matchup-commands';
import { type RecipeOptions, recipeFrom, withRecipeOptions } from './options';
import { JSON_OPTION, type JsonOption, print, warn } from './output';
import { biasText } from './text';

type BatchFlags = BiasFlags &
  MatchupOptions &
  RecipeOptions &
  JsonOption &
  Pick<BatchRequest, 'out' | 'shard' | 'product' | 'redo'>;

const LISTING_REPORT_MS = 2000;

function shardOf(text: string): BatchRequest['shard'] {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  if (count > 0 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be I/N, with I from 1 to N or from 0 to N − 1.');
}

const failureLines = (failed: SkippedFile[]): string[] =>
  failed.map(({ path, reason }) => `Failed: ${path}: ${reason}`);

/** Every granule gets a line, but the listing only one now and then. */
function progressLines(): (stage: string) => void {
  let lastMs = Date.now();
  return (stage) => {
    if (stage.startsWith('Listing') && Date.now() - lastMs < LISTING_REPORT_MS) return;
    lastMs = Date.now();
    console.error(stage);
  };
}

async function batch(folders: string[], flags: BatchFlags, command: Command): Promise<void> {
  const bias = biasOptionsFrom(flags);
  if (
    flags.split &&
    !flags.splitAt &&
    !['detector', 'mirror_side', 'quality'].includes(flags.split)
  )
    command.error('error: give --split-at with --split, so that every granule has the same groups');

  const { km, minutes, minQuality, skinOffset, sigmaFilter, perDegree } = flags;
  const settings = {
    recipe: await recipeFrom(flags),
    bias: { ...bias, splitAt: bias.split ? (bias.splitAt ?? []) : undefined },
    matchup: { km, minutes, minQuality, skinOffset, sigmaFilter, perDegree },
    read: statedOptions(flags),
  };
  const { runBatch } = await import('../archive/batch/run-batch');
  const outcome = await runBatch({ ...flags, folders, settings }, progressLines());
  for (const line of failureLines(outcome.failed)) console.error(line);
  warn({ synthetic: false, assumptions: [], warnings: outcome.warnings });
  const asText = ({ analysed, already_done, failed, unused }: BatchOutcome): string =>
    `Analysed ${analysed}, done before ${already_done}, failed ${failed.length}, files not used ${unused.length}. For the statistics: swathscope merge ${flags.out}`;
  print(outcome, flags, asText);
  if (outcome.granules > 0 && outcome.analysed + outcome.already_done === 0 && !flags.shard)
    process.exitCode = 1;
}

function archiveText(archive: Archive): string {
  const { bias, contamination, matchups, failed } = archive;
  return [
    describeArchive(archive),
    bias && biasText(bias),
    contamination && contaminationText(contamination),
    matchups && matchupText(matchups),
    failureLines(failed).join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

async function merge(
  folders: string[],
  options: MergeOptions & JsonOption & { output?: string },
  command: Command,
): Promise<void> {
  const { output } = options;
  if (output && !/\.json$/i.test(output)) command.error('error: the output must end in .json');
  const archive = (await import('../archive/batch/merge-batches')).openArchive(folders, options);
  const own = { ...archive, warnings: [...agedWarnings(archive), ...archive.warnings] };
  warn(
    mergeCaveats(
      [own, archive.bias, archive.contamination, archive.matchups].filter((part) => part !== null),
    ),
  );
  if (output) await writeOutput(output, folders, `${JSON.stringify(archive)}\n`);
  if (!output || options.json) print(archive, options, archiveText);
}

export function addBatchCommands(program: Command): void {
  withMatchupLimits(withBiasOptions(withRecipeOptions(program.command('batch'))))
    .description(
      'bias, contamination and matchups for every granule of an archive; run it again to resume',
    )
    .argument('<folder...>', 'granules and their companions, in any arrangement')
    .requiredOption('--out <folder>', 'for the results')
    .option('--shard <i/n>', 'do only this share; shards may have one --out or several', shardOf)
    .option('--product <text>', 'only products whose name holds this')
    .option('--redo', 'analyse again the granules that an earlier release did')
    .option(...JSON_OPTION)
    .action(batch);

  program
    .command('merge')
    .description('the statistics of one or more batches')
    .argument('<folder...>', 'their --out folders')
    .option('--product <text>', 'default: the one with the most granules')
    .addOption(
      new Option('--basin <name>', 'for the lidar statistics').choices(Object.keys(BASINS)),
    )
    .option(...JSON_OPTION)
    .option('-o, --output <file>', 'write .json, which the window opens')
    .action(merge);
}
