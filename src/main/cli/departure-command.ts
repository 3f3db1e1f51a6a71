/** Fits each band's departure against the view angle, for a recipe to correct the simulation with. */
import { type Command, Option } from 'commander';
import type { DepartureFit, DepartureOptions } from '../../shared/api/departures';
import { MOST_TERMS, TRUTH_NAMES } from '../../shared/model/departure-curve';
import {
  bandTable,
  describeDepartureFit,
  describeHeldOut,
  retrievalTable,
} from '../../shared/text/departure-tables';
import { analyseGranules } from './granules';
import { withMatchupLimits } from './matchup-commands';
import { type RecipeOptions, recipeFrom, wholeNumber, withRecipeOptions } from './options';
import { JSON_OPTION, type JsonOption, print, warn, writeOutput } from './output';
import { numberTable } from './text';

type Options = DepartureOptions & RecipeOptions & JsonOption & { output?: string };

const MATCHUP_LIMITS = ['km', 'minutes', 'skinOffset', 'sigmaFilter', 'perDegree'];

function departureText(fit: DepartureFit): string {
  const tables = [bandTable(fit), ...(fit.retrievals.length > 0 ? [retrievalTable(fit)] : [])];
  return [describeDepartureFit(fit), describeHeldOut(fit), ...tables.map(numberTable)].join('\n\n');
}

async function fitCommand(paths: string[], options: Options, command: Command): Promise<void> {
  const { output, terms, truth } = options;
  if (terms === 0) command.error('error: a curve needs at least one term');
  if (output && !/\.json$/i.test(output)) command.error('error: the output must end in .json');
  if (
    truth !== 'insitu' &&
    MATCHUP_LIMITS.some((key) => command.getOptionValueSource(key) === 'cli')
  )
    command.error('error: the limits of a matchup need --truth insitu');

  const { fitDepartures, withoutCorrection } = await import('../questions/departures/fit');
  const { DepartureSamples } = await import('../questions/departures/samples');
  const recipe = withoutCorrection(await recipeFrom(options));
  const samples = new DepartureSamples(options);
  const { provenance } = await analyseGranules(paths, options, recipe, (run) => samples.add(run));
  const { version, inputs } = provenance;
  const fit = fitDepartures(samples, recipe, inputs);
  warn(fit);
  if (output)
    await writeOutput(output, `${JSON.stringify(fit.recipe, null, 2)}\n`, { kind: 'recipe' });
  print({ ...fit, version, inputs }, options, departureText);
}

export function addDepartureCommand(program: Command): void {
  const command = withRecipeOptions(program.command('fit-departures'))
    .description("fit each band's observed − simulated against view angle, for MTLS and OEM")
    .argument('<file...>', 'one or more granules, with a reference and other companions')
    .addOption(
      new Option('--truth <name>', 'the true SST; default: sst_reference').choices(TRUTH_NAMES),
    )
    .option('--terms <n>', `the most in a curve; default: ${MOST_TERMS}`, wholeNumber(MOST_TERMS))
    .option('--min-quality <q>', '0 to 5; default: 4', wholeNumber(5));
  withMatchupLimits(command)
    .option(...JSON_OPTION)
    .option('-o, --output <file>', 'write the recipe with the correction, as .json')
    .action(fitCommand);
}
