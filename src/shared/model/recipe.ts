import { z } from 'zod';
import { JUDGES } from './judges';
import { RECIPE_VERSION } from './recipe-version';

/** A regression's coefficients as `fit` writes them, by the name of each of its equations. */
const coefficientsSchema = z.strictObject({
  form: z.string(),
  sets: z.record(z.string(), z.array(z.number())),
  /** What they were fitted to, and how well, in words. */
  origin: z.string().optional(),
  synthetic: z.boolean().optional(),
  /** With "obpg", the equation is OBPG's form of that retrieval, with a set for each month and band of latitude. */
  layout: z.literal('obpg').optional(),
  /** As the lines of OBPG's text file name it. */
  sensor: z.string().optional(),
});

export type Coefficients = z.infer<typeof coefficientsSchema>;

/** A recipe as a user writes it. What is left out is the best that the inputs allow. */
const singleRecipe = z.strictObject({
  version: z
    .literal(
      RECIPE_VERSION,
      `only version ${RECIPE_VERSION} is known; is this from a newer Swathscope?`,
    )
    .optional(),
  /** "producer" takes the file's own SST and quality, in place of a screen and a retrieval. */
  judge: z.enum(JUDGES).optional(),
  screen: z.string().optional(),
  retrieval: z.string().nullable().optional(),
  /** Keyed "TEST.limit", such as "BTNONUNIF.max". */
  thresholds: z.record(z.string(), z.number()).optional(),
  /** Keyed like "mtls.gamma". */
  settings: z.record(z.string(), z.number()).optional(),
  coefficients: coefficientsSchema.optional(),
});

/** `against` is a second recipe to compare it with. */
export const recipeSchema = singleRecipe.extend({ against: singleRecipe.optional() });

export type RecipeChoices = z.infer<typeof recipeSchema>;

/** A recipe with every choice made. `retrieval` is null where the swath supports none. */
export type Recipe = RecipeChoices &
  Required<Pick<RecipeChoices, 'version' | 'screen' | 'retrieval' | 'thresholds'>>;

export function describeIssues(error: z.ZodError): string {
  return error.issues
    .map(({ path, message }) => (path.length ? `"${path.join('.')}": ${message}` : message))
    .join('; ');
}
