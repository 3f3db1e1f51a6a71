/** Granules against buoys, ships and drifters. */
import { basename } from 'node:path';
import type {
  Matchup,
  MatchupLimits,
  MatchupOptions,
  MatchupResult,
} from '../../shared/api/matchups';
import type { Caveats } from '../../shared/api/session';
import { FileError } from '../../shared/model/errors';
import { spanOf } from '../../shared/model/fields';
import { formatSigned, isoTime, jsonNumber } from '../../shared/model/format';
import { type Field, timeAt } from '../../shared/model/products';
import { MINUTE_MS } from '../../shared/model/units';
import { filterMatchups } from '../analysis/matchup-filters';
import { crowdingOf } from '../analysis/whereabouts';
import { matchPoints } from '../collocation/point-matchups';
import { mergeCaveats } from '../fields/caveats';
import type { Run } from '../fields/run';
import { FAILED } from '../screening/evaluate';
import { CLEAR_QUALITY } from '../screening/quality';
import { TESTED_SST } from '../screening/screen';
import { threeWayOf } from './three-way';

/** An infrared sensor sees the cool skin (Koner & Harris 2016); a microwave one sees below it. */
const INFRARED = { km: null, minutes: 30, skinOffset: -0.17 };
const MICROWAVE = { km: 20, minutes: 240, skinOffset: 0 };
/** Høyer et al. 2019, section 2.2. */
const MOST_PER_DEGREE = 500;
/** A swath of another time is paired all the same, but it does not see the same SST. */
const MOST_MINUTES_APART = 240;

/** All that one granule adds, before any filter. It is plain JSON. */
export interface MatchupPart extends Caveats {
  limits: MatchupLimits;
  candidates: Matchup[];
  testNames: Record<string, string>;
}

export function limitsOf({ granule, resolved }: Run, options: MatchupOptions): MatchupLimits {
  const usual = granule.isMicrowave ? MICROWAVE : INFRARED;
  return {
    km: options.km ?? usual.km,
    minutes: options.minutes ?? usual.minutes,
    skinOffset: options.skinOffset ?? (resolved.retrieval?.isSubskin ? 0 : usual.skinOffset),
    minQuality: options.minQuality ?? CLEAR_QUALITY,
    sigmaFilter: options.sigmaFilter ?? true,
    perDegree: options.perDegree ?? MOST_PER_DEGREE,
  };
}

/** A departure or a glint at one pixel would cost a simulation of the whole swath. */
function tabledFields(run: Run): Field[] {
  return run.fields().filter(({ name }) => !/_(departure|glint)$/.test(name));
}

/** What the three-way errors need of a pixel. */
function otherSensorAt({ granule, scene }: Run, pixel: number): Partial<Matchup> {
  const kind = granule.isMicrowave ? 'infrared' : 'microwave';
  const name = `sst_${kind}`;
  if (!scene.has(name)) return {};
  const isTimely =
    granule.others.every((other) => other.isTimely || other.sstName !== name) ||
    Math.abs(scene.valueAt('other_swath_minutes', pixel)) <= MOST_MINUTES_APART;
  return {
    other_sensor: isTimely ? kind : null,
    [name]: jsonNumber(scene.valueAt(name, pixel)),
  };
}

/** Each row holds `fields`, besides those that the filters and the three-way errors need. */
export function matchupPart(
  run: Run,
  options: MatchupOptions,
  fields = tabledFields(run),
): MatchupPart {
  const { granule, scene } = run;
  const { swath } = granule;
  const limits = limitsOf(run, options);
  const search = {
    ...granule.located(),
    span: spanOf(swath),
    km: limits.km,
    windowMs: limits.minutes * MINUTE_MS,
  };
  const valueAt = (name: string, pixel: number): number =>
    scene.has(name) ? scene.field(name).pixel(pixel).value : Number.NaN;

  const candidates = granule.points.flatMap((series) => {
    const platforms = series.platforms?.();
    return matchPoints(series, search).map(({ record, pixel, distanceKm, offsetMs }): Matchup => {
      const reported = (name: string): number =>
        series.fields.get(name)?.values()[record] ?? Number.NaN;
      const rejection = series.rejection?.(record);
      const insituK = rejection?.sstK ?? reported('sst');
      const satelliteK = valueAt(TESTED_SST, pixel);
      const own = {
        file: basename(swath.path),
        row: Math.floor(pixel / swath.cols),
        col: pixel % swath.cols,
        time: isoTime(timeAt(swath, pixel)),
        distance_km: Number(distanceKm.toFixed(3)),
        minutes: Number((offsetMs / MINUTE_MS).toFixed(2)),
        platform: platforms?.[record] || null,
        insitu_file: basename(series.path),
        insitu_lat: jsonNumber(reported('lat')) as number,
        insitu_lon: jsonNumber(reported('lon')) as number,
        insitu_sst: jsonNumber(insituK) as number,
        insitu_quality: jsonNumber(reported('producer_quality')),
        insitu_depth: jsonNumber(series.reading ? reported('depth') : undefined),
        ...(rejection && { insitu_rejected: rejection.cause }),
        satellite_sst: jsonNumber(satelliteK),
        difference: jsonNumber(Number((satelliteK - insituK - limits.skinOffset).toFixed(4))),
        quality: valueAt('quality', pixel),
        sst_reference: jsonNumber(valueAt('sst_reference', pixel)),
        failed: run
          .outcomesAt(pixel)
          .flatMap((outcome, at) => (outcome === FAILED ? run.resolved.tests[at].id : []))
          .join(' '),
      };
      const values = fields
        .filter(({ name }) => !(name in own))
        .map((field) => [field.name, jsonNumber(field.pixel(pixel).value)]);
      return { ...own, ...Object.fromEntries(values), ...otherSensorAt(run, pixel) };
    });
  });
  const ran = run.testRuns().filter(({ notRun }) => !notRun);
  const caveats = run.caveats();
  return {
    limits,
    candidates,
    testNames: Object.fromEntries(ran.map(({ test }) => [test.id, test.name])),
    ...caveats,
    assumptions: [...caveats.assumptions, ...run.notesOn(fields.map(({ name }) => name))],
  };
}

export function requirePoints({ granule }: Run): void {
  if (granule.points.some(({ fields }) => fields.has('sst'))) return;
  const [first] = granule.points;
  if (first) {
    const cause = first.warnings.find((warning) => /^No (column|variable)/.test(warning));
    throw new FileError(
      first.path,
      `none of its fields is known as an in situ SST. ${cause ?? `They are ${[...first.fields.keys()].slice(0, 12).join(', ')}`}`,
    );
  }
  throw new FileError(
    granule.swath.path,
    'there is no in situ SST to match it with. Give a file of buoys, ships or drifters as well',
  );
}

export function mergeMatchupParts(parts: MatchupPart[]): MatchupResult {
  const [{ limits }] = parts;
  const candidates = parts.flatMap((part) => part.candidates);
  const filtered = filterMatchups(
    candidates,
    limits,
    Object.assign({}, ...parts.map(({ testNames }) => testNames)),
  );
  const { synthetic, assumptions, warnings } = mergeCaveats(parts);
  if (candidates.length === 0)
    warnings.push('No in situ SST lies near a pixel in both place and time.');
  else if (filtered.overall.count === 0)
    warnings.push(`The filters removed all ${candidates.length} matchups.`);
  warnings.push(...crowdingOf(filtered.matchups));
  if (limits.sigmaFilter && filtered.matchups.some(({ sst_reference }) => sst_reference === null))
    assumptions.push('A matchup without a reference SST is not put through the 3σ filter.');
  if (limits.skinOffset)
    assumptions.push(
      `The sea's skin is taken to be ${formatSigned(limits.skinOffset, 2)} K from the in situ SST.`,
    );
  const threeWay = threeWayOf(filtered.matchups, limits);
  return { limits, ...filtered, ...threeWay, synthetic, assumptions, warnings };
}
