/** The lidar's and MODIS's clouds over the footprint of each pixel, as fields. */
import { cross, range } from 'd3-array';
import { lazy } from '../../../shared/model/lazy';
import {
  type FieldPixel,
  type LidarColumn,
  type LidarTrack,
  timeAt,
} from '../../../shared/model/products';
import { MINUTE_MS } from '../../../shared/model/units';
import {
  AEROSOL_VARIABLES,
  CLOUD_VARIABLES,
  FOOTPRINT,
  type FootprintVariable,
  ICE_VARIABLES,
  IMAGER_VARIABLES,
} from '../../collocation/footprints';
import { collocateLidar } from '../../collocation/lidar-pixels';
import type { Derivation } from '../graph/derivation';
import type { PlacedSwath } from '../graph/placed-swath';
import type { FileContext } from './context';

/** Høyer et al. 2019, section 2. */
const FOOTPRINT_KM = 3.54;
const WINDOW_MS = 270 * MINUTE_MS;
const MOST_THICKNESS = { value: 100, uncertainty: 200 };
const ASSUMPTION =
  'Footprint values are over 15 lidar records or 15 × 9 MODIS pixels of 5 km, centred within 3.54 km and 270 minutes of the pixel. Missing cloud fraction, thickness and ice water count as 0.';

/** `partsAt` gives the same array for pixels that share a footprint, or why there is none. */
function footprints<Part>(
  variables: FootprintVariable<Part>[],
  partsAt: (index: number) => Part[] | string,
): Derivation[] {
  return variables.map(({ name, label, units, of }) => {
    let last: { parts?: Part[]; value: number } = { value: Number.NaN };
    const pixel = (index: number): FieldPixel => {
      const parts = partsAt(index);
      if (typeof parts === 'string') return { value: Number.NaN, missing: parts };
      if (parts !== last.parts) last = { parts, value: Math.fround(of(parts)) };
      return Number.isNaN(last.value)
        ? { value: last.value, missing: 'no such cloud' }
        : { value: last.value };
    };
    return {
      name: `footprint_${name}`,
      label: `Footprint: ${label.toLowerCase().replace('modis', 'MODIS')}`,
      units,
      auxiliary: true,
      note: ASSUMPTION,
      pixel,
    };
  });
}

function lidarFootprints(
  granule: PlacedSwath,
  tracks: LidarTrack[],
  variables: FootprintVariable<LidarColumn>[],
): Derivation[] {
  if (tracks.length === 0) return [];
  const matches = lazy(() =>
    collocateLidar(tracks, { ...granule.located(), km: FOOTPRINT_KM, windowMs: WINDOW_MS }),
  );
  return footprints(variables, (index) => {
    const match = matches().get(index);
    if (!match) return "not under the lidar's track";
    const first = match.record - (FOOTPRINT.records >> 1);
    if (first < 0 || first + FOOTPRINT.records > match.track.records)
      return 'the footprint runs off the lidar file';
    return range(first, first + FOOTPRINT.records).map((record) => match.track.column(record));
  });
}

function imagerValues({ scene }: PlacedSwath, variable: string): Float32Array {
  const values = scene.values(variable);
  if (variable !== 'Cloud_Optical_Thickness') return values;
  const errors = scene.fields.get(`${variable}_Uncertainty`)?.values();
  return values.map((value, index) =>
    value > MOST_THICKNESS.value || (errors?.[index] ?? 0) > MOST_THICKNESS.uncertainty
      ? Number.NaN
      : value,
  );
}

/** Returns a function from a pixel of the cloud product to the values of its footprint. */
function imagerFootprints(
  clouds: PlacedSwath,
  variable: string,
): (pixel: number) => number[] | string {
  const { rows, cols, scans } = clouds.swath;
  const values = lazy(() => imagerValues(clouds, variable));
  // A product with 1 km fields is held at 1 km; the middle pixel stands for each 5 km one.
  const step = scans?.rowsPerScan === 10 ? 5 : 1;
  const around = (size: number): number[] => range(size).map((at) => step * (at - (size >> 1)));
  const offsets = cross(
    around(FOOTPRINT.rows),
    around(FOOTPRINT.cols),
    (down, across) => down * cols + across,
  );
  const [reachDown, reachAcross] = [FOOTPRINT.rows, FOOTPRINT.cols].map(
    (size) => step * (size >> 1),
  );
  let last = { centre: -1, parts: [] as number[] };
  return (pixel) => {
    const [row, col] = [Math.floor(pixel / cols), pixel % cols].map(
      (at) => at - (at % step) + (step >> 1),
    );
    if (
      row < reachDown ||
      row + reachDown >= rows ||
      col < reachAcross ||
      col + reachAcross >= cols
    )
      return 'the footprint runs off the cloud file';
    const centre = row * cols + col;
    if (centre !== last.centre)
      last = { centre, parts: offsets.map((offset) => values()[centre + offset]) };
    return last.parts;
  };
}

function imagerFields(granule: FileContext): Derivation[] {
  return Object.entries(IMAGER_VARIABLES).flatMap(([variable, variables]) => {
    const sources = (granule.scene.has(variable) ? [granule] : granule.clouds)
      .filter(({ scene }) => scene.has(variable))
      .map((clouds) => ({ clouds, footprintAt: imagerFootprints(clouds, variable) }));
    if (sources.length === 0) return [];
    return footprints(variables, (index) => {
      const [lat, lon] = [granule.scene.values('lat')[index], granule.scene.values('lon')[index]];
      for (const { clouds, footprintAt } of sources) {
        const pixel =
          clouds === granule ? index : clouds.index().nearest(lat, lon, FOOTPRINT_KM)?.index;
        if (
          pixel !== undefined &&
          Math.abs(timeAt(clouds.swath, pixel) - timeAt(granule.swath, index)) <= WINDOW_MS
        )
          return footprintAt(pixel);
      }
      return 'no MODIS clouds at this place and time';
    });
  });
}

export function footprintFields(granule: FileContext): Derivation[] {
  // The 1 km and 333 m products have shorter records.
  const tracks = granule.lidars.filter(({ detail }) => detail !== 1);
  const withCloud = tracks.filter(({ detail }) => detail > 0);
  const withIce = tracks.filter(({ gives }) => gives.iceWaterPath);
  const withAerosol = tracks.filter(({ gives }) => gives.aerosol);
  return [
    ...lidarFootprints(granule, withCloud, CLOUD_VARIABLES),
    ...lidarFootprints(granule, withIce, ICE_VARIABLES),
    ...lidarFootprints(granule, withAerosol, AEROSOL_VARIABLES),
    ...imagerFields(granule),
  ];
}
