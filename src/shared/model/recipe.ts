import { z } from 'zod';
import { LIGHTS, MOST_TERMS, TRUTH_NAMES } from './departure-curve';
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

const zenithDeg = z.number().min(0).lt(90);

const curveSchema = z.strictObject({
  band: z.string().regex(/^bt\w+$/, 'must name a band, such as bt11'),
  light: z.enum(LIGHTS),
  zenith: z
    .tuple([zenithDeg, zenithDeg])
    .refine(([least, most]) => least <= most, 'must give the lesser angle first'),
  coefficients: z.array(z.number()).min(1).max(MOST_TERMS),
});

/** What `fit-departures` writes: curves to add to the simulated temperatures, and where they are from. */
const departuresSchema = z.strictObject({
  sensor: z.string(),
  platform: z.string(),
  /** What the clear sky was simulated from, in the words of `ClearSky.basis`. */
  simulation: z.string(),
  truth: z.enum(TRUTH_NAMES),
  curves: z
    .array(curveSchema)
    .min(1)
    .refine(
      (curves) => new Set(curves.map(({ band, light }) => band + light)).size === curves.length,
      'must have only one curve for each band and light',
    ),
  inputs: z
    .array(z.strictObject({ name: z.string(), sha256: z.string(), member: z.string().optional() }))
    .min(1),
  synthetic: z.boolean().optional(),
});

export type DepartureCorrection = z.infer<typeof departuresSchema>;

/** What `fit-sses` writes: the errors of one instrument's SST under one recipe, by quality level. */
const ssesSchema = z.strictObject({
  sensor: z.string(),
  platform: z.string(),
  /** Of the rest of the recipe, with every choice made. */
  recipe_sha256: z.string(),
  levels: z
    .array(
      z.strictObject({
        quality: z.int().min(0).max(5),
        count: z.int().min(1),
        bias: z.number(),
        std: z.number().min(0),
      }),
    )
    .min(1),
  origin: z.string(),
  synthetic: z.boolean().optional(),
});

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
  departures: departuresSchema.optional(),
  sses: ssesSchema.optional(),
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
