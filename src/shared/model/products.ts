/** What product readers return. Times are milliseconds since 1970, UTC; NaN stands for missing. */

import type { CurtainFeature } from './curtain';
import type { Reading } from './reading';
import type { LatLon } from './sphere';
import type { PixelWindow, Size } from './windows';

/** One meaning of a flag variable. It holds where `stored & mask` equals `value`. */
export interface FlagMeaning {
  meaning: string;
  mask: number;
  value: number;
}

export interface FieldInfo {
  /** Sensor-neutral where there is such a name, else the file's own. */
  name: string;
  label: string;
  units: string;
  /** What the producer calls it, such as "band 31". */
  nativeName?: string;
  /** Set on thermal bands only. */
  wavelengthUm?: number;
  /** Set on a mean over part of a spectrum: its ends, in cm⁻¹. */
  microwindow?: number[];
  /** Set on microwave channels only. */
  frequencyGHz?: number;
  flags?: FlagMeaning[];
  /** Set on a composite, whose values are colours as 0xRRGGBB: what each of the three shows. */
  channels?: string[];
  /** Made for binning, and costly: `info` and `probe` leave it out. */
  auxiliary?: boolean;
  /** Set on a second name of that field. Scripts see it, and lists for people leave it out. */
  sameAs?: string;
}

export interface FieldPixel {
  value: number;
  /** Why the value is NaN. */
  missing?: string;
  /** The number in the file, before any scaling. */
  stored?: number;
  /** W m⁻² sr⁻¹ µm⁻¹ */
  radiance?: number;
}

/** A field's answer for a window. The arrays must not be changed, and may lie in the scratch memory. */
export interface Image extends Size {
  /** Physical values, row-major. Only what lies under the window is decoded. */
  read(window: PixelWindow): Float32Array;
  /** The numbers in the file. */
  stored?(window: PixelWindow): ArrayLike<number>;
}

export interface Field extends FieldInfo {
  /** All the physical values, row-major, decoded on first use. */
  values(): Float32Array;
  /** One value with its history. */
  pixel(index: number): FieldPixel;
  /** Absent from a field that can only be worked out whole. */
  image?: Image;
}

export interface ImageField extends Field {
  image: Image;
}

/** A warning that counts the pixels which have a value in one field and none in another. */
interface GapCount {
  present: string;
  absent: string;
  /** `pixels` is such as "1,200 pixels". */
  message(pixels: string): string;
}

interface ProductBase {
  path: string;
  product: string;
  synthetic: boolean;
  warnings: string[];
  /** What the reader had to estimate. */
  assumptions: string[];
  /** Warnings that take a look at the values. Only while the file is open. */
  checks?(): string[];
  /** Set on an image from a geostationary satellite. */
  geostationaryLonDeg?: number;
}

export interface Spectrum {
  wavenumbersPerCm: Float32Array;
  temperaturesK: Float32Array;
}

export type Sensor = 'MODIS' | 'VIIRS' | 'AVHRR' | 'VIRS' | 'ABI';

/** How the rows of a multi-detector scanner group into scans. */
export interface ScanLayout {
  rowsPerScan: number;
  /** Rows of the first scan that were cut off before row 0. */
  rowsCut: number;
}

/** Throws if what was read ahead turns out to be damaged. */
export type Confirm = () => void;

export interface Swath extends ProductBase {
  kind: 'swath';
  /** Geolocation and cloud files lend their fields to the measurements of the same granule. */
  role: 'measurements' | 'geolocation' | 'cloud' | 'simulation';
  /** Set where one granule is spread over several files, which share this name. */
  family?: string;
  /** What the granule's geolocation file is called, for asking for it. */
  geolocationName?: string;
  /** Set for the sensors whose geometry and algorithms we know. */
  sensor?: Sensor;
  instrument: string;
  platform: string;
  rows: number;
  cols: number;
  scans?: ScanLayout;
  rowTimes: Float64Array;
  /** The first and last time, where the rows' times do not show them. */
  span?: [number, number];
  /** Where the product times each pixel. */
  pixelTime?(index: number): number;
  fields: Map<string, Field>;
  /** Counting takes a pass over the pixels, so it is left to the pass that a question makes anyway. */
  gapCounts?: GapCount[];
  /** Assumptions that no longer hold once a geolocation file is joined. */
  estimated?: { positions?: string; times?: string };
  /** Starts decoding on another core. If bands are named, nothing made from them may be shown before it is confirmed. */
  readAhead?(bands?: string[]): Confirm[];
  /** Of an image in a projection: the index of the pixel that holds a place. */
  pixelAt?(place: LatLon): number | undefined;
  /** Of an interferometer. */
  spectrum?(index: number): Spectrum | undefined;
  /** Where it differs from the sensor's usual one. */
  altitudeKm?: number;
  /** Of an imager that stands still above the equator. It may lie beside the projection's origin. */
  viewpointLonDeg?: number;
  /** What the file says of its SST and its terms, by the attributes' names, to be handed on with it. */
  stated?: Partial<
    Record<'standard_name' | 'depth' | 'license' | 'acknowledgment' | 'references', string>
  >;
  /** Its reflectances are already divided by the cosine of the solar zenith. */
  sunCorrected?: boolean;
}

export interface GridField extends FieldInfo {
  /** How many of the grid's times it has: all of them, or 1 if it does not change. */
  steps: number;
  /** Pressures, depths or the like, where it has more than one. */
  levels?: { values: number[]; units: string };
  /** The size of the pieces that the file stores it in; reading whole ones is cheapest. */
  tile: { rows: number; cols: number };
  window(window: PixelWindow, step?: number, level?: number): Field;
}

export interface Grid extends ProductBase {
  kind: 'grid';
  /** An analysis is the best reference, and a weather model also gives water vapour and wind. */
  nature: 'analysis' | 'observation' | 'weather model' | 'unknown';
  /** Where the file names it. */
  instrument?: string;
  /** Cell centres, rising or falling throughout. Longitudes may run past 180°. */
  lat: Float64Array;
  lon: Float64Array;
  /** The size of a cell, where an axis has only one. */
  cellDeg?: number;
  /** Where each cell has its own time. */
  cellTimes?: { offsets: GridField; decode(offset: number, step: number): number };
  /** The middle of each time step; one NaN if the file has no time. */
  times: Float64Array;
  fields: Map<string, GridField>;
}

/** Records with one place and time each: buoys, ships and flights, or the levels of a sounding. */
export interface Series extends ProductBase {
  kind: 'points' | 'sounding';
  records: number;
  times(): Float64Array;
  /** Which buoy, ship or sonde each record is from. */
  platforms?(): string[];
  /** Always has `lat` and `lon`. */
  fields: Map<string, Field>;
  /** Of a record whose temperature is no SST, because of its flag or its depth. */
  rejection?(record: number): { sstK: number; cause: string } | undefined;
  reading?(): Reading;
}

export interface LidarLayer {
  type: 'cloud' | 'aerosol';
  /** Phase and subtype, in words. */
  description: string;
  topKm: number;
  baseKm: number;
  topTemperatureK: number;
  /** NaN, like the next two, where the product does not give it. */
  midTemperatureK: number;
  opticalDepth: number;
  iceWaterPathGPerM2: number;
  opaque: boolean;
  ice: boolean;
  deepConvection: boolean;
  /** The producer calls it transparent cirrus of ice. */
  cirrusByType: boolean;
}

export interface LidarColumn {
  /** Highest first. */
  layers: LidarLayer[];
  /** False where the beam was blocked, the record is invalid or the product omits clouds. */
  complete: boolean;
}

export interface LidarTrack extends ProductBase {
  kind: 'lidar';
  records: number;
  lat: Float32Array;
  lon: Float32Array;
  times: Float64Array;
  column(record: number): LidarColumn;
  /** Of a product with a feature in every bin: those at these heights, `share` of the way along a record. */
  sampler?(heightsKm: number[]): (record: number, share: number) => CurtainFeature[];
  /** How much it tells of cloud: 0 nothing, 1 not the thinnest, 2 every kind, 3 with optical depth. */
  detail: number;
  gives: { aerosol: boolean; iceWaterPath: boolean };
  /** What a "clear" column of this product does and does not prove. */
  caveat: string;
}

export type Product = Swath | Grid | LidarTrack | Series;

export function flagHolds(flag: FlagMeaning, stored: number): boolean {
  return (stored & flag.mask) >>> 0 === flag.value >>> 0;
}

export function timeAt(swath: Swath, index: number): number {
  const pixelTime = swath.pixelTime?.(index) ?? Number.NaN;
  return Number.isNaN(pixelTime) ? swath.rowTimes[Math.floor(index / swath.cols)] : pixelTime;
}

export function isBand({ wavelengthUm, frequencyGHz }: FieldInfo): boolean {
  return wavelengthUm !== undefined || frequencyGHz !== undefined;
}

export function isMicrowave({ instrument = '' }: Swath | Grid): boolean {
  return /AMSR|TMI|GMI|WindSat/i.test(instrument);
}
