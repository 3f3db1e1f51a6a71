/** The granules of a folder, with their companions. */

export interface GranuleEntry {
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
  companions: { path: string; role: string }[];
}

export interface SkippedFile {
  path: string;
  reason: string;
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
