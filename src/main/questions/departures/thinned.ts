const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Spreads whole numbers evenly from 0 to 1, with no period that a scan's width could share. */
const rankOf = (index: number): number => (Math.abs(index) * GOLDEN_RATIO) % 1;

/** An even share of all that it is offered, in bounded memory. The order of the offers does not matter. */
export class Thinned<T> {
  offered = 0;
  private share = 1;
  private kept: { rank: number; item: T }[] = [];

  constructor(private readonly most: number) {}

  /** `make` is called only if the pixel with this index is wanted. */
  offer(index: number, make: () => T): void {
    this.offered++;
    const rank = rankOf(index);
    if (rank >= this.share) return;
    this.kept.push({ rank, item: make() });
    if (this.kept.length <= this.most) return;
    this.share /= 2;
    this.kept = this.kept.filter((one) => one.rank < this.share);
  }

  items(): T[] {
    return this.kept.map(({ item }) => item);
  }
}
