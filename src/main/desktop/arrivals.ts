/** Finder and Explorer hand over a selection one file at a time, and not only while the page listens. */

const GATHER_MS = 400;
/** Explorer starts a process for each file, so one selection may take this long between two. */
const SAME_SELECTION_MS = 3000;

export class Arrivals {
  private selection: string[];
  private lastMs = performance.now();
  private isUnsent = false;
  private isHeard = false;
  private timer?: NodeJS.Timeout;

  /** `opening` are those that the app was started with. */
  constructor(
    opening: string[],
    private readonly send: (paths: string[]) => void,
  ) {
    this.selection = opening;
  }

  /** The whole selection is sent, since a file that came earlier may not open without this one. */
  add(paths: string[]): void {
    const isSame =
      this.isUnsent || !this.isHeard || performance.now() - this.lastMs < SAME_SELECTION_MS;
    this.selection = [...new Set([...(isSame ? this.selection : []), ...paths])];
    this.lastMs = performance.now();
    this.isUnsent = true;
    this.schedule();
  }

  setListening(isHeard: boolean): void {
    this.isHeard = isHeard;
    this.schedule();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (!this.isHeard || !this.isUnsent) return;
    this.timer = setTimeout(() => {
      this.isUnsent = false;
      this.send(this.selection);
    }, GATHER_MS);
  }
}
