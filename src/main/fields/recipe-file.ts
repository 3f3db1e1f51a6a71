import { dirname, resolve } from 'node:path';
import { FileError, InputError, messageOf } from '../../shared/model/errors';
import { judgeConflict } from '../../shared/model/judges';
import { describeIssues, type RecipeChoices, recipeSchema } from '../../shared/model/recipe';
import { openContainer } from '../containers/open';
import { readTextFile } from '../containers/text-file';
import { readObpgCoefficients } from './obpg-coefficient-file';
import { checkRecipe } from './resolve-recipe';

const MAX_RECIPE_BYTES = 2 ** 20;

function parseJson(text: string): { coefficients?: unknown; retrieval?: unknown } | null {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`it is not JSON (${messageOf(error)})`);
  }
}

/** A file that `fit` wrote, or one of OBPG's. */
async function readCoefficients(path: string, retrieval: unknown): Promise<unknown> {
  const container = await openContainer(path);
  try {
    const text = container.text?.whole() ?? '';
    if (!/^\s*[{[]/.test(text)) return readObpgCoefficients(container, retrieval);
    const coefficients = parseJson(text)?.coefficients;
    if (!coefficients) throw new FileError(path, 'it holds no coefficients');
    return coefficients;
  } finally {
    container.close();
  }
}

/** `coefficients` may name a file, relative to `folder`. */
async function parseRecipe(
  text: string,
  folder: string,
  retrieval?: string,
): Promise<RecipeChoices> {
  const document = parseJson(text);
  if (typeof document?.coefficients === 'string') {
    const path = resolve(folder, document.coefficients);
    document.coefficients = await readCoefficients(path, document.retrieval ?? retrieval);
  }
  const parsed = recipeSchema.safeParse(document);
  if (!parsed.success) throw new InputError(describeIssues(parsed.error));
  const conflict = judgeConflict(parsed.data);
  if (conflict) throw new InputError(conflict);
  checkRecipe(parsed.data);
  return parsed.data;
}

/** `retrieval` is one that the user chose beside the recipe. */
export async function readRecipeFile(path: string, retrieval?: string): Promise<RecipeChoices> {
  const text = readTextFile(path, MAX_RECIPE_BYTES);
  try {
    return await parseRecipe(text, dirname(path), retrieval);
  } catch (error) {
    throw new FileError(path, `not a usable recipe: ${messageOf(error)}`);
  }
}
