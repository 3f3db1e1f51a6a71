/** From a column of classified bins to its layers. */
import { mode } from 'd3-array';
import type { LidarColumn, LidarLayer } from '../../../shared/model';
import type { NumberArray } from '../../containers/container';
import { describeFeature, FEATURE, featureType, isIceCirrus } from './features';

/** One height of a record, with the places in it of the profiles that cover it. */
export interface Level {
  topKm: number;
  baseKm: number;
  elements: number[];
}

/** The commonest cloud at this height; one shot is enough. Failing that, the commonest aerosol. */
function featureAt(record: NumberArray, level: Level): number | undefined {
  const flags = level.elements.map((element) => record[element]);
  for (const type of [FEATURE.cloud, FEATURE.aerosol, FEATURE.stratospheric]) {
    const found = flags.filter((value) => featureType(value) === type);
    if (found.length) return mode(found);
  }
  return undefined;
}

/** Joins neighbouring heights that hold the same kind of feature. */
function findLayers(record: NumberArray, levels: Level[]): LidarLayer[] {
  const layers: LidarLayer[] = [];
  let current: LidarLayer | undefined;
  for (const level of levels) {
    const flags = featureAt(record, level);
    if (flags === undefined) {
      current = undefined;
    } else if (current?.description === describeFeature(flags)) {
      current.baseKm = level.baseKm;
    } else {
      const description = describeFeature(flags);
      current = {
        type: featureType(flags) === FEATURE.cloud ? 'cloud' : 'aerosol',
        description,
        topKm: level.topKm,
        baseKm: level.baseKm,
        topTemperatureK: Number.NaN,
        opticalDepth: Number.NaN,
        opaque: description.includes('opaque'),
        cirrusByType: isIceCirrus(flags),
      };
      layers.push(current);
    }
  }
  return layers;
}

export function featureColumn(record: NumberArray, levels: Level[]): LidarColumn {
  const complete = record.some((flags) => featureType(flags) === FEATURE.surface);
  return { layers: findLayers(record, levels), complete };
}
