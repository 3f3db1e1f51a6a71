/** Decoded and derived arrays, which can be let go and worked out again. */

/** Weak, so that arrays still go when their owner does. Without a budget nothing is listed. */
const filled = new Set<WeakRef<Slot<unknown>>>();
let budgetBytes: number | undefined;
let clock = 0;

export function setCacheBudget(bytes: number): void {
  budgetBytes = bytes;
}

/** Of an array, or of the arrays that an object holds directly. */
function bytesOf(value: unknown): number {
  const parts = ArrayBuffer.isView(value) ? [value] : Object.values(value ?? {});
  return parts.reduce<number>(
    (sum, part) => sum + (ArrayBuffer.isView(part) ? part.byteLength : 0),
    0,
  );
}

export class Slot<T> {
  bytes = 0;
  lastUse = 0;
  private held?: { value: T };
  private listing?: WeakRef<Slot<unknown>>;

  get(compute: () => T): T {
    if (!this.held) {
      this.held = { value: compute() };
      if (budgetBytes !== undefined) {
        this.bytes = bytesOf(this.held.value);
        this.listing ??= new WeakRef(this);
        filled.add(this.listing);
      }
    }
    this.lastUse = ++clock;
    return this.held.value;
  }

  get isFilled(): boolean {
    return this.held !== undefined;
  }

  empty(): void {
    [this.held, this.bytes] = [undefined, 0];
  }
}

/** Like `lazy`, but `trimCache` may make it compute again. */
export function cached<T>(compute: () => T): () => T {
  const slot = new Slot<T>();
  return () => slot.get(compute);
}

/** Lets the least recently used go. Call it between requests, as one may need more than the budget. */
export function trimCache(bytesHeldElsewhere = 0): void {
  for (const listing of filled) if (!listing.deref()?.bytes) filled.delete(listing);
  const newestFirst = [...filled]
    .flatMap((listing) => listing.deref() ?? [])
    .sort((a, b) => b.lastUse - a.lastUse);
  let total = bytesHeldElsewhere;
  for (const slot of newestFirst) {
    total += slot.bytes;
    if (total > (budgetBytes ?? total)) slot.empty();
  }
}
