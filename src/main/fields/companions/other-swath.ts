/** What the swath of another sensor brings to each pixel. */
import { basename } from 'node:path';
import type { Caveats } from '../../../shared/api/session';
import { validRange } from '../../../shared/model/fields';
import { formatOffset } from '../../../shared/model/format';
import { lazy } from '../../../shared/model/lazy';
import { timeAt } from '../../../shared/model/products';
import { HOUR_MS, MINUTE_MS } from '../../../shared/model/units';
import { meanOverCoarse, nearestCoarsePixels } from '../../collocation/swath-to-swath';
import { CLEAR_QUALITY } from '../../screening/quality';
import type { FieldGraph } from '../graph/field-graph';
import type { PlacedSwath } from '../graph/placed-swath';

const WINDOW_MS = 4 * HOUR_MS;
const DAY_APART_MS = 12 * HOUR_MS;

/** The field that each fills, with the microwave swath's fields that can do it, ours first. */
const AIR_FIELDS = {
  wind_speed: ['wind_retrieved', 'wind_speed'],
  tcwv: ['tcwv_retrieved', 'tcwv'],
};

/** The other swath, under the recipe that its files allow. */
export interface OtherRun {
  granule: PlacedSwath & { isMicrowave: boolean };
  scene: FieldGraph;
  caveats(): Caveats;
}

export class OtherSwath {
  readonly name: string;
  readonly sstName: string;
  /** How long after the subject it starts, or before it it ends; 0 if they overlap. */
  private readonly gapMs: number;

  private readonly pairing = lazy(() => {
    const [own, other] = [this.subject.located(), this.run.granule.located()];
    const otherIsCoarser = other.index.pixelSizeKm() >= own.index.pixelSizeKm();
    const [fine, coarse] = otherIsCoarser ? [own, other] : [other, own];
    // As with a grid of another day, it is used all the same, and the user is warned.
    const windowMs = this.isTimely ? WINDOW_MS : Number.POSITIVE_INFINITY;
    return { otherIsCoarser, nearest: nearestCoarsePixels(fine, coarse, windowMs) };
  });

  constructor(
    private readonly subject: PlacedSwath,
    readonly run: OtherRun,
  ) {
    const { swath, isMicrowave } = run.granule;
    this.name = basename(swath.path);
    this.sstName = isMicrowave ? 'sst_microwave' : 'sst_infrared';
    const [[start, end], [otherStart, otherEnd]] = [subject.swath, swath].map(({ rowTimes }) =>
      validRange(rowTimes),
    );
    this.gapMs = Math.max(0, otherStart - end) + Math.min(0, otherEnd - start);
  }

  get isTimely(): boolean {
    return Math.abs(this.gapMs) <= WINDOW_MS;
  }

  /** A value of its pixels of quality 4 or 5, on the subject's pixels. */
  bring(valueAt: (pixel: number) => number): Float32Array {
    const { otherIsCoarser, nearest } = this.pairing();
    const quality = this.run.scene.values('quality');
    const trusted = (pixel: number): number =>
      quality[pixel] >= CLEAR_QUALITY ? valueAt(pixel) : Number.NaN;
    const { rows, cols } = this.subject.swath;
    if (!otherIsCoarser) return meanOverCoarse(nearest, trusted, rows * cols);
    const values = new Float32Array(nearest.length);
    for (let index = 0; index < values.length; index++) values[index] = trusted(nearest[index]);
    return values;
  }

  bringField(name: string): Float32Array {
    const values = this.run.scene.values(name);
    return this.bring((pixel) => values[pixel]);
  }

  /** Its time minus the subject's. */
  minutesAfter(): Float32Array {
    const [startMs] = validRange(this.subject.swath.rowTimes);
    return this.bring((pixel) => (timeAt(this.run.granule.swath, pixel) - startMs) / MINUTE_MS).map(
      (minutes, index) => minutes - (timeAt(this.subject.swath, index) - startMs) / MINUTE_MS,
    );
  }

  /** Its own measurement of the air, as against a model's that it only took as a prior. */
  airField(target: keyof typeof AIR_FIELDS): string | undefined {
    const [retrieved, stored] = AIR_FIELDS[target];
    if (!this.run.granule.isMicrowave) return undefined;
    if (this.run.scene.has(retrieved)) return retrieved;
    return this.run.granule.swath.fields.has(stored) ? stored : undefined;
  }

  caveats(): Caveats {
    const { name, gapMs } = this;
    const { otherIsCoarser, nearest } = this.pairing();
    const own = this.run.caveats();
    const warnings = own.warnings.map((text) => `${name}: ${text}`);
    if (Number.isNaN(gapMs))
      warnings.push(`${name} cannot be matched in time: it or the swath gives none.`);
    else if (!this.isTimely) {
      const when = Math.abs(gapMs) > DAY_APART_MS ? 'day' : 'time';
      warnings.push(`${name} is from another ${when}: it is ${formatOffset(gapMs)} the swath.`);
    }
    if (!nearest.some((pixel) => pixel >= 0))
      warnings.push(`${name} is from another place: it has no pixel over the swath.`);
    const method = otherIsCoarser
      ? 'its nearest pixel, if that has'
      : 'the mean of its nearest pixels that have';
    return {
      synthetic: own.synthetic,
      warnings,
      assumptions: [
        `From ${name}, each pixel takes ${method} quality 4 or 5${this.isTimely ? ' and is within 4 hours' : ''}.`,
        ...own.assumptions
          .filter((text) => !text.startsWith('The reference'))
          .map((text) => `${name}: ${text}`),
      ],
    };
  }
}
