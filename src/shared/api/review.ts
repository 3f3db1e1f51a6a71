/** The review file. Keys that this version does not know are kept as they are. */

import { z } from 'zod';
import { COLOUR_MAPS, type ColourMapName } from '../colour/maps';
import { STATUSES } from './case-words';
import { shapeSchema } from './shapes';

export const REVIEW_FORMAT = 'swathscope-review';
export const REVIEW_VERSION = 1;

const pair = z.tuple([z.number(), z.number()]);
const whole = z.int().min(0);
const texts = z.array(z.string());
const number = z.number().nullable();

export const styleSchema = z.looseObject({
  field: z.string().optional(),
  colourMap: z.enum(Object.keys(COLOUR_MAPS) as ColourMapName[]).optional(),
  limits: pair.optional(),
  greyBelow: whole.optional(),
});

/** `centre` is longitude and latitude, or column and row in the scan image. */
const cameraSchema = z.object({ centre: pair, zoom: z.number() });
export type Camera = z.infer<typeof cameraSchema>;

export const viewSchema = z.looseObject({
  style: styleSchema,
  /** The field on the right of the swipe, and how far across that is. */
  second: styleSchema.optional(),
  swipe: z.number().min(0).max(1).optional(),
  overlay: z.string().optional(),
  brush: z.looseObject({}).optional(),
  mode: z.enum(['mercator', 'globe', 'image']).optional(),
  camera: cameraSchema.optional(),
  showTrack: z.boolean().optional(),
  showGraticule: z.boolean().optional(),
  tab: z.string().optional(),
  /** The choices of the bias pane. */
  bias: z.looseObject({}).optional(),
  curtain: z.object({ track: whole.optional(), span: pair }).optional(),
  /** By the name of each layer that is hidden or faded. */
  layers: z.record(z.string(), z.object({ shown: z.boolean(), opacity: z.number() })).optional(),
  /** The second field lies over the first, with no swipe. */
  stacked: z.boolean().optional(),
  flight: z.object({ timeMs: z.number().optional(), variable: z.string().optional() }).optional(),
});
export type View = z.infer<typeof viewSchema>;

const fileSchema = z.looseObject({
  name: z.string(),
  product: z.string(),
  role: z.string(),
  sha256: z.string(),
  bytes: whole,
  /** Where it was last seen, also from the review's folder. Only the checksum says which file it is. */
  path: z.string(),
  relative_path: z.string().optional(),
  options: z.record(z.string(), z.string()).optional(),
});
export type CaseFile = z.infer<typeof fileSchema>;

/** The swath around a case, in scan coordinates. */
const pictureSchema = z.looseObject({
  caption: z.string(),
  /** Left, top, width and height, in pixels of the swath. */
  box: z.tuple([z.number(), z.number(), z.number(), z.number()]),
  /** Null for a composite. */
  scale: z
    .looseObject({ limits: pair, colours: z.array(z.string().regex(/^#[0-9a-f]{6}$/)) })
    .nullable(),
  png: z.base64(),
  /** Gzipped SVG. Cases from before 0.4.0 have neither. */
  map: z.base64().optional(),
  curtain: z.base64().optional(),
});
export type CasePicture = z.infer<typeof pictureSchema>;

const verdictSchema = z.looseObject({
  judge: z.enum(['Producer', 'Swathscope']),
  /** Null where that judge gave no level. */
  quality: z.int().min(0).max(5).nullable(),
  sst: number,
  reason: z.string().optional(),
});
export type Verdict = z.infer<typeof verdictSchema>;

/** What a user says about a case. */
export const remarksSchema = z.object({
  label: z.string().trim().min(1, 'a case needs a label'),
  note: z.string(),
  author: z.string(),
  status: z.enum(STATUSES),
});
export type Remarks = z.infer<typeof remarksSchema>;

/** Each change adds one. Of two copies, the one that has all the other's is the later. */
const revisions = texts.min(1);

const caseSchema = z.looseObject({
  id: z.string().min(1),
  ...remarksSchema.shape,
  kind: z.enum(['pixel', ...shapeSchema.shape.kind.options]),
  created: z.string(),
  modified: z.string(),
  /** Set on the second of two versions that a merge could not reconcile. */
  conflict_with: z.string().optional(),
  /** The suggestion that it was accepted from. */
  suggestion: z.string().optional(),
  lat: number,
  lon: number,
  row: whole,
  col: whole,
  /** When the pixel was seen. */
  time: z.string().nullable(),
  /** Of a note on a flight or a sonde: its file. Then `row` and `col` place it only in its picture. */
  moment_of: z.string().optional(),
  shape: shapeSchema.optional(),
  /** Of the shape: longitude and latitude, and column and row. */
  outline: z.looseObject({ map: z.array(pair), scan: z.array(pair) }).optional(),
  synthetic: z.boolean(),
  /** The swath first. */
  files: z.array(fileSchema).min(1),
  swathscope: z.string(),
  /** Checked only when it is used, so that a review opens whatever becomes of a recipe's names. */
  recipe: z.looseObject({}),
  view: viewSchema,
  values: z.record(z.string(), number),
  verdicts: z.array(verdictSchema).optional(),
  statistics: z.record(z.string(), z.union([number, z.string()])).optional(),
  /** The inspector's lines as they read, each section under its title. */
  inspector: z.record(z.string(), z.record(z.string(), z.string())),
  assumptions: texts,
  warnings: texts,
  revisions,
  picture: pictureSchema,
});
export type Case = z.infer<typeof caseSchema>;

export const reviewSchema = z.looseObject({
  format: z.literal(REVIEW_FORMAT),
  version: z.literal(REVIEW_VERSION),
  cases: z
    .array(caseSchema)
    .refine(
      (cases) => new Set(cases.map(({ id }) => id)).size === cases.length,
      'two cases have the same id',
    ),
  /** So that a merge does not bring them back. */
  deleted: z.array(z.looseObject({ id: z.string(), revisions })),
  /** Suggestions, each as "granule/id". */
  dismissed: texts,
});
export type Review = z.infer<typeof reviewSchema>;

export function emptyReview(): Review {
  return { format: REVIEW_FORMAT, version: REVIEW_VERSION, cases: [], deleted: [], dismissed: [] };
}

/** One step that can be undone. */
export const changeSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('add'), case: caseSchema }),
  z.object({ type: z.literal('edit'), id: z.string(), remarks: remarksSchema.partial() }),
  z.object({ type: z.literal('delete'), id: z.string() }),
  z.object({ type: z.literal('dismiss'), key: z.string(), dismissed: z.boolean() }),
]);
export type Change = z.infer<typeof changeSchema>;

export interface OpenReview {
  path: string;
  review: Review;
  /** The name that new cases start with. */
  author: string;
}
