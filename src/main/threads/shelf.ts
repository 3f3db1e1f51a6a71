/** The pieces of one array, in shared memory. Whichever thread first needs a piece fills it for all. */
import {
  allocate,
  bytesAt,
  CLOCK,
  FIRST_SHELF,
  GENERATION,
  locked,
  sharedWords,
  USERS,
} from './arena';
import { doWaitingJob } from './jobs';
import { threadCount } from './pool';
import { isOverBudget, isPassing } from './store';

/** The words of a shelf's record. Its key follows, and then the slot of each piece. */
const [NEXT_SHELF, KEY_BYTES, CURSOR, RECORD_WORDS] = [0, 1, 2, 3];
/** The words of a slot. Its bytes follow. A shelf's slots form a ring. */
const [NEXT_SLOT, PIECE, STATE, SLOT_USERS, LAST_USE, VERSION, SLOT_WORDS] = [0, 1, 2, 3, 4, 6, 16];
const [EMPTY, FILLING, READY] = [0, 1, 2];

const MOST_PIECES = 2 ** 22;
/** For each thread. A piece that no thread has used for so many strips is done with. */
const STALE_STRIPS = 6;
const SLOTS_SEARCHED = 32;
/** If another thread takes longer than this over a piece, it is taken to have died. */
const PATIENCE_MS = 20_000;

/** It is plain data, so that another thread can find the same shelf. */
export interface ShelfName {
  key: string;
  pieces: number;
  pieceBytes: number;
  /** Its pieces never make way for one another. */
  keepsAll?: boolean;
}

/** Tells apart what a piece may hold at different times. */
export type Version = readonly [number, number];
const ONLY_VERSION: Version = [0, 0];

/** The right to fill a piece. `finish` must follow, or others wait for it. */
export interface Claim {
  bytes: Uint8Array;
  finish(isFilled: boolean): void;
}

let spare = new Uint8Array();

export class Shelf {
  private readonly key: Buffer;
  private record = 0;
  private generation = -1;

  constructor(readonly name: ShelfName) {
    this.key = Buffer.from(name.key);
  }

  /** The word that holds a piece's slot; 0 if there is no room for the shelf. */
  private entryOf(piece: number): number {
    if (this.generation !== sharedWords()[GENERATION]) {
      this.generation = sharedWords()[GENERATION];
      this.record = this.findRecord() || this.addRecord();
    }
    return this.record && this.record + RECORD_WORDS + Math.ceil(this.key.length / 4) + piece;
  }

  private findRecord(): number {
    const words = sharedWords();
    let record = words[FIRST_SHELF];
    while (record && !this.key.equals(bytesAt(record + RECORD_WORDS, words[record + KEY_BYTES])))
      record = words[record + NEXT_SHELF];
    return record;
  }

  private addRecord(): number {
    const length = RECORD_WORDS + Math.ceil(this.key.length / 4) + this.name.pieces;
    const record = this.name.pieces <= MOST_PIECES ? allocate(4 * length) : 0;
    if (!record) return 0;
    const words = sharedWords().fill(0, record, record + length);
    words[record + NEXT_SHELF] = words[FIRST_SHELF];
    words[record + KEY_BYTES] = this.key.length;
    bytesAt(record + RECORD_WORDS, this.key.length).set(this.key);
    words[FIRST_SHELF] = record;
    return record;
  }

  /** The one that was filled longest ago comes first. */
  private staleSlot(): number {
    const words = sharedWords();
    let slot = words[this.record + CURSOR];
    for (let step = 0; slot && step < SLOTS_SEARCHED; step++) {
      slot = words[slot + NEXT_SLOT];
      const age = words[CLOCK] - words[slot + LAST_USE];
      if (words[slot + SLOT_USERS] === 0 && age > STALE_STRIPS * threadCount()) {
        words[this.entryOf(words[slot + PIECE])] = 0;
        return slot;
      }
    }
    return 0;
  }

  private newSlot(): number {
    const slot = allocate(4 * SLOT_WORDS + this.name.pieceBytes);
    if (!slot) return 0;
    const words = sharedWords().fill(0, slot, slot + SLOT_WORDS);
    const cursor = words[this.record + CURSOR] || slot;
    words[slot + NEXT_SLOT] = words[cursor + NEXT_SLOT];
    words[cursor + NEXT_SLOT] = slot;
    return slot;
  }

  private slotFor(piece: number): number {
    const entry = this.entryOf(piece);
    if (!entry || sharedWords()[entry]) return entry && sharedWords()[entry];
    const slot = (!this.name.keepsAll && isOverBudget() && this.staleSlot()) || this.newSlot();
    if (!slot) return 0;
    const words = sharedWords();
    words[entry] = slot;
    words[this.record + CURSOR] = slot;
    words[slot + PIECE] = piece;
    words[slot + STATE] = EMPTY;
    return slot;
  }

  private hold(slot: number, users: 1 | -1): void {
    const words = sharedWords();
    words[slot + SLOT_USERS] += users;
    words[USERS] += users;
    words[slot + LAST_USE] = words[CLOCK];
  }

  private holds(slot: number, version: Version): boolean {
    const words = sharedWords();
    const isSame = words[slot + VERSION] === version[0] && words[slot + VERSION + 1] === version[1];
    return words[slot + STATE] !== EMPTY && isSame;
  }

  /** The slot of a piece that is there or on its way; else 0. */
  private find(piece: number, version: Version): number {
    const entry = this.entryOf(piece);
    const slot = entry && sharedWords()[entry];
    return slot && this.holds(slot, version) ? slot : 0;
  }

  has(piece: number): boolean {
    return locked(() => this.find(piece, ONLY_VERSION) !== 0);
  }

  /** Undefined if the piece is there or on its way, or if there is no room. */
  claim(piece: number, version = ONLY_VERSION): Claim | undefined {
    const slot = locked(() => {
      const found = this.slotFor(piece);
      const words = sharedWords();
      if (!found || this.holds(found, version) || words[found + SLOT_USERS] > 0) return 0;
      words[found + STATE] = FILLING;
      words.set(version, found + VERSION);
      this.hold(found, 1);
      return found;
    });
    if (!slot) return undefined;
    return {
      bytes: bytesAt(slot + SLOT_WORDS, this.name.pieceBytes),
      finish: (isFilled) =>
        locked(() => {
          Atomics.store(sharedWords(), slot + STATE, isFilled ? READY : EMPTY);
          Atomics.notify(sharedWords(), slot + STATE);
          this.hold(slot, -1);
        }),
    };
  }

  /** Fills the piece, unless it is there or on its way. */
  fill(piece: number, write: (bytes: Uint8Array) => void, version = ONLY_VERSION): void {
    const claim = this.claim(piece, version);
    let isFilled = false;
    try {
      if (claim) write(claim.bytes);
      isFilled = true;
    } finally {
      claim?.finish(isFilled);
    }
  }

  /** Waits for the piece if it is on its way, and says whether it was there to visit. */
  visit(piece: number, read: (bytes: Uint8Array) => void, version = ONLY_VERSION): boolean {
    const slot = locked(() => {
      const found = this.find(piece, version);
      if (found) this.hold(found, 1);
      return found;
    });
    if (!slot) return false;
    try {
      const words = sharedWords();
      while (Atomics.load(words, slot + STATE) === FILLING && doWaitingJob());
      Atomics.wait(words, slot + STATE, FILLING, PATIENCE_MS);
      if (Atomics.load(words, slot + STATE) !== READY) return false;
      read(bytesAt(slot + SLOT_WORDS, this.name.pieceBytes));
      return true;
    } finally {
      locked(() => this.hold(slot, -1));
    }
  }

  /** Visits the piece whatever happens: if it cannot be shared, it is filled in this thread's own memory. */
  use(piece: number, write: (bytes: Uint8Array) => void, read: (bytes: Uint8Array) => void): void {
    if (this.visit(piece, read)) return;
    if (!isPassing()) this.fill(piece, write);
    if (this.visit(piece, read)) return;
    const { pieceBytes } = this.name;
    if (spare.length < pieceBytes) spare = new Uint8Array(pieceBytes);
    write(spare.subarray(0, pieceBytes));
    read(spare.subarray(0, pieceBytes));
  }
}
