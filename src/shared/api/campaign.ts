/** The documents of a field campaign's review (Nalli et al. 2016). */

import type { CloudForm, CloudShape, CondensationLevel } from '../model/broken-cloud';
import { formatCount, formatNumber, formatSigned } from '../model/format';
import type { FieldInfo } from '../model/products';
import type { Caveats, Probe } from './session';

export interface AngularOptions {
  band?: string;
  /** "quality", "lidar", or a field to take percentiles of. */
  classes?: string;
  /** A second field that must also be low for clear and high for cloudy. */
  spread?: string;
  /** High values of the field are the clear ones. */
  invert?: boolean;
  minQuality?: number;
  bin?: number;
  shape?: CloudShape;
  tilt?: number;
  /** In place of the condensation level's. */
  cloudK?: number;
  /** False takes eq. 10 as it stands, with no air above the clouds. */
  attenuate?: boolean;
}

export interface Box {
  count: number;
  mean: number;
  std: number | null;
  median: number;
  q25: number;
  q75: number;
  /** The furthest values within 1.5 interquartile ranges of the box. */
  low: number;
  high: number;
}

export interface AngularBin {
  /** The middle of the bin. The zenith has the sign of the scan angle. */
  zenith: number;
  clear: Box | null;
  cloudy: Box | null;
  /** Eqs. 13 and 14; null without two pixels of each class. */
  double_difference: number | null;
  stderr: number | null;
  /** The mean of the cloudy pixels, without its sign. */
  mean_zenith: number;
  /** The share of the clouds' contrast that reaches the sensor. */
  transmitted: number;
}

/** The best value, and the ends of its 95 % interval. */
interface Estimate {
  value: number;
  low: number;
  high: number;
}

export interface CloudFit {
  fraction: Estimate;
  aspect: Estimate;
  /** Per degree of freedom. Above 1, it has widened the intervals. */
  chi_square: number;
  /** False where the curve does not pin the aspect ratio down. */
  separable: boolean;
}

export interface Angular extends Caveats {
  band: FieldInfo;
  classes: string;
  /** How they were told apart, in words. */
  rule: string;
  bin: number;
  bins: AngularBin[];
  form: CloudForm;
  /** Null where the cloud's temperature is not known. */
  cloud: { surface_k: number; cloud_k: number; base_km: number; wavenumber: number } | null;
  fit: CloudFit | null;
}

export interface Flight {
  name: string;
  /** It is an interferometer's, with a spectrum at each of its times. */
  has_spectra: boolean;
  /** Milliseconds since 1970. */
  times: number[];
  lat: number[];
  lon: number[];
  fields: (FieldInfo & { values: (number | null)[] })[];
}

export interface SondeProfile {
  name: string;
  /** Of the launch, like the place. */
  time: string | null;
  lat: number | null;
  lon: number | null;
  /** From the sea up. */
  levels: { hpa: number; temperature: number; dew_point: number | null }[];
  /** Null unless its lowest level is near the sea. */
  condensation: (CondensationLevel & { hpa: number }) | null;
}

export interface Campaign {
  flights: Flight[];
  sondes: SondeProfile[];
  /** Of an aircraft's swath. */
  row_times: (number | null)[] | null;
}

/** The middle view of the scan that is nearest in time. */
export interface FlightSpectrum extends Pick<Probe, 'bands' | 'spectrum'> {
  time: string | null;
}

/** The swath's pixel under one point of a flight. */
interface Underflown {
  /** Its place among the flight's points. */
  point: number;
  row: number;
  col: number;
  value: number | null;
  quality: number;
  /** The flight's time minus the pixel's. */
  offset_s: number | null;
}

export interface AlongFlight {
  field: FieldInfo;
  pixels: Underflown[];
}

export function describeCloudFit({ fit, cloud, form }: Angular): string {
  if (!cloud) return 'The clouds have no temperature, so nothing is fitted.';
  const level = `Clouds of ${formatNumber(cloud.cloud_k, 1)} K from ${formatNumber(cloud.base_km, 2)} km, over ${formatNumber(cloud.surface_k, 1)} K.`;
  if (!fit) return `${level} A fit needs cold cloud, and three angles that have both classes.`;
  const interval = ({ value, low, high }: Estimate, decimals: number): string =>
    `${formatNumber(value, decimals)} (${formatNumber(low, decimals)} to ${formatNumber(high, decimals)})`;
  const aspect = fit.separable
    ? `aspect ratio ${interval(fit.aspect, 2)}`
    : `the data cannot separate it from the aspect ratio, which may be ${formatNumber(fit.aspect.low, 2)} to ${formatNumber(fit.aspect.high, 2)}`;
  const misfit =
    fit.chi_square > 3
      ? ` The model fits badly: χ² is ${formatNumber(fit.chi_square, 1)} a degree of freedom.`
      : '';
  return `${level} As ${form.shape}s, with 95 % intervals: cloud fraction ${interval(fit.fraction, 3)}; ${aspect}.${misfit}`;
}

export function angularTable({ bins }: Angular): string[][] {
  return [
    [
      'Zenith (°)',
      'Clear',
      'Median (K)',
      'Cloudy',
      'Its median (K)',
      'Double difference (K)',
      'Standard error (K)',
    ],
    ...bins.map(({ zenith, clear, cloudy, double_difference, stderr }) => [
      formatNumber(zenith),
      ...[clear, cloudy].flatMap((box) => [
        formatCount(box?.count ?? 0),
        formatSigned(box?.median ?? null, 3),
      ]),
      formatSigned(double_difference, 3),
      formatNumber(stderr, 3),
    ]),
  ];
}
