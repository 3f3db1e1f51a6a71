/** The analyses over an archive. */
import { extname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Archive, agedWarnings, describeArchive } from '../../shared/api/archive';
import type { BiasTable } from '../../shared/api/bias';
import type { SkippedFile } from '../../shared/api/catalogue';
import { BASINS } from '../../shared/api/contamination';
import type { MatchupOptions } from '../../shared/api/matchups';
import { OVERVIEW_VIEWS, type Overview, type OverviewView } from '../../shared/api/overview';
import { FileError } from '../../shared/model/errors';
import { statedOptions } from '../../shared/model/read-options';
import { dayTable, describeOddDays, granuleTable } from '../../shared/text/overview-text';
import type { MergeOptions } from '../archive/batch/merge-batches';
import type { BatchOutcome, BatchRequest } from '../archive/batch/run-batch';
import { mergeCaveats } from '../fields/caveats';
import { type BiasFlags, biasOptionsFrom, withBiasOptions } from './bias-command';
import { contaminationText } from './lidar-commands';
import { matchupText, withMatchupLimits } from './matchup-commands';
import { type RecipeOptions, recipeFrom, withRecipeOptions } from './options';
import { JSON_OPTION, type JsonOption, print, warn, writeOutput } from './output';
import { biasText, numberTable, table } from './text';

type BatchFlags = BiasFlags &
  MatchupOptions &
  RecipeOptions &
  JsonOption &
  Pick<BatchRequest, 'out' | 'shard' | 'product' | 'redo' | 'quickLooks'>;

type MergeFlags = MergeOptions &
  JsonOption & { output?: string; day?: string; plot?: OverviewView };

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
  const { bias, overview, contamination, matchups, failed } = archive;
  return [
    describeArchive(archive),
    bias && biasText(bias),
    overview && `${numberTable(dayTable(overview))}\n${describeOddDays(overview)}`.trim(),
    contamination && contaminationText(contamination),
    matchups && matchupText(matchups),
    failureLines(failed).join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function withOverview(
  archive: Archive,
  folders: string[],
): Archive & { bias: BiasTable; overview: Overview } {
  const { bias, overview } = archive;
  if (bias && overview) return { ...archive, bias, overview };
  throw new FileError(
    folders.join(', '),
    bias
      ? 'an earlier release analysed some of its granules, and kept no days or places. Run the batch again with --redo'
      : 'none of its granules has a bias',
  );
}

function printDay({ days }: Overview, options: MergeFlags, folders: string[]): void {
  const day = days.find(({ date }) => date === options.day);
  if (!day)
    throw new FileError(
      folders.join(', '),
      `no granule starts on ${options.day}. Its days run from ${days.at(0)?.date} to ${days.at(-1)?.date}`,
    );
  print(day, options, () => table(granuleTable(day), [1, 2]));
}

async function mergedFile(
  archive: Archive,
  { output = '', plot = 'series' }: MergeFlags,
  folders: string[],
): Promise<string | Uint8Array> {
  const format = extname(output).slice(1).toLowerCase();
  if (format !== 'svg' && format !== 'png' && format !== 'pdf')
    return `${JSON.stringify(archive)}\n`;
  const whole = withOverview(archive, folders);
  if (plot === 'scan-angle' && whole.overview.scan_angle.cells.length === 0)
    throw new FileError(folders.join(', '), 'none of its samples has a scan angle');
  return (await import('../export/figure/bias-figure')).overviewFigure(whole, plot, format);
}

async function merge(folders: string[], options: MergeFlags, command: Command): Promise<void> {
  const { output } = options;
  if (output && !/\.(json|svg|png|pdf)$/i.test(output))
    command.error('error: the output must end in .json, .svg, .png or .pdf');
  if (options.plot && !/\.(svg|png|pdf)$/i.test(output ?? ''))
    command.error('error: --plot needs an output that ends in .svg, .png or .pdf');
  const archive = (await import('../archive/batch/merge-batches')).openArchive(folders, options);
  const own = { ...archive, warnings: [...agedWarnings(archive), ...archive.warnings] };
  warn(
    mergeCaveats(
      [own, archive.bias, archive.contamination, archive.matchups].filter((part) => part !== null),
    ),
  );
  if (output)
    await writeOutput(output, await mergedFile(archive, options, folders), {
      kind: /\.json$/i.test(output) ? 'merged result' : undefined,
    });
  if (options.day) printDay(withOverview(archive, folders).overview, options, folders);
  else if (!output || options.json) print(archive, options, archiveText);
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
    .option('--quick-looks', 'also write a small map of each granule, in quick-looks')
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
    .option('--day <date>', 'list only the granules of this day, such as 2019-08-05')
    .addOption(
      new Option('--plot <view>', 'what a figure shows; default: series').choices(
        Object.keys(OVERVIEW_VIEWS),
      ),
    )
    .option(
      '-o, --output <file>',
      'write .json, which the window opens, or a figure as .svg, .png or .pdf',
    )
    .action(merge);
}
