/** Tells whether a page is open. Each holds a request open, which no throttling of its timers can end. */
import { setTimeout } from 'node:timers/promises';
import type { Hono } from 'hono';

/** Long enough for a reload. */
const GRACE_MS = 5000;
const POLL_MS = 250;

export class Presence {
  private pages = 0;
  private hasConnected = false;
  private lastMs?: number;

  /** Some browser has asked for something. */
  get wasSeen(): boolean {
    return this.lastMs !== undefined;
  }

  watch(app: Hono): void {
    app.use((_, next) => {
      this.lastMs = performance.now();
      return next();
    });
    app.get('/api/presence', () => {
      this.pages++;
      this.hasConnected = true;
      const body = new ReadableStream({
        start: (controller) => controller.enqueue(Uint8Array.of(10)),
        cancel: () => {
          this.pages--;
          this.lastMs = performance.now();
        },
      });
      return new Response(body, { headers: { 'Cache-Control': 'no-store' } });
    });
  }

  /** Settles once a page has come and gone. With `mayNotConnect`, one that only began to load counts. */
  async leaves({ mayNotConnect = false } = {}): Promise<void> {
    const hasLeft = (): boolean =>
      (this.hasConnected || mayNotConnect) &&
      this.pages === 0 &&
      performance.now() - (this.lastMs ?? Number.POSITIVE_INFINITY) >
        (this.hasConnected ? 1 : 3) * GRACE_MS;
    while (!hasLeft()) await setTimeout(POLL_MS);
  }
}
