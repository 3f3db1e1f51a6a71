/** One map of a GRIB file, described alike for both editions. */
import { DamagedMessage } from './octets';

/** Its points lie evenly from south to north and from west to east, in whatever order they are stored. */
export interface LatLonGrid {
  rows: number;
  cols: number;
  southDeg: number;
  northDeg: number;
  westDeg: number;
  eastDeg: number;
  /** Flag table 3.4. */
  scanningMode: number;
}

/** A sound part of a message that is not read. */
export interface Unread {
  unread: 'grid' | 'packing' | 'meaning';
  /** ecCodes' name for a grid or packing; otherwise a few words. */
  name: string;
}

export function isUnread(part: unknown): part is Unread {
  return typeof part === 'object' && part !== null && 'unread' in part;
}

export const unreadMeaning = (name: string): Unread => ({ unread: 'meaning', name });

/** What a field is of, and when. */
export interface Meaning {
  /** A key of VARIABLES. */
  name: string;
  pressureHpa?: number;
  /** When the analysis was made or the forecast began. */
  referenceMs: number;
  /** Of a mean, the middle of its period. */
  validMs: number;
  isMean: boolean;
  /** Its number in an ensemble. */
  member?: number;
}

/** The values of the points that have one, in the order stored. NaN is missing. */
type Unpack = (count: number) => Float64Array;

export interface ReadableField extends Meaning {
  grid: LatLonGrid;
  /** Of its message, counted from 1. */
  message: number;
  unpack: Unpack;
  /** A bit for each point, set where it has a value. */
  bitmap?(): Uint8Array;
}

export type Field = ReadableField | Unread;

/** A fault in a field that is not wanted must not stand in the way of the rest. */
function withGridName(meaning: Unread, readGrid: () => LatLonGrid | Unread): Unread {
  try {
    const grid = readGrid();
    return isUnread(grid) ? unreadMeaning(`${meaning.name} on the grid ${grid.name}`) : meaning;
  } catch (error) {
    if (error instanceof DamagedMessage) return meaning;
    throw error;
  }
}

export function fieldOf(
  meaning: Meaning | Unread,
  readGrid: () => LatLonGrid | Unread,
  readPacking: (grid: LatLonGrid) => Pick<ReadableField, 'unpack' | 'bitmap'> | Unread,
  message: number,
): Field {
  if (isUnread(meaning)) return withGridName(meaning, readGrid);
  const grid = readGrid();
  if (isUnread(grid)) return grid;
  const packing = readPacking(grid);
  return isUnread(packing) ? packing : { ...meaning, ...packing, grid, message };
}
