import { type RefObject, useEffect, useState } from 'react';

/**
 * Counts the times that a canvas inside `frame` got its WebGL context back, as after sleep or a
 * driver reset. Its textures and map data are gone by then, so the view must be built afresh.
 */
export function useGpuRestarts(frame: RefObject<HTMLElement | null>): number {
  const [restarts, setRestarts] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    // The browser gives a context back only if its loss was handled.
    frame.current?.addEventListener('webglcontextlost', (event) => event.preventDefault(), options);
    frame.current?.addEventListener(
      'webglcontextrestored',
      () => setRestarts((count) => count + 1),
      options,
    );
    return () => listening.abort();
  }, [frame]);
  return restarts;
}
