/** Fitting, simulating, and judging one recipe against buoys or against another. */

import { type Command, Option } from 'commander';
import type { Comparison } from '../../shared/api/analyses';
import type { ReadOptions } from '../../shared/model/read-options';
import type { InfraredRequest } from '../questions/simulate/infrared';
import { comparisonText, fitText, verificationText } from './analysis-text';
import {
  numberFrom,
  type RecipeOptions,
  recipeFrom,
  withLayoutOptions,
  withRecipeOptions,
} from './options';
import {
  FILES,
  JSON_OPTION,
  type JsonOption,
  openSession,
  print,
  warn,
  writeOutput,
} from './output';

async function fit(
  path: string,
  options: ReadOptions & JsonOption & { form: string; truth?: string; output?: string },
): Promise<void> {
  const { output } = options;

  const result = await (await import('../questions/fit')).fitTable(
    path,
    options.form,
    options.truth,
    options,
  );
  warn(result);
  if (output)
    await writeOutput(output, `${JSON.stringify(result.recipe, null, 2)}\n`, { kind: 'recipe' });
  print(result, options, fitText);
}

async function simulateInfrared(request: InfraredRequest): Promise<void> {
  const { csv, warnings } = await (await import('../questions/simulate/infrared')).simulateInfrared(
    request,
  );
  const guessed = request.levels
    ? []
    : ['With no levels, each profile is the typical one for its SST, water vapour and latitude.'];
  warn({
    synthetic: false,
    assumptions: [
      'A clear night sky without aerosol, simulated. Where no wind is given it is 5 m/s.',
      ...guessed,
    ],
    warnings,
  });
  console.log(csv);
}

async function verify(paths: string[], options: RecipeOptions & JsonOption): Promise<void> {
  const recipe = await recipeFrom(options);
  const session = await openSession(paths, options);
  const result = (await import('../questions/verification')).verify(session.run(recipe));
  warn(result);
  print({ ...result, ...session.provenance(recipe) }, options, verificationText);
}

async function compare(
  paths: string[],
  options: RecipeOptions & JsonOption & { against: string },
): Promise<void> {
  const { against: _, ...against } = await recipeFrom({ recipe: options.against });
  const recipe = { ...(await recipeFrom(options)), against };
  const session = await openSession(paths, options);
  const { summariseResult } = await import('../questions/result-summary');
  const run = session.run(recipe);
  const caveats = run.caveats();
  warn(caveats);
  print(
    {
      ...(summariseResult(run).comparison as Comparison),
      ...caveats,
      ...session.provenance(recipe),
    },
    options,
    comparisonText,
  );
}

export function addInfraredCommands(program: Command, simulate: Command): void {
  withLayoutOptions(program.command('fit'))
    .description("fit a regression's coefficients to a table of matchups")
    .argument('<table>')
    .requiredOption('--form <id>', 'the regression, such as virs-nlsst')
    .option('--truth <column>', 'the true SST in kelvin; default: insitu_sst')
    .option('-o, --output <file>', 'write the coefficients, as a recipe')
    .option(...JSON_OPTION)
    .action(fit);

  withLayoutOptions(simulate.command('infrared'))
    .description('clear-sky temperatures and Jacobians of 24 channels, as CSV')
    .requiredOption(
      '--profiles <file>',
      'profile, sst_k, tcwv_mm, lat_deg; optionally wind_ms, psfc_hpa',
    )
    .option('--levels <file>', 'profile, p_hpa, t_k, h2o_gkg; optionally o3_ppmv')
    .requiredOption('--zenith <deg>', 'at the sea, from 0 to 70', numberFrom(0, 70))
    .option('--observer-km <km>', 'height of an aircraft; default: space', numberFrom(0, 1000))
    .addOption(
      new Option('--observer-hpa <hpa>', 'its pressure instead')
        .argParser(numberFrom(0, 1100))
        .conflicts('observerKm'),
    )
    .action(simulateInfrared);

  withRecipeOptions(program.command('verify'))
    .description("error against coverage, and the screen's leakage and false alarms at buoys")
    .argument(...FILES)
    .option(...JSON_OPTION)
    .action(verify);

  withRecipeOptions(program.command('compare'))
    .description('where two recipes disagree')
    .argument(...FILES)
    .requiredOption('--against <file>', 'the second recipe')
    .option(...JSON_OPTION)
    .action(compare);
}
