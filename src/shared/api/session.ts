/** The documents that the engine produces, for the window and for `--json` alike. */

import type { QualityBy } from '../model/judges';
import type { LidarClass } from '../model/lidar-classes';
import type { FieldInfo, ScanLayout } from '../model/products';
import type { ReadOptions } from '../model/read-options';
import type { Reading } from '../model/reading';
import type { Recipe } from '../model/recipe';
import type { Comparison } from './comparison';

export type Outcome = 'passed' | 'failed' | 'not-run';

export interface Provenance {
  version: string;
  recipe: Recipe;
  /** The swath first. */
  /** With a `member`, the name and checksum are those of the zip archive that holds it. */
  inputs: { name: string; sha256: string; member?: string }[];
}

/** What qualifies a result. It travels with every output. */
export interface Caveats {
  synthetic: boolean;
  assumptions: string[];
  warnings: string[];
}

/** What a figure or a table that the window saves says about itself. */
export interface Source {
  provenance: Partial<Provenance>;
  caveats: Caveats;
}

/** Paths by what they hold. */
export type SortedPaths = Record<'data' | 'folders' | 'reviews' | 'archives', string[]>;

export type ChoiceKind = 'files' | 'folder' | 'new file';

export interface OpenFile {
  path: string;
  name: string;
  product: string;
  role: string;
  synthetic: boolean;
  /** Of a table or an in situ file. */
  reading?: Reading;
  /** What the user said about it. */
  options?: ReadOptions;
}

export interface Choice {
  id: string;
  name: string;
  /** Why it cannot be used with the open files. */
  unavailable?: string;
  /** Of an algorithm: its coefficients can be fitted. */
  regression?: boolean;
}

export interface SwathSummary {
  product: string;
  platform: string;
  rows: number;
  cols: number;
  scans?: ScanLayout;
  start: string | null;
  end: string | null;
  screens: Choice[];
  retrievals: Choice[];
  /** The file has an SST of its own, so that its producer can be the judge. */
  has_sst: boolean;
  /** What we screen and retrieve with where the recipe does not say. */
  usual: Pick<Recipe, 'screen' | 'retrieval'>;
}

export interface SessionSummary extends Caveats {
  /** Changes whenever the set of open files does. */
  id: number;
  /** The `id` under which the pixels were placed. It stays when companions join. */
  placement?: number;
  files: OpenFile[];
  swath: SwathSummary | null;
}

export interface ThresholdSummary {
  key: string;
  label: string;
  units: string;
  value: number;
  standard: number;
  /** Whether it is the least or the greatest value that passes. */
  bound: 'min' | 'max';
}

export interface TestSummary {
  id: string;
  name: string;
  citation: string;
  effect: string;
  /** How other tests can take a pixel below the level that `effect` names. */
  effect_note?: string;
  /** Of the pixels that have data. */
  passed: number;
  failed: number;
  with_data: number;
  /** Why the test ran on no pixel at all. */
  not_run?: string;
  thresholds: ThresholdSummary[];
}

export interface OverlayChoice {
  id: string;
  name: string;
  origin: 'screen' | 'producer';
}

export interface ResultSummary extends Caveats {
  recipe: Recipe;
  fields: FieldInfo[];
  composites: FieldInfo[];
  overlays: OverlayChoice[];
  tests: TestSummary[];
  /** Pixels at each quality level, 0 to 5. */
  quality_counts: number[];
  quality_by: QualityBy;
  /** Of the chosen algorithm and screen. */
  settings: { key: string; label: string; standard: number; options?: Record<number, string> }[];
  comparison: Comparison | null;
  /** What the departure fields rest on. */
  simulation: string[];
}

/** One step of a pixel's way through a decision tree. The first may be a vote alone. */
export interface Branch {
  /** How many splits lie above it. */
  depth: number;
  quantity: string;
  units?: string;
  value?: number | null;
  threshold?: number;
  /** Which side of the threshold was taken. */
  below?: boolean;
  /** Positive is for a clear sky. */
  vote: number;
}

export interface CheckResult {
  quantity: string;
  /** Its limit's key among a recipe's thresholds. */
  threshold?: string;
  outcome: Outcome;
  value: number | null;
  limit: number | null;
  units: string;
  /** Whether the limit is the least or the greatest value that passes. */
  bound: 'min' | 'max' | null;
  /** Why it did not run, or failed without a value. */
  reason?: string;
  /** Of a decision tree. Their votes add up to `value`. */
  branches?: Branch[];
}

/** Its own value and limit are those of the check that decided it. */
export interface TestResult extends CheckResult {
  id: string;
  name: string;
  effect: string;
  /** False for a test that is not meant for this pixel, such as a day test at night. */
  applies: boolean;
  checks: CheckResult[];
}

export interface RetrievalTerm {
  name: string;
  coefficient: number;
  predictor: number;
  contribution: number;
}

export interface RetrievalExplanation {
  id: string;
  name: string;
  citation: string;
  sst: number | null;
  missing?: string;
  first_guess?: number | null;
  first_guess_assumed?: boolean;
  /** Their contributions, in kelvin, add up to `sst`. */
  terms: RetrievalTerm[];
  notes: string[];
}

export interface BandReading {
  name: string;
  band: string;
  /** One of the two is null. */
  wavelength_um: number | null;
  frequency_ghz: number | null;
  count: number | null;
  radiance: number | null;
  temperature: number | null;
  missing?: string;
}

export interface LidarLayerReading {
  type: string;
  description: string;
  top_km: number | null;
  base_km: number | null;
  top_temperature: number | null;
  optical_depth: number | null;
  opaque: boolean;
}

export interface LidarReading {
  file: string;
  record: number;
  time: string | null;
  /** From the pixel's centre to the ground track. */
  distance_km: number;
  /** Lidar time minus pixel time. */
  offset_s: number | null;
  class: LidarClass;
  subvisual: boolean;
  layers: LidarLayerReading[];
  caveat: string;
  /** It is within the recipe's distance and time of the pixel. */
  collocated: boolean;
  /** What the pixel's `cirrus_bias` rests on. */
  assumptions: string[];
}

export interface Probe extends Caveats {
  row: number;
  col: number;
  time: string | null;
  /** Counted from 1, as producers do; null where the rows are not grouped in scans. */
  scan: number | null;
  detector: number | null;
  values: Record<string, number | null>;
  missing: Record<string, string>;
  /** The values that are only second names, each with its first. */
  same_as?: Record<string, string>;
  bands: BandReading[];
  /** Of an interferometer: brightness temperature against wavenumber in cm⁻¹. */
  spectrum: { wavenumber: number[]; temperature: (number | null)[] } | null;
  /** Three rows of three values for each field, centred on the pixel. */
  neighbourhood: Record<string, (number | null)[][]>;
  tests: TestResult[];
  /** False where neither we nor the producer judged the pixel, so that its 5 means nothing. */
  screened: boolean;
  quality_reason: string;
  producer_flags: { name: string; label: string; stored: number | null; meanings: string[] }[];
  retrieval: RetrievalExplanation | null;
  /** Every algorithm that suits the swath, the chosen one among them. */
  retrievals: {
    id: string;
    name: string;
    sst: number | null;
    missing?: string;
    caution?: string;
  }[];
  /** What the departures and the physical retrievals rest on. */
  simulation: string[];
  lidar: LidarReading | null;
  /** The distance to the nearest lidar track, however far; null without a lidar file. */
  lidar_distance_km: number | null;
}

export interface TrackSummary {
  name: string;
  /** Of two products that cover a place, the one with more is the truth. */
  detail: number;
  lat: (number | null)[];
  lon: (number | null)[];
  classes: LidarClass[];
  /** The row and column under each record; null outside the swath. */
  pixels: ([number, number] | null)[];
  /** Lidar time minus swath time over the records inside the swath; null if there are none. */
  offset_s: { min: number; median: number; max: number } | null;
}

/** Buoys, ships, a flight or a sonde, thinned for drawing. */
export interface PointsSummary {
  name: string;
  product: string;
  records: number;
  /** Only the records near the swath's time are given. */
  near_swath: boolean;
  /** A flight or a sonde. */
  campaign: boolean;
  lat: number[];
  lon: number[];
}

export type Attributes = Record<string, string | string[] | number | number[]>;

export interface DumpedDataset {
  name: string;
  shape: number[];
  dimensions?: string[];
  type: string;
  attributes: Attributes;
  /** Of the unscaled values, row-major and little-endian; null if not asked for or not decodable. */
  sha256: string | null;
}

export interface Dump {
  format: string;
  attributes: Attributes;
  groups: { name: string; attributes: Attributes }[];
  datasets: DumpedDataset[];
  tables: { name: string; records: number; columns: DumpedDataset[] }[];
  warnings: string[];
}

export interface PreviewRequest {
  path: string;
  /** Counts through the data sets of the dump, and then the columns of its tables. */
  index: number;
  start: number[];
}

/** A corner of an array, as stored. `row` and `col` number its first cell. */
export interface Preview {
  start: number[];
  row: number;
  col: number;
  cells: string[][];
}

export interface FolderListing {
  path: string;
  parent: string | null;
  entries: { name: string; path: string; folder: boolean; bytes: number }[];
}

/** What the Electron preload script adds to the page. */
export interface DesktopBridge {
  chooseFiles(kind: ChoiceKind): Promise<string[]>;
  pathOf(file: File): string;
  onCommand(listener: (command: DesktopCommand) => void): () => void;
}

export type DesktopCommand =
  { type: 'open'; paths: string[] } | { type: 'demo' } | { type: 'export' };

export type DemoName = 'demo' | 'demo-flight';

/** Names a file that the Electron window makes once it is shown, for the command that started it. */
export const SHOWN_VARIABLE = 'SWATHSCOPE_SHOWN';
