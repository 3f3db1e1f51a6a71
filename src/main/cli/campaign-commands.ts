/** The angular signature of missed cloud: measured, modelled, and from shadows. */
import { type Command, Option } from 'commander';
import {
  type Angular,
  type AngularOptions,
  angularTable,
  describeCloudFit,
} from '../../shared/api/campaign';
import {
  aspectFromShadow,
  CLOUD_SHAPES,
  type CloudShape,
  clearLineOfSight,
  cloudEffectK,
  tallestAspect,
} from '../../shared/model/broken-cloud';
import { formatNumber } from '../../shared/model/format';
import {
  numberFrom,
  positiveNumber,
  type RecipeOptions,
  recipeFrom,
  wholeNumber,
  withRecipeOptions,
} from './options';
import { FILES, JSON_OPTION, type JsonOption, openSession, print, warn } from './output';
import { numberTable } from './text';

type Numbers<Name extends string> = Record<Name, number> & JsonOption;

const shapeOption = (): Option =>
  new Option('--shape <name>', 'of the clouds').choices(CLOUD_SHAPES);
const TILT_OPTION = [
  '--tilt <deg>',
  "of a trapezoid's sides; 0 is a rectangle",
  numberFrom(0, 89),
  0,
] as const;
const KELVIN = numberFrom(150, 350);

async function angular(
  paths: string[],
  options: AngularOptions & RecipeOptions & JsonOption,
): Promise<void> {
  const { angularSignature } = await import('../questions/angular');
  const recipe = await recipeFrom(options);
  const session = await openSession(paths, options);
  const result = angularSignature(session.run(recipe), options);
  warn(result);
  const asText = (one: Angular): string =>
    [
      `${one.band.label}, calculated − observed. ${one.rule}`,
      numberTable(angularTable(one)),
      describeCloudFit(one),
    ].join('\n\n');
  print({ ...result, ...session.provenance(recipe) }, options, asText);
}

function simulateAngular(
  options: Numbers<
    'fraction' | 'aspect' | 'tilt' | 'surfaceK' | 'cloudK' | 'wavenumber' | 'zenith'
  > & { shape: CloudShape },
  command: Command,
): void {
  const clouds = { ...options, tiltDeg: options.tilt };
  if (options.aspect > tallestAspect(clouds))
    command.error(
      `error: with that tilt, a trapezoid's aspect ratio is at most ${formatNumber(tallestAspect(clouds), 3)}`,
    );
  const pclos = clearLineOfSight(clouds, options.zenith);
  const delta_bt = cloudEffectK(pclos, { ...options, wavenumberPerCm: options.wavenumber });
  print(
    { pclos, delta_bt },
    options,
    () =>
      `Clear line of sight ${formatNumber(pclos, 5)}; calculated − observed ${formatNumber(delta_bt, 4)} K`,
  );
}

function shadow(options: Numbers<'widthKm' | 'baseKm' | 'visible' | 'solarZenith' | 'tilt'>): void {
  const seen = { ...options, solarZenithDeg: options.solarZenith };
  const aspects = CLOUD_SHAPES.map(
    (shape) => [shape, aspectFromShadow({ shape, tiltDeg: options.tilt }, seen)] as const,
  );
  const rows = aspects.map(([shape, aspect]) => [
    shape,
    aspect === null ? 'no solution' : formatNumber(aspect, 3),
  ]);
  print({ aspect: Object.fromEntries(aspects) }, options, () =>
    numberTable([['shape', 'aspect ratio'], ...rows]),
  );
}

export function addCampaignCommands(program: Command, simulate: Command): void {
  withRecipeOptions(program.command('angular'))
    .description('calculated minus observed against view angle, for clear and cloudy skies')
    .argument(...FILES)
    .option('--band <name>', 'default: bt11, or the first microwindow')
    .option(
      '--classes <name>',
      'quality, lidar or a field; default: a geostationary field, else quality',
    )
    .option('--spread <name>', 'a second field, for the percentile rule')
    .option('--invert', 'high values of the field are the clear ones')
    .option('--min-quality <q>', 'default: 4, or 3 for classes by quality', wholeNumber(5))
    .option('--bin <deg>', 'default: 7.5', positiveNumber)
    .addOption(shapeOption().default('semi-ellipsoid'))
    .option(...TILT_OPTION)
    .option('--cloud-k <t>', "default: the condensation level's", KELVIN)
    .option('--no-attenuate', 'take eq. 10 as it stands, with no air above the clouds')
    .option(...JSON_OPTION)
    .action(angular);

  simulate
    .command('angular')
    .description(
      'the chance of a clear line of sight, and what the clouds take from the temperature',
    )
    .addOption(shapeOption().makeOptionMandatory())
    .requiredOption('--fraction <n>', 'of cloud, seen from above', numberFrom(0, 1))
    .requiredOption('--aspect <a>', 'cloud height over width', numberFrom(0, 100))
    .requiredOption('--surface-k <t>', "the sea's temperature", KELVIN)
    .requiredOption('--cloud-k <t>', "the clouds' temperature", KELVIN)
    .requiredOption('--wavenumber <w>', 'in cm⁻¹', numberFrom(100, 5000))
    .requiredOption('--zenith <deg>', 'of the view', numberFrom(-89.9, 89.9))
    .option(...TILT_OPTION)
    .option(...JSON_OPTION)
    .action(simulateAngular);

  program
    .command('shadow')
    .description("a cloud's aspect ratio from its shadow, seen from overhead")
    .requiredOption('--width-km <x>', 'of the cloud', positiveNumber)
    .requiredOption('--base-km <z>', 'height of its base', numberFrom(0, 20))
    .requiredOption(
      '--visible <s>',
      'length of the visible shadow, in cloud widths',
      positiveNumber,
    )
    .requiredOption('--solar-zenith <deg>', 'at the cloud', numberFrom(0, 89.9))
    .option(...TILT_OPTION)
    .option(...JSON_OPTION)
    .action(shadow);
}
