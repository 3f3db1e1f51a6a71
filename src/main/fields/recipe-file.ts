import { dirname, resolve } from 'node:path';
import { FileError, InputError, messageOf } from '../../shared/model/errors';
import { describeIssues, type RecipeChoices, recipeSchema } from '../../shared/model/recipe';
import { readTextFile } from '../containers/text-file';
import { checkRecipe } from './resolve-recipe';

const MAX_RECIPE_BYTES = 2 ** 20;

function parseJson(text: string): { coefficients?: unknown } | null {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`it is not JSON (${messageOf(error)})`);
  }
}

/** `coefficients` may name a file that `fit` wrote, relative to `folder`. */
function parseRecipe(text: string, folder = '.'): RecipeChoices {
  const document = parseJson(text);
  if (typeof document?.coefficients === 'string') {
    const path = resolve(folder, document.coefficients);
    document.coefficients = parseJson(readTextFile(path, MAX_RECIPE_BYTES))?.coefficients;
    if (!document.coefficients) throw new FileError(path, 'it holds no coefficients');
  }
  const parsed = recipeSchema.safeParse(document);
  if (!parsed.success) throw new InputError(describeIssues(parsed.error));
  checkRecipe(parsed.data);
  return parsed.data;
}

export function readRecipeFile(path: string): RecipeChoices {
  const text = readTextFile(path, MAX_RECIPE_BYTES);
  try {
    return parseRecipe(text, dirname(path));
  } catch (error) {
    throw new FileError(path, `not a usable recipe: ${messageOf(error)}`);
  }
}
