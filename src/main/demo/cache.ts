import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { DemoName } from '../../shared/api/session';
import { cacheFolder } from '../containers/user-folders';
import { demoPaths, writeDemo } from './write-demo';

/** Raise this when the scene changes, so that cached copies are made again. */
const SCENE_REVISION = 2;

/** Each file appears whole or not at all, so a cache that has them all is sound. */
export async function cachedDemo(
  demo: DemoName,
  progress: (stage: string) => void,
): Promise<string[]> {
  const folder = join(cacheFolder(), `${demo}-${SCENE_REVISION}`);
  if (demoPaths(demo, folder).every((path) => existsSync(path))) return demoPaths(demo, folder);
  progress('Generating the synthetic demo scene (first start only)');
  return writeDemo(demo, folder);
}
