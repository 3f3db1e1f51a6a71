import { z } from 'zod';

export const RECIPE_VERSION = 1;

/** A recipe as a user writes it. What is left out is the best that the inputs allow. */
export const recipeSchema = z.strictObject({
  version: z
    .literal(
      RECIPE_VERSION,
      `only version ${RECIPE_VERSION} is known; is this from a newer Swathscope?`,
    )
    .optional(),
  screen: z.string().optional(),
  retrieval: z.string().nullable().optional(),
  /** Keyed "TEST.limit", such as "BTNONUNIF.max". */
  thresholds: z.record(z.string(), z.number()).optional(),
});

export type RecipeChoices = z.infer<typeof recipeSchema>;

/** A recipe with every choice made. `retrieval` is null where the swath supports none. */
export type Recipe = Required<RecipeChoices>;

export function describeIssues(error: z.ZodError): string {
  return error.issues
    .map(({ path, message }) => (path.length ? `"${path.join('.')}": ${message}` : message))
    .join('; ');
}
