import { z } from 'zod';
import { BIAS_FORMATS } from '../../shared/api/bias';
import { BASINS, type Basin } from '../../shared/api/contamination';
import { figureSchema } from '../../shared/api/figures';
import { changeSchema, remarksSchema, viewSchema } from '../../shared/api/review';
import { shapeSchema } from '../../shared/api/shapes';
import { CLOUD_SHAPES } from '../../shared/model/broken-cloud';
import { MOST_TERMS, TRUTH_NAMES } from '../../shared/model/departure-curve';
import { areKnownChoices, READ_OPTION_NAMES } from '../../shared/model/read-options';
import { recipeSchema } from '../../shared/model/recipe';

/** `session` guards against answering about other files than the window shows. */
export const sessionRequest = z.object({ session: z.int() });
export const recipeRequest = sessionRequest.extend({ recipe: recipeSchema });
export const namedRequest = recipeRequest.extend({ name: z.string() });

const rowNumber = z.int().min(0);
/** The first row and the row after the last. Without them, the answer is for the whole swath. */
const someRows = {
  rows: z
    .tuple([rowNumber, rowNumber])
    .refine(([from, to]) => from < to, 'must hold at least one row')
    .optional(),
};
export const meshRequest = sessionRequest.extend(someRows);
export const surfaceRequest = meshRequest.extend({ projection: z.enum(['mercator', 'globe']) });
export const extentRequest = sessionRequest.extend({ foreseen: z.boolean().default(false) });
export const qualityRowsRequest = recipeRequest.extend({
  ...someRows,
  withLand: z.boolean().optional(),
});
export const namedRowsRequest = namedRequest.extend(someRows);
export const layersRequest = recipeRequest.extend({
  field: z.string().optional(),
  overlay: z.string().optional(),
});

export const probeRequest = recipeRequest.extend({ row: z.int(), col: z.int() });
export const locateRequest = sessionRequest.extend({
  lat: z.number().min(-90).max(90),
  lon: z.number().min(-360).max(360),
});

const quality = z.int().min(0).max(5);
const span = z.tuple([z.number(), z.number()]);

const matchupOptions = z
  .strictObject({
    km: z.number().positive(),
    minutes: z.number().positive(),
    minQuality: quality,
    skinOffset: z.number(),
    sigmaFilter: z.boolean(),
    perDegree: z.int().min(0),
  })
  .partial();
export const matchupRequest = recipeRequest.extend({
  options: matchupOptions,
  brief: z.boolean().default(false),
});
export const uncertaintyRequest = recipeRequest.extend({
  options: matchupOptions.extend({
    reference: z.string().optional(),
    referenceError: z.number().min(0).max(10).optional(),
  }),
});

export const biasRequest = recipeRequest.extend({
  options: z
    .strictObject({
      field: z.string(),
      reference: z.string(),
      by: z.string(),
      bin: z.union([z.number().positive(), z.literal('auto')]),
      minQuality: quality,
      minCount: z.int().min(0),
      split: z.string(),
      splitAt: z.array(z.number()),
      where: z.array(
        z.object({ field: z.string(), min: z.number().optional(), max: z.number().optional() }),
      ),
      matchup: matchupOptions,
      distribution: z.boolean(),
      adjust: z.array(z.string()),
    })
    .partial(),
});
export const brushRequest = biasRequest.extend({
  ...someRows,
  keys: span.optional(),
  differences: span.optional(),
});
export const biasFileRequest = biasRequest.extend({ format: z.enum(BIAS_FORMATS) });
export const figureRequest = recipeRequest.extend({ figure: figureSchema });
export const plotRequest = z.object({
  figure: figureSchema,
  source: z.object({
    provenance: z.looseObject({}),
    caveats: z.object({
      synthetic: z.boolean(),
      assumptions: z.array(z.string()),
      warnings: z.array(z.string()),
    }),
  }),
});

const readOptions = z.partialRecord(z.enum(READ_OPTION_NAMES), z.string()).refine(areKnownChoices);
export const openRequest = z.object({
  paths: z.union([z.array(z.string().min(1)).min(1), z.enum(['demo', 'demo-flight'])]),
  /** Add companions to what is open instead of starting afresh. */
  join: z.union([z.boolean(), z.literal('beside')]).default(false),
  /** For all the paths, or one for each. */
  options: z.union([readOptions, z.array(readOptions)]).default({}),
});

export const pathRequest = z.object({ path: z.string().min(1) });
export const folderRequest = pathRequest.partial();

export const previewRequest = pathRequest.extend({
  index: z.int().min(0),
  start: z.array(z.int().min(0)),
});

export const qualityRequest = recipeRequest.extend({ minQuality: quality });
export const fitRequest = pathRequest.extend({ form: z.string(), truth: z.string().optional() });
export const departureRequest = recipeRequest.extend({
  options: matchupOptions.extend({
    truth: z.enum(TRUTH_NAMES).optional(),
    terms: z.int().min(1).max(MOST_TERMS).optional(),
  }),
});

const track = z.int().min(0);
const along = z.number().min(0).max(1e7);
export const curtainRequest = sessionRequest.extend({
  track,
  span: z.tuple([along, along]),
  topKm: z.number().min(1).max(40),
});
export const stripsRequest = recipeRequest.extend({ track });
export const columnRequest = sessionRequest.extend({ track, record: z.int().min(0) });
export const contaminationRequest = qualityRequest.extend({
  basin: z.enum(Object.keys(BASINS) as Basin[]),
});

export const angularRequest = recipeRequest.extend({
  options: z
    .strictObject({
      band: z.string(),
      classes: z.string(),
      spread: z.string(),
      invert: z.boolean(),
      minQuality: quality,
      bin: z.number().positive(),
      shape: z.enum(CLOUD_SHAPES),
      tilt: z.number().min(0).max(89),
      cloudK: z.number().min(150).max(350),
      attenuate: z.boolean(),
    })
    .partial(),
});

export const pathsRequest = z.object({ paths: z.array(z.string().min(1)).min(1) });
export const expressionRequest = namedRequest.extend({ asMask: z.boolean().default(false) });
export const shapeRequest = namedRequest.extend({ shape: shapeSchema, minQuality: quality });

export const changeRequest = pathRequest.extend({ change: changeSchema });
export const flagRequest = recipeRequest
  .extend({
    ...pathRequest.shape,
    remarks: remarksSchema,
    pixel: z.object({ row: z.int(), col: z.int() }).optional(),
    shape: shapeSchema.optional(),
    view: viewSchema,
    suggestion: z.string().optional(),
  })
  .refine(({ pixel, shape }) => pixel ?? shape, 'a case needs a pixel or a shape');
export const noteRequest = recipeRequest.extend({
  ...pathRequest.shape,
  remarks: remarksSchema,
  moment: z.object({ file: z.string(), timeMs: z.number(), variable: z.string().optional() }),
  view: viewSchema,
});
export const mergeRequest = pathRequest.extend(pathsRequest.shape);
export const restoreRequest = pathRequest.extend({ id: z.string(), folders: z.array(z.string()) });
export const casesFileRequest = pathRequest.extend({
  ids: z.array(z.string()),
  format: z.enum(['csv', 'geojson', 'html']),
});

export const archiveRequest = pathsRequest.extend({ product: z.string().optional() });

export const limitRequest = recipeRequest.extend({ key: z.string() });
export const spectrumRequest = sessionRequest.extend({ file: z.string(), timeMs: z.number() });
export const alongFlightRequest = namedRequest.extend({ file: z.string() });

export const commandRequest = z.object({
  /** The command's name, and any argument that goes before the files. */
  command: z.array(z.string()).min(1),
  flags: z.array(z.string()),
  /** With one, the command is about the open files. */
  recipe: recipeSchema.optional(),
  /** Flags whose values are files of JSON. */
  documents: z.record(z.string().regex(/^--[a-z]+$/), z.looseObject({})).default({}),
});
