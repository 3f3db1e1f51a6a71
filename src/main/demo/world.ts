/** The demo's invented sea and sky, as functions of place, so that every instrument agrees. */
import { randomLcg } from 'd3-random';
import { createNoise2D } from 'simplex-noise';
import { type LatLon, wrapLongitude } from '../../shared/model/sphere';

const noise = createNoise2D(randomLcg(0.2012));

export interface Sky {
  /** Share of the pixel under low water cloud. */
  lowCover: number;
  lowTopKm: number;
  /** Visible optical depth of the ice cloud above. */
  cirrusDepth: number;
  cirrusTopKm: number;
}

const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

/** Noise with features about `sizeDeg` across. Each `layer` is unrelated to the others. */
function texture({ lat, lon }: LatLon, sizeDeg: number, layer: number, stretch = 1): number {
  const east = wrapLongitude(lon, 180) - 180;
  return noise(
    (east + 0.5 * lat * (stretch - 1)) / (sizeDeg * stretch) + 37 * layer,
    lat / sizeDeg,
  );
}

/** `detail` is 1 for the true sea, and less for an analysis, which smooths fronts and eddies. */
export function seaTemperatureK(place: LatLon, detail: number): number {
  const meander = 1.1 * texture(place, 5, 1) + 0.3 * detail * texture(place, 1.4, 2);
  const widthDeg = 0.5 - 0.42 * detail;
  const fronts =
    0.7 * Math.tanh((place.lat + 20.8 + meander) / widthDeg) +
    0.4 * Math.tanh((place.lat + 16 - meander) / widthDeg);
  const eddies = 0.3 * texture(place, 2.5, 3) + 0.1 * detail * texture(place, 0.5, 4);
  return 299.2 + 0.26 * clamp(place.lat + 18, -15, 8) + fronts + eddies;
}

export function skyAt(place: LatLon): Sky {
  const cells =
    0.5 * texture(place, 0.7, 6) + 0.34 * texture(place, 0.2, 7) + 0.2 * texture(place, 0.07, 8);
  const veil = texture(place, 3.2, 9, 2) + 0.25 * texture(place, 0.4, 10, 3) - 0.15;
  const anvil = Math.max(0, veil - 0.55);
  return {
    lowCover: clamp(2.5 * (0.85 * texture(place, 4.5, 5) + cells - 0.62), 0, 1),
    lowTopKm: 2 + 0.6 * cells,
    cirrusDepth: 0.09 * Math.max(0, veil) + 14 * anvil * anvil,
    cirrusTopKm: 14 + texture(place, 6, 11),
  };
}

export function airTemperatureK(heightKm: number): number {
  return 298 - 6.3 * heightKm;
}

export function windMs(place: LatLon): number {
  return 7 + 6.5 * texture(place, 1.3, 15);
}

export function vapourMm(place: LatLon): number {
  return 38 + 1.6 * (place.lat + 18) + 9 * texture(place, 4, 13);
}

/** Errors in the demo's infrared SST, which the bias presets should find. */
const PLANTED = { perMsK: -0.05, coastK: 0.6, coastKm: 100 };

export function plantedErrorK(place: LatLon, landKm: number): number {
  return (
    PLANTED.perMsK * (windMs(place) - 7) +
    PLANTED.coastK * Math.max(0, 1 - landKm / PLANTED.coastKm)
  );
}
