/** What product readers return. Times are milliseconds since 1970, UTC; NaN stands for missing. */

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
  flags?: FlagMeaning[];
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

export interface Field extends FieldInfo {
  /** Physical values, row-major, decoded on first use. */
  values(): Float32Array;
  /** One value with its history. It does not decode the whole field. */
  pixel(index: number): FieldPixel;
  stored?(): ArrayLike<number>;
}

interface ProductBase {
  path: string;
  product: string;
  synthetic: boolean;
  warnings: string[];
}

export type Sensor = 'MODIS' | 'VIIRS' | 'AVHRR';

/** How the rows of a multi-detector scanner group into scans. */
export interface ScanLayout {
  rowsPerScan: number;
  /** Rows of the first scan that were cut off before row 0. */
  rowsCut: number;
}

export interface Swath extends ProductBase {
  kind: 'swath';
  /** A geolocation file holds no measurements; it lends its fields to another swath. */
  role: 'measurements' | 'geolocation';
  /** Set for the sensors whose geometry and algorithms we know. */
  sensor?: Sensor;
  instrument: string;
  platform: string;
  rows: number;
  cols: number;
  scans?: ScanLayout;
  rowTimes: Float64Array;
  /** Where the product times each pixel. */
  pixelTime?(index: number): number;
  fields: Map<string, Field>;
  /** What the reader had to estimate. */
  assumptions: string[];
  /** Returns this swath with positions and angles from its geolocation file. */
  withGeolocation?(geolocation: Swath): Swath;
}

export interface GridWindow {
  row: number;
  col: number;
  rows: number;
  cols: number;
}

export interface GridField extends FieldInfo {
  read(window: GridWindow): Float32Array;
}

/** Evenly spaced cell centres. */
export interface GridAxis {
  first: number;
  step: number;
  count: number;
}

export interface Grid extends ProductBase {
  kind: 'grid';
  lat: GridAxis;
  lon: GridAxis;
  time: number;
  fields: Map<string, GridField>;
}

export interface LidarLayer {
  type: 'cloud' | 'aerosol';
  /** Phase and subtype, in words. */
  description: string;
  topKm: number;
  baseKm: number;
  topTemperatureK: number;
  opticalDepth: number;
  opaque: boolean;
  /** The producer calls it transparent cirrus of ice. */
  cirrusByType: boolean;
}

export interface LidarColumn {
  /** Highest first. */
  layers: LidarLayer[];
  /** False where the beam was blocked or the record is invalid. */
  complete: boolean;
}

export interface LidarTrack extends ProductBase {
  kind: 'lidar';
  records: number;
  lat: Float32Array;
  lon: Float32Array;
  times: Float64Array;
  column(record: number): LidarColumn;
  /** What a "clear" column of this product does and does not prove. */
  caveat: string;
}

export type Product = Swath | Grid | LidarTrack;

export function flagHolds(flag: FlagMeaning, stored: number): boolean {
  return (stored & flag.mask) >>> 0 === flag.value >>> 0;
}

export function timeAt(swath: Swath, index: number): number {
  const pixelTime = swath.pixelTime?.(index) ?? Number.NaN;
  return Number.isNaN(pixelTime) ? swath.rowTimes[Math.floor(index / swath.cols)] : pixelTime;
}
