/** From a column of classified bins to its layers. */
import { mode } from 'd3-array';
import type { LidarColumn, LidarLayer, LidarTrack } from '../../../shared/model/products';
import type { NumberArray } from '../../containers/container';
import { curtainFeature, describeFeature, FEATURE, featureType, layerKind } from './features';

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
      current = {
        ...layerKind(flags),
        topKm: level.topKm,
        baseKm: level.baseKm,
        topTemperatureK: Number.NaN,
        opticalDepth: Number.NaN,
        midTemperatureK: Number.NaN,
        iceWaterPathGPerM2: Number.NaN,
        opaque: describeFeature(flags).includes('opaque'),
      };
      layers.push(current);
    }
  }
  return layers;
}

/** `levels` run from the top down. `profilesAlong` is false where a level's elements are its halves in height. */
export function featureTrack(
  recordAt: (record: number) => NumberArray,
  levels: Level[],
  profilesAlong: boolean,
): Pick<LidarTrack, 'column' | 'sampler' | 'detail' | 'gives'> {
  // Finding the layers is slow, and collocation asks for each record many times.
  const columns = new Map<number, LidarColumn>();
  return {
    detail: 2,
    gives: { aerosol: true, iceWaterPath: false },
    column(record) {
      const flags = recordAt(record);
      const column = columns.get(record) ?? {
        layers: findLayers(flags, levels),
        complete: flags.some((value) => featureType(value) === FEATURE.surface),
      };
      columns.set(record, column);
      return column;
    },
    sampler(heightsKm) {
      const sampled = heightsKm.map((km) =>
        km > levels[0].topKm ? undefined : levels.find(({ baseKm }) => baseKm <= km)?.elements,
      );
      return (record, share) => {
        const flags = recordAt(record);
        const along = profilesAlong ? share : 0;
        return sampled.map((elements) =>
          elements
            ? curtainFeature(flags[elements[Math.floor(along * elements.length)]])
            : 'unknown',
        );
      };
    },
  };
}
