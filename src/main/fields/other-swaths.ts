/** What the swath of another sensor brings to each pixel. */
import { basename } from 'node:path';
import type { Caveats } from '../../shared/api/session';
import { neutralField } from '../../shared/model/field-names';
import { computedField, validRange } from '../../shared/model/fields';
import { formatOffset } from '../../shared/model/format';
import { lazy } from '../../shared/model/lazy';
import { timeAt } from '../../shared/model/products';
import { HOUR_MS, MINUTE_MS } from '../../shared/model/units';
import { meanOverCoarse, nearestCoarsePixels } from '../collocation/swath-to-swath';
import { TESTED_SST } from '../screening/screen';
import { CLEAR_QUALITY } from './derivations/retrieval-fields';
import type { Granule } from './granule';
import type { Run } from './run';

const WINDOW_MS = 4 * HOUR_MS;
const DAY_APART_MS = 12 * HOUR_MS;

/** The field that each fills, with the microwave swath's fields that can do it, ours first. */
const AIR_FIELDS = {
  wind_speed: ['wind_retrieved', 'wind_speed'],
  tcwv: ['tcwv_retrieved', 'tcwv'],
};

/** The other swath is under the recipe that its files allow. */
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
    private readonly subject: Granule,
    readonly run: Run,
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

/** Each pixel takes the first of the arrays that has a value there. */
function firstKnown([first, ...rest]: Float32Array[]): Float32Array {
  return rest.reduce(
    (known, more) => known.map((value, index) => (Number.isNaN(value) ? more[index] : value)),
    first,
  );
}

export function addOtherSwaths({ scene, swath }: Granule, others: OtherSwath[]): void {
  function add(
    name: string,
    sources: OtherSwath[],
    read: (other: OtherSwath) => Float32Array,
    filler?: string,
  ): void {
    if (sources.length === 0) return;
    const fill = filler ? scene.fields.get(filler) : undefined;
    const nativeName = [
      ...sources.map((other) => other.name),
      ...(fill ? [fill.nativeName] : []),
    ].join(' and ');
    const compute = (): Float32Array =>
      firstKnown([...sources.map(read), ...(fill ? [fill.values()] : [])]);
    scene.add(
      computedField(
        { ...neutralField(name), nativeName },
        compute,
        () => 'no good pixel of the other swath here',
      ),
    );
  }

  for (const name of ['sst_microwave', 'sst_infrared']) {
    add(
      name,
      others.filter(({ sstName }) => sstName === name),
      (other) => other.bringField(TESTED_SST),
    );
    if (scene.has(name) && !scene.has('sst_reference'))
      scene.add({ ...scene.field(name), ...neutralField('sst_reference') });
  }
  add('other_swath_minutes', others, (other) => other.minutesAfter());
  for (const target of ['wind_speed', 'tcwv'] as const) {
    if (swath.fields.has(target)) continue;
    // A weather model fills the gaps, and is better than a swath of another day.
    const sources = others.filter(
      (other) => other.airField(target) && (other.isTimely || !scene.has(target)),
    );
    add(target, sources, (other) => other.bringField(other.airField(target) as string), target);
  }
}
