/** What one granule adds to the views of an archive, whatever its table is binned by. */
import { addToPlace, noPlaces, type PlaceSums, placesOf } from '../../analysis/places';
import { SUNSET_DEG } from '../../physics/sun';
import { binSamples, type GroupBins } from './binning';
import type { Samples } from './samples';

export const OVERVIEW_FIELDS = ['solar_zenith', 'scan_angle'];
export const ANGLE_STEP_DEG = 5;

type CellBins = Pick<GroupBins, 'first' | 'byCell'>;
export type OverviewBins = Record<'light' | 'angles', CellBins[]>;

/** Plain JSON. */
export interface OverviewPart {
  /** Samples with no solar zenith angle are in neither. */
  light: Record<'day' | 'night', PlaceSums>;
  /** Keyed by the number of the bin of scan angle. */
  angles: PlaceSums;
}

export function overviewBins(samples: Samples, fields: Map<string, Float32Array>): OverviewBins {
  function binnedBy(name: string, width: number): CellBins[] {
    const keys = fields.get(name);
    const bins = keys
      ? binSamples({ ...samples, keys, splitValues: undefined }, { width, edges: [] })
      : [];
    return bins.map(({ first, byCell }) => ({ first, byCell: byCell.slice(0, -1) }));
  }
  return {
    light: binnedBy('solar_zenith', SUNSET_DEG),
    angles: binnedBy('scan_angle', ANGLE_STEP_DEG),
  };
}

function numbered(all: CellBins[]): [bin: number, sums: Float64Array][] {
  return all.flatMap(({ first, byCell }) =>
    byCell.map((sums, at): [number, Float64Array] => [first + at, sums]),
  );
}

export function overviewPart(
  strips: OverviewBins[],
  keyOf?: (cell: number) => string,
): OverviewPart {
  const light = numbered(strips.flatMap((strip) => strip.light));
  const [day, night] = [true, false].map((isDay) =>
    placesOf(
      light.filter(([bin]) => bin < 1 === isDay).map(([, sums]) => sums),
      keyOf,
    ),
  );
  const angles = noPlaces();
  for (const [bin, triples] of numbered(strips.flatMap((strip) => strip.angles))) {
    for (let at = 0; at < triples.length; at += 3)
      addToPlace(angles, bin, triples[at + 2], triples[at + 1]);
  }
  return { light: { day, night }, angles };
}
