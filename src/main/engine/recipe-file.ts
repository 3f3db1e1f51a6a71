import { FileError, InputError, messageOf } from '../../shared/errors';
import { describeIssues, type RecipeChoices, recipeSchema } from '../../shared/recipe';
import { readTextFile } from '../containers/text-file';
import { checkRecipe } from './resolve-recipe';

const MAX_RECIPE_BYTES = 2 ** 20;

export function parseRecipe(text: string): RecipeChoices {
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch (error) {
    throw new InputError(`it is not JSON (${messageOf(error)})`);
  }
  const parsed = recipeSchema.safeParse(document);
  if (!parsed.success) throw new InputError(describeIssues(parsed.error));
  checkRecipe(parsed.data);
  return parsed.data;
}

export function readRecipeFile(path: string): RecipeChoices {
  const text = readTextFile(path, MAX_RECIPE_BYTES);
  try {
    return parseRecipe(text);
  } catch (error) {
    throw new FileError(path, `not a usable recipe: ${messageOf(error)}`);
  }
}
