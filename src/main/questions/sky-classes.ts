/** Tells clear pixels from cloudy ones, by something other than the band that is being judged. */
import { quantile } from 'd3-array';
import type { AngularOptions } from '../../shared/api/campaign';
import { FileError } from '../../shared/model/errors';
import { formatNumber, inSentence } from '../../shared/model/format';
import { classifyColumn } from '../collocation/lidar-track';
import type { Run } from '../fields/run';
import { CLEAR_QUALITY } from '../screening/quality';
import { TESTED_SST } from '../screening/screen';
import { requireLidar } from './contamination';

type Sky = 'clear' | 'cloudy' | undefined;

export interface SkyClasses {
  name: string;
  rule: string;
  skyAt(index: number): Sky;
  warnings: string[];
}

/** Nalli et al. 2016, section 3e. */
const PERCENTILES = { clear: 25, cloudy: 75, wild: 99, clearSpread: 20, cloudySpread: 95 };
const BEST_QUALITY = 5;

function byQuality({ scene }: Run, minQuality: number): Omit<SkyClasses, 'name'> {
  const quality = scene.values('quality');
  return {
    rule: `Clear is quality ${BEST_QUALITY}; cloudy is from ${minQuality} to ${BEST_QUALITY - 1}.`,
    skyAt: (index) => (quality[index] === BEST_QUALITY ? 'clear' : 'cloudy'),
    warnings: [
      'The screen itself depends on the view angle and on this band, so these classes are not independent of the curve.',
    ],
  };
}

function byLidar(run: Run): Omit<SkyClasses, 'name'> {
  const matches = requireLidar(run).matches();
  return {
    rule: "Clear and cloudy are the lidar's, which covers few angles.",
    skyAt(index) {
      const match = matches.get(index);
      const kind = match ? classifyColumn(match.track.column(match.record)) : 'unknown';
      if (kind === 'unknown') return undefined;
      return kind === 'clear' ? kind : 'cloudy';
    },
    warnings: [],
  };
}

function byPercentiles(
  run: Run,
  name: string,
  { spread, invert }: AngularOptions,
  pixels: Uint32Array,
): Omit<SkyClasses, 'name'> {
  const field = run.field(name);
  const values = invert ? field.values().map((value) => -value) : field.values();
  const spreads = spread ? run.field(spread).values() : undefined;
  const levels = (all: Float32Array, percents: number[]): number[] => {
    const used = Float32Array.from(pixels, (index) => all[index]);
    return percents.map((percent) => quantile(used, percent / 100) ?? Number.NaN);
  };
  const [clear, cloudy, wild] = levels(values, [
    PERCENTILES.clear,
    PERCENTILES.cloudy,
    PERCENTILES.wild,
  ]);
  const [calm, rough] = spreads
    ? levels(spreads, [PERCENTILES.clearSpread, PERCENTILES.cloudySpread])
    : [];
  const shown = (value: number): string =>
    formatNumber(Number((invert ? -value : value).toPrecision(3)));
  const second = spread
    ? `, and ${inSentence(run.field(spread).label)} is in its lowest 20 % or highest 5 %`
    : '';
  return {
    rule: `By ${inSentence(field.label)}: clear is ${invert ? 'from' : 'up to'} ${shown(clear)} and cloudy from ${shown(cloudy)} to ${shown(wild)}, its outer quarters${second}.`,
    skyAt(index) {
      if (values[index] <= clear && (!spreads || spreads[index] <= calm)) return 'clear';
      const isCloudy = values[index] >= cloudy && values[index] < wild;
      return isCloudy && (!spreads || spreads[index] >= rough) ? 'cloudy' : undefined;
    },
    warnings: [],
  };
}

function classesFor(run: Run, chosen?: string): string {
  const geostationary = run.fields().find(({ name }) => /^geo_(?!sst)/.test(name));
  const name = chosen ?? geostationary?.name ?? (run.scene.has(TESTED_SST) ? 'quality' : undefined);
  if (name) return name;
  throw new FileError(
    run.granule.swath.path,
    'nothing tells its clear pixels from cloudy ones. Name a field for the classes, or open a geostationary image',
  );
}

/** `usable` is what the classes are drawn from. A swath without an SST has no quality to ask for. */
export function skyClasses(
  run: Run,
  options: AngularOptions,
  known: Uint32Array,
): SkyClasses & { usable: Uint32Array } {
  const name = classesFor(run, options.classes);
  const minQuality = options.minQuality ?? (name === 'quality' ? 3 : CLEAR_QUALITY);
  const quality = run.scene.has(TESTED_SST) ? run.scene.values('quality') : undefined;
  const usable = quality ? known.filter((index) => quality[index] >= minQuality) : known;
  if (name === 'quality') return { name, usable, ...byQuality(run, minQuality) };
  const classes = name === 'lidar' ? byLidar(run) : byPercentiles(run, name, options, usable);
  return {
    name,
    usable,
    ...classes,
    rule: quality ? `${classes.rule} All have quality ${minQuality} or better.` : classes.rule,
  };
}
