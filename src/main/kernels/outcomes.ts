import { copyIn, copyOut, kernels, slot, strips } from './workspace';

export const OUTCOMES_PER_BYTE = 4;

const bytesFor = (count: number): number => Math.ceil(count / OUTCOMES_PER_BYTE);

/** A number from 0 to 3 at each pixel, in two bits. */
export class Outcomes {
  private readonly packed: Uint8Array;

  constructor(readonly length: number) {
    this.packed = new Uint8Array(bytesFor(length));
  }

  at(index: number): number {
    return (this.packed[index >> 2] >> (2 * (index & 3))) & 3;
  }

  fill(outcome: number): void {
    this.packed.fill(outcome * 0b01010101);
  }

  /** `start` is a multiple of `OUTCOMES_PER_BYTE`. */
  set(outcomes: Uint8Array, start: number): void {
    for (const [from, count] of strips(outcomes.length)) {
      kernels().packOutcomes(count, copyIn(slot(0), outcomes, from, count), slot(1));
      copyOut(slot(1), this.packed, bytesFor(start + from), bytesFor(count));
    }
  }

  /** Puts a strip at the address, a byte for each, and returns the address. */
  copyIn(address: number, from: number, count: number): number {
    copyIn(slot(1), this.packed, bytesFor(from), bytesFor(count));
    kernels().unpackOutcomes(count, slot(1), address);
    return address;
  }

  /** 1 where the pixel has this outcome. */
  where(outcome: number): Uint8Array {
    const mask = new Uint8Array(this.length);
    for (const [from, count] of strips(this.length)) {
      kernels().markEqual(count, this.copyIn(slot(0), from, count), outcome);
      copyOut(slot(0), mask, from, count);
    }
    return mask;
  }
}
