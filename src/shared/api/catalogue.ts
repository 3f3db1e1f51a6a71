/** The granules of a folder, with their companions. */

export interface GranuleEntry {
  /** From its content, so it is the same wherever the file lies. */
  id: string;
  path: string;
  name: string;
  product: string;
  platform: string;
  start: string | null;
  bytes: number;
  synthetic: boolean;
  microwave: boolean;
  /** Longitudes and latitudes around it; empty where the file's header does not say. */
  outline: number[][];
  /** The files to open with it. */
  companions: { id: string; path: string; role: string }[];
  /** Another file of the same product, time and place, such as another version. */
  twin?: string;
}

export interface SkippedFile {
  path: string;
  reason: string;
  unreadable?: boolean;
}

export interface Catalogue {
  folders: string[];
  /** In order of time. */
  granules: GranuleEntry[];
  skipped: SkippedFile[];
}

export function pathsOf({ path, companions }: GranuleEntry): string[] {
  return [path, ...companions.map((companion) => companion.path)];
}
