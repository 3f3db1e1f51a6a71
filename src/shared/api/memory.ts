/** What the window keeps from one start to the next. */
import { z } from 'zod';
import { READ_OPTION_NAMES } from '../model/read-options';
import { recipeSchema } from '../model/recipe';
import { remarksSchema, viewSchema } from './review';

/** Whose SST the window shows. */
export const WHOSE_SST = ['producer', 'swathscope', 'difference'] as const;
export type Whose = (typeof WHOSE_SST)[number];

const fileSetSchema = z.object({
  title: z.string(),
  paths: z.array(z.string()).min(1),
  /** One for each path. */
  options: z.array(z.partialRecord(z.enum(READ_OPTION_NAMES), z.string())),
});
export type FileSet = z.infer<typeof fileSetSchema>;

/** A part that cannot be understood is left out, and the rest is still used. */
const part = <T extends z.ZodType>(schema: T): z.ZodCatch<z.ZodOptional<T>> =>
  schema.optional().catch(undefined);

export const memorySchema = z.object({
  /** The newest first. The view is of the first. */
  recent: part(z.array(fileSetSchema)),
  folders: part(z.array(z.string())),
  view: part(viewSchema),
  selection: part(z.object({ row: z.int().min(0), col: z.int().min(0) })),
  whose: part(z.enum(WHOSE_SST)),
  /** By product. */
  recipes: part(z.record(z.string(), recipeSchema)),
  /** The product whose recipe was last in use. */
  product: part(z.string()),
  side: part(z.string()),
  dark: part(z.boolean()),
  celsius: part(z.boolean()),
  dismissed: part(z.array(z.string())),
  /** A case that was being written. */
  draft: part(remarksSchema.extend({ label: z.string() })),
});
export type Memory = z.infer<typeof memorySchema>;

export interface Recalled {
  memory: Memory;
  /** No file was named or has been opened, and this is not the first start. */
  atStartScreen: boolean;
  /** The program ends when no page is left. */
  isWatched: boolean;
}
