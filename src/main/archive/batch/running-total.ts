/** The results of one product, added up one granule at a time so that a year of them fits in memory. */

import type { BiasHead } from '../../../shared/api/bias';
import type { Overview } from '../../../shared/api/overview';
import type { Caveats } from '../../../shared/api/session';
import { canonical } from '../../../shared/model/canonical';
import { InputError } from '../../../shared/model/errors';
import { formatCount } from '../../../shared/model/format';
import { coarsened, type PlaceSums } from '../../analysis/places';
import { addSums } from '../../analysis/sums';
import type { BiasPart } from '../../questions/bias/table';
import type { LidarPart } from '../../questions/contamination';
import type { MatchupPart } from '../../questions/matchups';
import { OverviewTotal } from './overview-total';
import { type GranuleResult, methodsOf } from './store';

/** Many caveats name a file or a count, and so differ for every granule. */
const MOST_CAVEATS = 40;
const MORE = 'There are more like these, in the files of the single granules.';

function addCaveats(total: Caveats, more: Caveats): void {
  total.synthetic ||= more.synthetic;
  for (const kind of ['assumptions', 'warnings'] as const) {
    const all = [...new Set([...total[kind], ...more[kind]])];
    total[kind] = all.length > MOST_CAVEATS ? [...all.slice(0, MOST_CAVEATS), MORE] : all;
  }
}

const meaningOf = ({ field, reference, by, bin, split_at }: BiasHead): string =>
  canonical([field.name, reference.name, by.name, bin, split_at]);

export class RunningTotal {
  granules = 0;
  lidarGranules = 0;
  synthetic = false;
  readonly versions = new Set<string>();
  start: string | null = null;
  end: string | null = null;
  bias?: BiasPart;
  lidar?: LidarPart;
  matchups?: MatchupPart;
  /** By note: how many granules have it, and the first. */
  private readonly notes = new Map<string, { count: number; name: string }>();

  /** By revision of the methods: how many granules, and their recipe. A release may change a default. */
  private readonly byMethods = new Map<
    number,
    { count: number; recipe: GranuleResult['recipe'] }
  >();

  private readonly daily = new OverviewTotal();
  private lacksPlaces = false;

  /** A large archive keeps coarser places for its bins and days, or they would not fit in memory. */
  constructor(private readonly isLarge = false) {}

  /** That of the latest methods. */
  get recipe(): GranuleResult['recipe'] {
    const [[, latest]] = [...this.byMethods].sort(([a], [b]) => b - a);
    return latest.recipe;
  }

  add(result: GranuleResult): void {
    const { bias, lidar, matchups, start, notes, inputs, version, synthetic, recipe } = result;
    const name = inputs[0].member ?? inputs[0].name;
    const alike = this.byMethods.get(methodsOf(result)) ?? { count: 0, recipe };
    this.byMethods.set(methodsOf(result), { ...alike, count: alike.count + 1 });
    const isOther =
      canonical(recipe) !== canonical(alike.recipe) ||
      (bias && this.bias && meaningOf(bias.head) !== meaningOf(this.bias.head));
    if (isOther)
      throw new InputError(
        `${name} was analysed with another screen, retrieval or field than the rest. Run the batch with --screen, --retrieval and --field`,
      );
    this.granules++;
    this.synthetic ||= synthetic;
    this.versions.add(version);
    if (start && (!this.start || start < this.start)) this.start = start;
    if (start && (!this.end || start > this.end)) this.end = start;
    for (const note of notes)
      this.notes.set(note, {
        name,
        ...this.notes.get(note),
        count: (this.notes.get(note)?.count ?? 0) + 1,
      });
    if (bias) this.addBias(bias, result);
    if (lidar) this.addLidar(lidar);
    if (matchups) this.addMatchups(matchups);
  }

  private addBias(part: BiasPart, result: GranuleResult): void {
    const { places } = part.sums.all.overall;
    const thin = (some: PlaceSums): PlaceSums => (this.isLarge ? coarsened(some) : some);
    if (places && part.overview) this.daily.add(result, places, part.overview, thin);
    else this.lacksPlaces = true;
    for (const bin of Object.values(part.sums).flatMap(({ bins }) => Object.values(bins)))
      if (bin.places) bin.places = thin(bin.places);
    this.bias ??= { ...part, sums: {} };
    if (part.head.quality_by !== this.bias.head.quality_by)
      this.bias.head = { ...this.bias.head, quality_by: 'mixed' };
    addSums(this.bias.sums, part.sums);
    addCaveats(this.bias, part);
  }

  private addLidar(part: LidarPart): void {
    this.lidarGranules++;
    this.lidar ??= { ...part, tally: {} };
    addSums(this.lidar.tally, part.tally);
    Object.assign(this.lidar.testNames, part.testNames);
    if (part.approach && part.approach.km < (this.lidar.approach?.km ?? Number.POSITIVE_INFINITY))
      this.lidar.approach = part.approach;
    addCaveats(this.lidar, part);
  }

  private addMatchups(part: MatchupPart): void {
    this.matchups ??= { ...part, candidates: [] };
    for (const candidate of part.candidates) this.matchups.candidates.push(candidate);
    Object.assign(this.matchups.testNames, part.testNames);
    addCaveats(this.matchups, part);
  }

  private mixedReleases(): string[] {
    if (this.byMethods.size < 2) return [];
    const latest = this.byMethods.get(Math.max(...this.byMethods.keys()))?.count ?? 0;
    return [
      `This mixes releases whose screens answer otherwise: an earlier one analysed ${formatCount(this.granules - latest)} of the ${formatCount(this.granules)} granules. Run their batch again with --redo to bring them up to date.`,
    ];
  }

  overview(): Omit<Overview, 'read'> | undefined {
    const places = this.bias?.sums.all.overall.places;
    return places && !this.lacksPlaces ? this.daily.finish(places) : undefined;
  }

  warnings(): string[] {
    const noted = [...this.notes].map(([note, { count, name }]) =>
      count === 1
        ? `${name} is ${note}.`
        : `${formatCount(count)} granules, such as ${name}, are ${note}.`,
    );
    return [...this.mixedReleases(), ...noted];
  }
}
