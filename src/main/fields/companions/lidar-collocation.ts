/** A run's pixels under the lidar tracks. */
import type { CollocationLimits } from '../../../shared/api/contamination';
import { FileError } from '../../../shared/model/errors';
import { lazy } from '../../../shared/model/lazy';
import type { LidarTrack } from '../../../shared/model/products';
import { addScaled, toLatLon, type Vector } from '../../../shared/model/sphere';
import { MINUTE_MS } from '../../../shared/model/units';
import {
  collocateLidar,
  type LidarMatch,
  type LidarRecord,
  type LidarSearch,
  nearestApproach,
  placeOf,
} from '../../collocation/lidar-pixels';
import { summariseColumn } from '../../collocation/lidar-track';
import { parallaxShift } from '../../collocation/parallax';
import type { Setting } from '../../physics/scene';
import type { FieldGraph } from '../graph/field-graph';
import type { PlacedSwath } from '../graph/placed-swath';

const DISTANCE: Setting = { key: 'lidar.km', label: 'the distance to the lidar (km)', standard: 1 };
const WINDOW: Setting = { key: 'lidar.minutes', label: 'the lidar window (min)', standard: 10 };
const PARALLAX: Setting = {
  key: 'lidar.parallax',
  label: 'parallax correction',
  standard: 0,
  options: { 0: 'off', 1: 'on' },
};
export const LIDAR_SETTINGS = [DISTANCE, WINDOW, PARALLAX];

/** From this pixel size up, it takes the place of the paper's 1 km. */
const COARSE_KM = 2;

export class LidarCollocation {
  readonly limits = lazy((): CollocationLimits => {
    const { scene } = this;
    const sizeKm = Number(this.granule.index().pixelSizeKm().toFixed(1));
    return {
      km: scene.setting(sizeKm < COARSE_KM ? DISTANCE : { ...DISTANCE, standard: sizeKm }),
      minutes: scene.setting(WINDOW),
      parallax: scene.setting(PARALLAX) === 1,
    };
  });

  constructor(
    private readonly granule: PlacedSwath & { lidars: LidarTrack[] },
    private readonly scene: FieldGraph,
  ) {
    const hasView = scene.has('sensor_zenith') && (scene.sensor || scene.has('sensor_azimuth'));
    if (scene.setting(PARALLAX) === 1 && !hasView) {
      throw new FileError(
        granule.swath.path,
        'parallax cannot be corrected without the zenith and azimuth of the view',
      );
    }
  }

  private search(): LidarSearch {
    const { km, minutes, parallax } = this.limits();
    return {
      ...this.granule.located(),
      km,
      windowMs: minutes * MINUTE_MS,
      shift: parallax ? (record) => this.shift(record) : undefined,
    };
  }

  /** By the top of the highest cloud. */
  private shift({ track, record }: LidarRecord): Vector {
    const index = this.granule.index();
    const pixel = index.pixelUnder(track.lat[record], track.lon[record]);
    if (!pixel) return [0, 0, 0];
    const { topKm } = summariseColumn(track.column(record));
    return parallaxShift(this.scene, index, pixel.index, topKm);
  }

  private remember<T>(key: string, compute: () => T): T {
    return this.scene.remember(key, JSON.stringify(this.limits()), compute);
  }

  matches(): Map<number, LidarMatch> {
    return this.remember('lidar matches', () => collocateLidar(this.granule.lidars, this.search()));
  }

  nearestApproach(): ReturnType<typeof nearestApproach> {
    return this.remember('lidar approach', () =>
      nearestApproach(this.granule.lidars, this.search()),
    );
  }

  /** By record: the pixel that shows its place, for those on the swath and within the window. */
  pixelsAlong(track: LidarTrack): Map<number, number> {
    return this.remember(`pixels along ${track.path}`, () => {
      const { index, timeAt, windowMs, shift } = this.search();
      const pixels = new Map<number, number>();
      for (let record = 0; record < track.records; record++) {
        const own = { track, record };
        const { lat, lon } = toLatLon(addScaled(placeOf(own), shift?.(own) ?? [0, 0, 0], 1));
        const pixel = index.pixelUnder(lat, lon)?.index;
        if (pixel !== undefined && Math.abs(track.times[record] - timeAt(pixel)) <= windowMs)
          pixels.set(record, pixel);
      }
      return pixels;
    });
  }
}
