/** Each action loads the engine itself, so that `--help` and usage errors answer at once. */

import { type Command, InvalidArgumentError, Option } from 'commander';

import type { Region } from '../../shared/api/figures';
import { attributeFault } from '../../shared/api/l2p';
import { READ_OPTIONS, type ReadOptions } from '../../shared/model/read-options';

import {
  position,
  type RecipeOptions,
  recipeFrom,
  regionOption,
  wholeNumber,
  withRecipeOptions,
} from './options';
import { FILES, JSON_OPTION, type JsonOption, openSession, print, warn } from './output';
import { dumpText, infoText, probeText, recordText } from './text';

async function info(paths: string[], options: RecipeOptions & JsonOption): Promise<void> {
  const { describeSubject } = await import('../questions/info');
  const recipe = await recipeFrom(options);
  const result = describeSubject(
    await openSession(paths, options, { onePass: true, keepsGrids: true }),
    recipe,
  );
  warn(result);
  print(result, options, infoText);
}

async function dump(
  path: string,
  options: JsonOption & ReadOptions & { hash?: boolean },
): Promise<void> {
  const result = await (await import('../questions/dump')).dumpFile(
    path,
    options.hash ?? false,
    options,
  );
  warn({ synthetic: false, assumptions: [], warnings: result.warnings });
  print(result, options, dumpText);
}

interface ProbeOptions extends RecipeOptions, JsonOption {
  row?: number;
  col?: number;
  at?: [number, number];
}

async function probe(paths: string[], options: ProbeOptions, command: Command): Promise<void> {
  const usage = 'error: give --row and --col, or --at';
  if (!options.at && options.row === undefined) command.error(usage);
  const recipe = await recipeFrom(options);
  const session = await openSession(paths, options, {
    onePass: true,
    withChecksums: true,
    keepsGrids: true,
  });
  const [first] = session.inputs.products;
  const isRecords = !session.inputs.swath && first.kind !== 'lidar' && first.kind !== 'swath';
  // A list of records has only one column.
  if (!options.at && options.col === undefined && (!isRecords || first.kind === 'grid'))
    command.error(usage);

  if (isRecords) {
    const { describeFirstLayers, probeRecord } = await import('../questions/probe-record');
    const target = options.at
      ? { at: options.at }
      : { row: options.row ?? 0, col: options.col ?? 0 };
    const caveats = session.caveats();
    const assumptions = [...caveats.assumptions, ...describeFirstLayers(first)];
    const result = { ...probeRecord(first, target), ...caveats, assumptions };
    warn(result);
    print(result, options, recordText);
    return;
  }
  const { row = 0, col = 0 } = options.at ? session.pixelNear(...options.at) : options;
  const result = { ...session.probe(recipe, row, col), ...session.provenance(recipe) };
  warn(result);
  print(result, options, probeText);
}

function addAttribute(text: string, earlier?: Record<string, string>): Record<string, string> {
  const [, name, value] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const fault = value === undefined ? 'it must be NAME=VALUE' : attributeFault(name, value);
  if (fault) throw new InvalidArgumentError(`It is not set: ${fault}.`);
  return { ...earlier, [name]: value };
}

async function processSwath(
  paths: string[],
  options: RecipeOptions & { output: string; region?: Region; attribute?: Record<string, string> },
): Promise<void> {
  const { writeL2p } = await import('../export/outputs');
  const recipe = await recipeFrom(options);
  const session = await openSession(paths, options);
  const { output, region, attribute: attributes } = options;
  const { path, notes } = await writeL2p(session, recipe, output, { region, attributes });
  const run = session.run(recipe);
  warn(run.caveats());
  if (!run.resolved.retrieval)
    console.error("Warning: nothing was retrieved; the SST written is the producer's.");
  for (const note of notes) console.error(note);
  console.error(`Wrote ${path}`);
}

async function demo({ out, flight }: { out: string; flight?: boolean }): Promise<void> {
  const { writeDemo } = await import('../demo/write-demo');
  console.error('Generating the SYNTHETIC demo scene…');
  console.log((await writeDemo(flight ? 'demo-flight' : 'demo', out)).join('\n'));
}

export function addAnalysisCommands(program: Command): void {
  program
    .command('demo')
    .description("write the synthetic demo scene's files")
    .requiredOption('--out <dir>', 'folder to write into')
    .option('--flight', 'an aircraft over small cumulus, with its navigation and dropsondes')
    .action(demo);

  withRecipeOptions(program.command('info'))
    .description('describe a product and its fields')
    .argument(...FILES)
    .option(...JSON_OPTION)
    .action(info);

  program
    .command('dump')
    .description('list the arrays and attributes of any container')
    .argument('<file>')
    .option(...JSON_OPTION)
    .option('--hash', "add the SHA-256 of each array's stored values")
    .option(`${READ_OPTIONS.encoding.flag} <value>`, READ_OPTIONS.encoding.help)
    .option(`${READ_OPTIONS.sheet.flag} <value>`, READ_OPTIONS.sheet.help)
    .option(`${READ_OPTIONS.member.flag} <value>`, READ_OPTIONS.member.help)
    .action(dump);

  withRecipeOptions(program.command('probe'))
    .description('explain one pixel: values, tests, retrieval and lidar')
    .argument(...FILES)
    .option('--row <r>', 'row, from 0', wholeNumber())
    .option('--col <c>', 'column, from 0', wholeNumber())
    .addOption(
      new Option('--at <lat,lon>', 'the pixel nearest to a place')
        .argParser(position)
        .conflicts(['row', 'col']),
    )
    .option(...JSON_OPTION)
    .action(probe);

  withRecipeOptions(program.command('process'))
    .description('screen, retrieve and write a GHRSST L2P file')
    .argument(...FILES)
    .addOption(regionOption('write only this box'))
    .option(
      '--attribute <name=value>',
      'a global attribute, such as institution; may be repeated',
      addAttribute,
    )
    .requiredOption(
      '-o, --output <path>',
      'the netCDF file, or a folder to give it its GHRSST name in',
    )
    .action(processSwath);
}
