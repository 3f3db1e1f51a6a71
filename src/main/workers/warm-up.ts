import { withScratchFolder } from '../containers/scratch';
import { openFiles } from './open-files';
import { writePracticeScene } from './practice-scene';

/** Opens a small scene and drops it. A third of a first opening is spent on compiling its code. */
export function warmUp(): Promise<void> {
  return withScratchFolder(async (folder) => {
    const { session } = await openFiles(await writePracticeScene(folder), {}, () => undefined);
    session.close();
  });
}
