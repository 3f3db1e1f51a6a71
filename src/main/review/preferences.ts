/** The review and the author's name that the window starts with. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

import { z } from 'zod';
import { messageOf } from '../../shared/model/errors';
import { dataFolder } from '../containers/user-folders';

const schema = z.object({ review: z.string(), author: z.string() });
type Preferences = z.infer<typeof schema>;

const location = (): string => join(dataFolder(), 'preferences.json');

export const usualReviewPath = (): string => resolve(dataFolder(), 'review.json');

export function readPreferences(): Preferences {
  try {
    return schema.parse(JSON.parse(readFileSync(location(), 'utf8')));
  } catch {
    return {
      review: usualReviewPath(),
      author: process.env.USER ?? process.env.USERNAME ?? process.env.LOGNAME ?? '',
    };
  }
}

export function savePreferences(change: Partial<Preferences>): void {
  try {
    mkdirSync(dataFolder(), { recursive: true });
    writeFileSync(location(), JSON.stringify({ ...readPreferences(), ...change }));
  } catch (error) {
    console.error(`The preferences were not saved: ${messageOf(error)}`);
  }
}
