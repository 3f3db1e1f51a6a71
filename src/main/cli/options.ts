import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Region } from '../../shared/api/figures';
import { JUDGES, judgeConflict } from '../../shared/model/judges';
import {
  choicesFor,
  READ_OPTION_NAMES,
  READ_OPTIONS,
  type ReadOptions,
} from '../../shared/model/read-options';
import type { RecipeChoices } from '../../shared/model/recipe';
import { RETRIEVAL_IDS, SCREEN_IDS } from '../fields/resolve-recipe';

export interface RecipeOptions extends ReadOptions {
  screen?: string;
  retrieval?: string;
  recipe?: string;
  judge?: RecipeChoices['judge'];
}

export function withReadOptions(command: Command, names = READ_OPTION_NAMES): Command {
  for (const name of names) {
    const option = new Option(
      `${READ_OPTIONS[name].flag} <value>`,
      READ_OPTIONS[name].help,
    ).helpGroup('Options for files that leave something open:');
    const choices = choicesFor(name);
    command.addOption(choices ? option.choices(choices) : option);
  }
  return command;
}

/** For commands that ask a table for columns by name. */
export function withLayoutOptions(command: Command): Command {
  return withReadOptions(command, ['encoding', 'separator', 'headerLine', 'sheet', 'member']);
}

function refuseTwoJudges(command: Command): void {
  const conflict = judgeConflict(command.opts<RecipeOptions>(), '--');
  if (conflict) command.error(`error: ${conflict}`);
}

export function withRecipeOptions(command: Command): Command {
  return withReadOptions(command)
    .addOption(new Option('--screen <id>', 'cloud screen').choices(SCREEN_IDS))
    .addOption(new Option('--retrieval <id>', 'SST algorithm').choices(RETRIEVAL_IDS))
    .addOption(
      new Option('--judge <who>', "whose SST and quality: the file's own, or ours").choices(JUDGES),
    )
    .option('--recipe <file>', 'recipe as JSON; the three options above override it')
    .hook('preAction', refuseTwoJudges);
}

/** `flags` are settings that the command has options of its own for. */
export async function recipeFrom(
  { recipe, screen, retrieval, judge }: RecipeOptions,
  flags: Record<string, number | undefined> = {},
): Promise<RecipeChoices> {
  const stored = recipe
    ? await (await import('../fields/recipe-file')).readRecipeFile(recipe, retrieval)
    : {};
  const given = Object.entries(flags).filter(
    (entry): entry is [string, number] => entry[1] !== undefined,
  );
  const settings = { ...stored.settings, ...Object.fromEntries(given) };
  return {
    ...stored,
    ...((judge || screen || retrieval) && stored.judge && { judge: undefined }),
    ...(judge && { judge }),
    ...(screen && { screen }),
    ...(retrieval && { retrieval }),
    ...(given.length > 0 && { settings }),
  };
}

/** `Number('')` is 0, which must not pass for a value. */
function toNumber(text: string): number {
  return text.trim() === '' ? Number.NaN : Number(text);
}

export function wholeNumber(max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = toNumber(text);
    if (Number.isInteger(value) && value >= 0 && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? 'from 0 up' : `from 0 to ${max}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };
}

export function positiveNumber(text: string): number {
  const value = toNumber(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('It must be a number above 0.');
}

export function position(text: string): [number, number] {
  const [lat, lon, ...rest] = text.split(',').map(toNumber);
  if (rest.length === 0 && Math.abs(lat) <= 90 && Math.abs(lon) <= 360) return [lat, lon];
  throw new InvalidArgumentError('It must be latitude,longitude in degrees, such as -18.5,176.');
}

export function numberFrom(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = toNumber(text);
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
  };
}

export function numberList(text: string): number[] {
  const numbers = text.split(',').map(toNumber);
  if (numbers.every(Number.isFinite)) return numbers;
  throw new InvalidArgumentError('It must be numbers joined by commas.');
}

function region(text: string): Region {
  const [west, south, east, north, ...rest] = text.split(',').map(toNumber);
  const hasLongitudes = Math.abs(west) <= 360 && Math.abs(east) <= 360 && west !== east;
  if (rest.length === 0 && hasLongitudes && south >= -90 && south < north && north <= 90)
    return [west, south, east, north];
  throw new InvalidArgumentError(
    'It must be west,south,east,north in degrees, such as 175,-22,-178,-16.',
  );
}

export function regionOption(help: string): Option {
  return new Option('--region <w,s,e,n>', help).argParser(region);
}
