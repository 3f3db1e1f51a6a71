/** A field minus a reference, overall and in bins: exactly for one granule, and from sums for many. */
import { groups, sum } from 'd3-array';
import type { BiasHead, BiasOptions, BiasTable, Bin } from '../../../shared/api/bias';
import type { Caveats } from '../../../shared/api/session';
import { spanOf } from '../../../shared/model/fields';
import { formatNumber, isoTime, withUnits } from '../../../shared/model/format';
import { DAY_MS, HOUR_MS } from '../../../shared/model/units';
import { binEdge, partsByBin } from '../../analysis/bins';
import { distributionOf } from '../../analysis/distribution';
import { INTERVAL_METHOD } from '../../analysis/intervals';
import { type PlaceSums, placesOf } from '../../analysis/places';
import { CELL_WIDTH, emptySpread, type Spread, spreadOf } from '../../analysis/spread';
import { STATISTICS_METHOD, summariseParts } from '../../analysis/statistics';
import { addSums } from '../../analysis/sums';
import { mergeCaveats } from '../../fields/caveats';
import type { Run } from '../../fields/run';
import type { GroupBins } from './binning';
import { withUsualAxis } from './choice';
import { type Located, located, locatedSpread, noteOnPatches } from './estimates';
import { type Extras, type Gathered, gatherBias } from './gather';
import { type OverviewPart, overviewPart } from './overview-part';

const ALL = 'all';

/** Of all the samples or of one group: the whole, and each bin by its number. */
interface Binned<T> {
  overall: T;
  bins: Record<string, T>;
}

/** All that one granule adds. It is plain JSON, and its `sums` merge with `addSums`. */
export interface BiasPart extends Caveats {
  head: BiasHead;
  /** Keyed "all", and by each group's number. */
  sums: Record<string, Binned<Spread>>;
  /** In a batch, since release 0.3.0. */
  overview?: OverviewPart;
}

type Reduce<T> = (values: Float32Array[], places: PlaceSums) => T;

function reduceBins<T>(
  { head, placeKeys }: Gathered,
  parts: GroupBins[],
  reduce: Reduce<T>,
): Binned<T> {
  const placed = (sums: Float64Array[]): PlaceSums =>
    placesOf(sums, placeKeys && ((at) => placeKeys[at]));
  const bins = partsByBin(parts, head.bin).map(([bin, values]) => {
    const sums = parts.flatMap(({ first, ends, byCell }) =>
      bin >= first && bin < first + ends.length ? [byCell[bin - first]] : [],
    );
    return [bin, reduce(values, placed(sums))];
  });
  return {
    bins: Object.fromEntries(bins),
    overall: reduce(
      parts.map(({ values }) => values),
      placed(parts.flatMap(({ byCell }) => byCell)),
    ),
  };
}

function reduceSamples<T>(samples: Gathered, reduce: Reduce<T>): Record<string, Binned<T>> {
  const grouped = samples.parts.filter(({ group }) => group !== undefined);
  const byGroup = groups(grouped, ({ group }) => group).map(([group, own]) => [
    group,
    reduceBins(samples, own, reduce),
  ]);
  return { [ALL]: reduceBins(samples, samples.parts, reduce), ...Object.fromEntries(byGroup) };
}

function inOrder<T>(record: Record<string, T>): [number, T][] {
  return Object.entries(record)
    .filter(([key]) => key !== ALL)
    .map(([key, value]): [number, T] => [Number(key), value])
    .sort(([a], [b]) => a - b);
}

function groupLabel({ split, split_at: edges }: BiasHead, group: number): string {
  if (split?.name === 'solar_zenith' && `${edges}` === '90') return group ? 'Night' : 'Day';
  const [from, to] = [edges[group - 1], edges[group]];
  let values = `${formatNumber(from ?? null)} to ${formatNumber(to ?? null)}`;
  if (edges.length === 0) values = formatNumber(group);
  else if (from === undefined) values = `under ${formatNumber(to)}`;
  else if (to === undefined) values = `from ${formatNumber(from)}`;
  return withUnits(`${split?.label} ${values}`, split?.units ?? '');
}

function listBins(head: BiasHead, { bins }: Binned<Located>): Bin[] {
  const total = sum(Object.values(bins), ({ estimate }) => estimate.count);
  let passed = 0;
  return inOrder(bins).map(([bin, { estimate: statistics, whereabouts }]) => {
    passed += statistics.count;
    const [from, to] = [binEdge(bin, head.bin), binEdge(bin + 1, head.bin)];
    return {
      from,
      to,
      ...(head.by.name === 'time' && { start: isoTime(from * HOUR_MS) }),
      ...statistics,
      cumulative: passed / total,
      enough: statistics.count >= head.min_count,
      note: whereabouts,
    };
  });
}

function tableOf(
  head: BiasHead,
  parts: Record<string, Binned<Located>>,
  caveats: Caveats,
  method: string,
): BiasTable {
  const [overall, bins] = [parts[ALL].overall.estimate, listBins(head, parts[ALL])];
  const none = `No pixel of quality ${head.min_quality} or better has both values.`;
  return {
    ...head,
    overall,
    bins,
    note: noteOnPatches(head, parts[ALL].overall, bins),
    groups: inOrder(parts).map(([group, part]) => ({
      label: groupLabel(head, group),
      overall: part.overall.estimate,
      bins: listBins(head, part),
    })),
    method: overall.patches === null ? method : `${method}; ${INTERVAL_METHOD}`,
    synthetic: caveats.synthetic,
    assumptions: caveats.assumptions,
    warnings: [...caveats.warnings, ...(overall.count === 0 ? [none] : [])],
  };
}

function distribution(
  { bin }: BiasHead,
  { overall, bins }: Binned<Spread>,
): BiasTable['distribution'] {
  return distributionOf(
    overall,
    inOrder(bins).map(([at, spread]) => ({
      from: binEdge(at, bin),
      to: binEdge(at + 1, bin),
      spread,
    })),
  );
}

export function biasTable(run: Run, options: BiasOptions, extras?: Extras): BiasTable {
  const samples = gatherBias(run, withUsualAxis(run, options), extras);
  const table = tableOf(
    samples.head,
    reduceSamples(samples, (values, places) => located(summariseParts(values), places)),
    samples,
    STATISTICS_METHOD,
  );
  if (!options.distribution) return table;
  return {
    ...table,
    distribution: distribution(samples.head, reduceBins(samples, samples.parts, spreadOf)),
  };
}

export function biasPart(run: Run, options: BiasOptions, extras?: Extras): BiasPart {
  const samples = gatherBias(run, options, extras);
  const { head, synthetic, assumptions, warnings } = samples;
  const day = Math.floor(spanOf(run.granule.swath)[0] / DAY_MS);
  const sums = reduceSamples(samples, (values, places): Spread => {
    const spread = spreadOf(values);
    return {
      ...spread,
      places,
      days: { counts: { [day]: spread.count }, sums: { [day]: spread.sum } },
    };
  });
  const { placeKeys } = samples;
  const overview = extras?.withOverview
    ? overviewPart(samples.overview, placeKeys && ((at) => placeKeys[at]))
    : undefined;
  return { head, sums, overview, synthetic, assumptions, warnings };
}

/** The parts must share one head. */
export function mergeBiasParts(parts: BiasPart[], withDistribution = false): BiasTable {
  const [{ head }] = parts;
  const sums = parts.reduce<BiasPart['sums']>((total, part) => addSums(total, part.sums), {
    [ALL]: { overall: emptySpread(), bins: {} },
  });
  const summaries = Object.entries(sums).map(([name, { overall, bins }]) => [
    name,
    {
      overall: locatedSpread(overall),
      bins: Object.fromEntries(inOrder(bins).map(([bin, spread]) => [bin, locatedSpread(spread)])),
    },
  ]);
  const method = `${STATISTICS_METHOD}; merged over granules, so medians and quartiles are within ${CELL_WIDTH / 2} of exact`;
  return {
    ...tableOf(head, Object.fromEntries(summaries), mergeCaveats(parts), method),
    ...(withDistribution && { distribution: distribution(head, sums[ALL]) }),
  };
}
