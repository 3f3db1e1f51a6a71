/** A finished map, with no window. */
import { extname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Mark, Region } from '../../shared/api/figures';
import type { Limits } from '../../shared/colour/limits';
import { COLOUR_MAPS, type ColourMapName } from '../../shared/colour/maps';
import { FIGURE_FORMATS } from '../../shared/model/figure-size';
import {
  numberList,
  type RecipeOptions,
  recipeFrom,
  regionOption,
  wholeNumber,
  withRecipeOptions,
} from './options';
import { FILES, openSession, warn, writeOutput } from './output';

const FORMATS = [...FIGURE_FORMATS, 'tif'] as const;
const LEAST_PIXELS = 50;

interface Options extends RecipeOptions {
  output: string;
  field?: string;
  minQuality?: number;
  width?: number;
  region?: Region;
  limits?: Limits;
  colours?: ColourMapName;
  flag?: string;
  cases?: string;
  celsius?: boolean;
  caption?: boolean;
  dark?: boolean;
}

function limitsOf(text: string): Limits {
  const [low, high, ...rest] = numberList(text);
  if (rest.length === 0 && low < high) return [low, high];
  throw new InvalidArgumentError('It must be low,high, such as 285,300.');
}

async function casesOf(review?: string): Promise<{ marks: Mark[]; referred: string[] }> {
  if (!review) return { marks: [], referred: [] };
  const { cases } = (await import('../review/review-file')).readReview(review);
  const { referredFiles } = await import('../review/relink');
  const { markOf } = await import('../../shared/api/case-marks');
  return { marks: cases.map(markOf), referred: referredFiles(cases, review) };
}

async function map(paths: string[], options: Options, command: Command): Promise<void> {
  const { output, field, region, limits, flag, celsius, caption, dark, width } = options;
  const ending = extname(output).toLowerCase().replace('.tiff', '.tif');
  const format = FORMATS.find((name) => ending === `.${name}`);
  if (!format) command.error('error: the output must end in .png, .svg, .pdf or .tif');
  if (width !== undefined && width < LEAST_PIXELS)
    command.error(`error: --width must be at least ${LEAST_PIXELS}`);
  if (format === 'tif' && celsius)
    command.error('error: a GeoTIFF is in kelvin; leave out --celsius');
  const recipe = await recipeFrom(options);
  const { marks, referred } = await casesOf(options.cases);
  const session = await openSession(paths, options, { withChecksums: true, showGrid: true });
  if (flag) (await import('../questions/overlays')).overlayOf(session.run(recipe), flag);
  const { mapFile } = await import('../export/map/map-file');
  const style = { field, limits, colourMap: options.colours, greyBelow: options.minQuality };
  const { bytes, caveats } = await mapFile(session, recipe, {
    ...{ format, style, region, marks, celsius, caption, dark },
    overlay: flag,
    pixels: width,
  });
  warn(caveats);
  await writeOutput(output, bytes, { referred });
}

export function addMapCommand(program: Command): void {
  withRecipeOptions(program.command('map'))
    .description('draw a finished map, or write a field as a GeoTIFF')
    .argument(...FILES)
    .option('--field <name>', 'a field, or an =expression; default: the SST')
    .option(
      '--min-quality <q>',
      'lower pixels are grey; default: 4 for an SST, else 0',
      wholeNumber(5),
    )
    .option(
      '--width <pixels>',
      "default: 1600, or for a GeoTIFF the swath's resolution",
      wholeNumber(),
    )
    .addOption(regionOption('the box to show; default: where there are values'))
    .option('--limits <low,high>', 'of the colours, in the units of the bar', limitsOf)
    .addOption(new Option('--colours <name>', 'colour map').choices(Object.keys(COLOUR_MAPS)))
    .option('--flag <id>', 'light the pixels that fail this test, or meet an =expression')
    .option('--cases <review>', 'mark the cases of a review, by their numbers in its report')
    .option('--celsius', 'label temperatures in °C')
    .option('--caption', 'print provenance and warnings under the map, not only in its metadata')
    .option('--dark', 'on a dark ground')
    .requiredOption('-o, --output <file>', '.png, .svg, .pdf or .tif')
    .action(map);
}
