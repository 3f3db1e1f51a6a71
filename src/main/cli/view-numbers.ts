import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { shapeSchema } from '../../shared/api/shapes';
import { FileError, InputError, messageOf } from '../../shared/model/errors';
import { describeIssues, type RecipeChoices } from '../../shared/model/recipe';
import { biasRequest } from '../api/requests';
import { alongFlight, campaignOf, flightNamed } from '../questions/campaign';
import { stripsAlong } from '../questions/curtain';
import { adjustedBias } from '../questions/explain/adjust';
import { keptBy, limitHistogram } from '../questions/limit-study';
import { summariseResult } from '../questions/result-summary';
import type { Session } from '../questions/session';
import { readShape } from '../questions/shape-reading';
import { splitDensity } from '../questions/split-density';
import { suggestCases } from '../review/suggestions/suggest';

const minQuality = z.int().min(0).max(5).default(0);

function readOptions<T>(schema: z.ZodType<T>, path?: string): T {
  let given: unknown = {};
  try {
    if (path) given = JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    throw new FileError(path as string, messageOf(error));
  }
  const parsed = schema.safeParse(given);
  if (parsed.success) return parsed.data;
  throw new InputError(`${path ?? 'this view needs --options'}: ${describeIssues(parsed.error)}`);
}

/** Each is worked out as the window's engine does it. */
export function viewNumbers(
  name: string,
  session: Session,
  recipe: RecipeChoices,
  path?: string,
): object {
  const run = (): ReturnType<Session['run']> => session.run(recipe);
  const options = <T extends z.ZodRawShape>(shape: T): z.infer<z.ZodObject<T>> =>
    readOptions(z.strictObject(shape), path) as z.infer<z.ZodObject<T>>;
  const views: Record<string, () => object> = {
    bias: () => adjustedBias(run(), readOptions(biasRequest.shape.options, path)),
    curtain() {
      const overpass = session.overpass(options({ track: z.int().min(0).default(0) }).track);
      const strips = session.granule ? stripsAlong(run(), overpass.track) : [];
      return { track: overpass.summary(), strips };
    },
    flight() {
      const { file, field } = options({
        file: z.string().optional(),
        field: z.string().optional(),
      });
      const along = file && field && alongFlight(run(), flightNamed(session.inputs, file), field);
      return { ...campaignOf(session.inputs), along };
    },
    limit: () => ({ ...limitHistogram(run(), options({ key: z.string() }).key), ...keptBy(run()) }),
    shape() {
      const chosen = options({ shape: shapeSchema, field: z.string(), minQuality });
      return readShape(run(), chosen.shape, chosen.field, chosen.minQuality);
    },
    'split-window': () => splitDensity(run(), options({ minQuality }).minQuality),
    suggestions: () => suggestCases(run()),
    tests: () => summariseResult(run()),
  };
  return views[name]();
}
