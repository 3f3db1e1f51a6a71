/** How often arriving strips are shown. Without a GPU, each frame takes the engine's cores. */
import { viewControls } from '../view/view-controls';

const LEAST_BEAT_MS = 200;
const MOST_BEAT_MS = 800;
/** So that frames take no more than about a quarter of the time. */
const FRAMES_PER_BEAT = 4;
/** A hidden page draws no frame. */
const PATIENCE_MS = 600;

let beatMs = LEAST_BEAT_MS;

/** Settles once the view's next frame is on the screen, and sets the pace by how long that took. */
export async function nextFrame(): Promise<void> {
  const start = performance.now();
  const overdue = new Promise((settle) => setTimeout(settle, PATIENCE_MS));
  await Promise.race([viewControls.current?.nextFrame?.(), overdue]);
  const paced = FRAMES_PER_BEAT * (performance.now() - start);
  beatMs = Math.min(MOST_BEAT_MS, Math.max(LEAST_BEAT_MS, paced));
}

/** Beats keep to the clock, so that loads which run side by side share their frames. */
export function msToNextBeat(): number {
  return beatMs - (performance.now() % beatMs);
}
