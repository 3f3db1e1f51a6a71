import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openFiles } from './open-files';
import { writePracticeScene } from './practice-scene';

/** Opens a small scene and drops it. A third of a first opening is spent on compiling its code. */
export async function warmUp(): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'swathscope-'));
  try {
    const { session } = await openFiles(await writePracticeScene(folder), {}, () => undefined);
    session.close();
  } finally {
    await rm(folder, { recursive: true });
  }
}
