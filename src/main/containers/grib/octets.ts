/** The numbers in a GRIB section, by the octet numbers of WMO's Manual on Codes, which count from 1. */

/** A message contradicts itself. Whoever catches this knows which file and message it is. */
export class DamagedMessage extends Error {}

export function ensure(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new DamagedMessage(fault);
}

/** GRIB gives a negative number as its magnitude, with the first bit set. */
export function signed(stored: number, bits: number): number {
  const sign = 2 ** (bits - 1);
  return stored >= sign ? sign - stored : stored;
}

export class Octets {
  constructor(readonly bytes: Uint8Array) {}

  get length(): number {
    return this.bytes.length;
  }

  unsigned(octet: number, count = 1): number {
    ensure(octet + count - 1 <= this.bytes.length, 'a section is too short for its kind');
    let value = 0;
    for (let at = octet - 1; at < octet - 1 + count; at++) value = 256 * value + this.bytes[at];
    return value;
  }

  signed(octet: number, count = 1): number {
    return signed(this.unsigned(octet, count), 8 * count);
  }

  /** Undefined where every bit is set, which means missing. */
  given(octet: number, count = 1): number | undefined {
    const value = this.unsigned(octet, count);
    return value === 256 ** count - 1 ? undefined : value;
  }

  ieeeFloat(octet: number): number {
    return new Float32Array(Uint32Array.of(this.unsigned(octet, 4)).buffer)[0];
  }

  /** GRIB 1's: a sign, a power of 16 in excess of 64, and a fraction of 24 bits. */
  ibmFloat(octet: number): number {
    const first = this.unsigned(octet);
    const magnitude = this.unsigned(octet + 1, 3) * 2 ** -24 * 16 ** ((first & 0x7f) - 64);
    return first & 0x80 ? -magnitude : magnitude;
  }
}

const MAX_BITS = 40;
const POWERS = Float64Array.from({ length: 9 }, (_, bits) => 2 ** bits);

/** Unsigned numbers of any width, one after another. */
export class Bits {
  private position: number;

  constructor(
    private readonly bytes: Uint8Array,
    firstOctet = 1,
  ) {
    this.position = 8 * (firstOctet - 1);
  }

  /** Fills `target` from `start` up to `end`. */
  readInto(target: Float64Array, width: number, start = 0, end = target.length): Float64Array {
    const { bytes, position } = this;
    ensure(width <= MAX_BITS, `it has values of ${width} bits`);
    this.position += width * (end - start);
    ensure(this.position <= 8 * bytes.length, 'its data end before its last value');
    if (width === 0) return target.fill(0, start, end);
    let next = Math.floor(position / 8);
    let heldBits = 8 - (position % 8);
    let held = bytes[next++] % POWERS[heldBits];
    for (let at = start; at < end; at++) {
      for (; heldBits < width; heldBits += 8) held = 256 * held + bytes[next++];
      heldBits -= width;
      target[at] = Math.floor(held / POWERS[heldBits]);
      held -= target[at] * POWERS[heldBits];
    }
    return target;
  }

  /** Then moves on to the start of an octet. */
  list(count: number, width: number): Float64Array {
    const values = this.readInto(new Float64Array(count), width);
    this.position = 8 * Math.ceil(this.position / 8);
    return values;
  }
}
