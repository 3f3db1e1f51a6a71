/** Gathers the departures of one granule after another, at clear pixels or at matchups. */
import type { DepartureOptions } from '../../../shared/api/departures';
import type { Matchup } from '../../../shared/api/matchups';
import type { Caveats } from '../../../shared/api/session';
import { TRUTHS, type Truth } from '../../../shared/model/departure-curve';
import { FileError } from '../../../shared/model/errors';
import { spanOf } from '../../../shared/model/fields';
import type { DepartureCorrection } from '../../../shared/model/recipe';
import { qualityBy } from '../../fields/attribution';
import { mergeCaveats } from '../../fields/caveats';
import { isSameName, sensorName } from '../../fields/correction-warnings';
import { CORRECTION_ANGLES } from '../../fields/derivations/departure-correction';
import type { WindowScene } from '../../fields/graph/window-scene';
import type { Run } from '../../fields/run';
import { bandStates, departureField } from '../../physics/infrared/clear-sky';
import { type ClearSky, optionalValues } from '../../physics/scene';
import { SUNSET_DEG } from '../../physics/sun';
import type { DepartureSample } from '../../retrieval/fit-departures';
import type { PixelStep } from '../../retrieval/retrieval';
import { CLEAR_QUALITY } from '../../screening/quality';
import { type MatchupPart, matchupPart, mergeMatchupParts, requirePoints } from '../matchups';
import { Thinned } from './thinned';

/** Neighbours are alike, so more would not make a better fit. */
const MOST_PIXELS = 40_000;

export interface Sample extends DepartureSample {
  lat: number;
  lon: number;
  solarZenithDeg: number;
  /** Other SSTs than the truth, to judge a retrieval by. */
  othersK: Partial<Record<Truth, number>>;
  /** Its granule's physical retrievals, by their ids. */
  steps: Record<string, PixelStep>;
}

type Origin = Pick<DepartureCorrection, 'sensor' | 'platform' | 'simulation'>;

function requireSimulation({ scene, granule }: Run): ClearSky {
  const { path } = granule.swath;
  const lacking = [...(scene.clearSky ? [] : ['sst_reference']), ...CORRECTION_ANGLES].filter(
    (name) => !scene.has(name),
  );
  if (lacking.length > 0) {
    const hint = lacking.includes('sst_reference')
      ? '. Give a GHRSST L4 or OISST file as well'
      : '';
    const names = lacking.map((name) => scene.label(name)).join(' or ');
    throw new FileError(path, `it has no ${names}, so no departure can be fitted${hint}`);
  }
  if (scene.clearSky) return scene.clearSky;
  throw new FileError(path, 'it has no infrared band that the clear-sky model covers');
}

/** The SSTs of a run that do not follow from the simulation. */
function independentSsts({ scene, resolved }: Run): Truth[] {
  const names: Truth[] = ['sst_reference', 'sst'];
  if (resolved.retrieval?.form) names.push('sst_retrieved');
  return names.filter((name) => scene.has(name));
}

function requireTruth(run: Run, truth: Truth): void {
  if (truth === 'insitu') requirePoints(run);
  else if (!independentSsts(run).includes(truth)) {
    const cause =
      truth === 'sst_retrieved' ? "the recipe's retrieval is no regression" : 'there is none';
    throw new FileError(run.granule.swath.path, `${TRUTHS[truth]} cannot be the truth: ${cause}`);
  }
}

function stepsOf({ scene, resolved }: Run): Sample['steps'] {
  return Object.fromEntries(
    resolved.available.flatMap(({ id, stepFor }) => (stepFor ? [[id, stepFor(scene)]] : [])),
  );
}

/** Returns a function of a pixel of the window and its true SST. */
function sampleReader(
  scene: WindowScene,
  others: Truth[],
  steps: Sample['steps'],
): (at: number, truthK: number) => Sample {
  const { guessField } = scene.clearSky as ClearSky;
  const [lat, lon, guessK, zenithDeg, sunDeg] = [
    'lat',
    'lon',
    guessField,
    ...CORRECTION_ANGLES,
  ].map((name) => scene.values(name));
  const bandsAt = bandStates(scene);
  return (at, truthK) => ({
    lat: lat[at],
    lon: lon[at],
    zenithDeg: zenithDeg[at],
    solarZenithDeg: sunDeg[at],
    light: sunDeg[at] >= SUNSET_DEG ? 'night' : 'day',
    guessK: guessK[at],
    truthK,
    bands: bandsAt(at),
    othersK: Object.fromEntries(others.map((name) => [name, scene.values(name)[at]])),
    steps,
  });
}

function isUsable({ bands, lat, lon, zenithDeg, solarZenithDeg, guessK }: Sample): boolean {
  const hasBand = Object.keys(bands).length > 0;
  return hasBand && !Number.isNaN(lat + lon + zenithDeg + solarZenithDeg + guessK);
}

const keyOf = ({ file, time, row, col, insitu_lat, insitu_lon }: Matchup): string =>
  [file, time, row, col, insitu_lat, insitu_lon].join(' ');

export class DepartureSamples {
  readonly truth: Truth;
  /** Of the bands, by their names. */
  readonly labels = new Map<string, string>();
  origin?: Origin;
  private readonly caveats: Caveats[] = [];
  private readonly pixels = new Thinned<Sample>(MOST_PIXELS);
  private readonly matchupParts: MatchupPart[] = [];
  private readonly atMatchups = new Map<string, Sample>();

  constructor(readonly options: DepartureOptions) {
    this.truth = options.truth ?? 'sst_reference';
  }

  /** The run must have no correction of its own. */
  add(run: Run): void {
    const { scene } = run;
    const clearSky = requireSimulation(run);
    requireTruth(run, this.truth);
    this.requireOneOrigin(run, clearSky);
    for (const band of clearSky.bands.filter((name) => scene.has(departureField(name))))
      this.labels.set(band, scene.field(band).label.replace(/ temperature$/, ''));

    // The producer's SST if there is one, else our regression.
    const yardstick = independentSsts(run).find((name) => name !== 'sst_reference');
    const others = yardstick && yardstick !== this.truth ? [yardstick] : [];
    if (this.truth === 'insitu') this.addMatchups(run, others);
    else this.addPixels(run, others);
    this.caveats.push(this.caveatsOf(run, clearSky));
  }

  gathered(): Caveats & { samples: Sample[]; available: number; granules: number } {
    const granules = this.caveats.length;
    if (this.truth !== 'insitu') {
      const samples = this.pixels.items().filter(isUsable);
      return { samples, available: this.pixels.offered, granules, ...mergeCaveats(this.caveats) };
    }
    const result = mergeMatchupParts(this.matchupParts);
    const samples = result.matchups.flatMap((matchup) => {
      const sample = this.atMatchups.get(keyOf(matchup)) as Sample;
      const truthK = matchup.insitu_sst + result.limits.skinOffset;
      return isUsable(sample) ? { ...sample, truthK } : [];
    });
    const caveats = mergeCaveats([...this.caveats, result]);
    return { samples, available: result.matchups.length, granules, ...caveats };
  }

  private caveatsOf(run: Run, clearSky: ClearSky): Caveats {
    const { synthetic, assumptions, warnings } = run.caveats();
    const isUnscreened = qualityBy(run) === 'nobody' || this.options.minQuality === 0;
    const cloudy = 'The pixels were not screened, so any cloud among them is fitted as a bias.';
    return {
      synthetic,
      assumptions: [...assumptions, ...clearSky.assumptions],
      warnings: isUnscreened ? [...warnings, cloudy] : warnings,
    };
  }

  private requireOneOrigin({ granule: { swath } }: Run, { basis }: ClearSky): void {
    const own = { sensor: sensorName(swath), platform: swath.platform, simulation: basis };
    this.origin ??= own;
    const [first, next] = [this.origin, own].map(
      ({ sensor, platform, simulation }) =>
        `${sensor} on ${platform}, simulated from ${simulation}`,
    );
    if (isSameName(first, next)) return;
    throw new FileError(
      swath.path,
      `it is ${next}, and an earlier granule is ${first}. Fit them apart`,
    );
  }

  private addPixels(run: Run, others: Truth[]): void {
    const { minQuality = CLEAR_QUALITY } = this.options;
    const steps = stepsOf(run);
    // Else every granule of a long list would be sampled at the same few angles.
    const phase = Math.floor(spanOf(run.granule.swath)[0] / 1000) || 0;
    run.scene.sweep((scene) => {
      const [quality, truthK] = [scene.values('quality'), scene.values(this.truth)];
      const land = optionalValues(scene, 'land');
      let read: ReturnType<typeof sampleReader> | undefined;
      for (let at = 0; at < quality.length; at++) {
        // Level 0 is a pixel without data.
        const isClear = quality[at] >= Math.max(1, minQuality);
        if (!isClear || Number.isNaN(truthK[at]) || land?.[at] === 1) continue;
        this.pixels.offer(phase + scene.indexOf(at), () => {
          read ??= sampleReader(scene, others, steps);
          return read(at, truthK[at]);
        });
      }
    });
  }

  private addMatchups(run: Run, others: Truth[]): void {
    const [part, steps] = [matchupPart(run, this.options, []), stepsOf(run)];
    this.matchupParts.push(part);
    for (const matchup of part.candidates) {
      const index = matchup.row * run.scene.cols + matchup.col;
      const tile = run.scene.tileAt(index);
      const sample = sampleReader(tile, others, steps)(tile.placeOf(index), Number.NaN);
      this.atMatchups.set(keyOf(matchup), sample);
    }
  }
}
