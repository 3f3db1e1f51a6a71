/** The statistics of one bin or of all, with their interval. */
import { greatest, sum } from 'd3-array';
import type { BiasHead, Bin } from '../../../shared/api/bias';
import {
  ENOUGH_PATCHES,
  type Estimate,
  hasFewPatches,
  type Statistics,
} from '../../../shared/api/statistics';
import { formatSigned, inSentence, withUnits } from '../../../shared/model/format';
import { binName } from '../../../shared/text/bias-text';
import { certaintyOf, UNKNOWN_CERTAINTY } from '../../analysis/intervals';
import type { PlaceSums } from '../../analysis/places';
import { type Spread, summariseSpread } from '../../analysis/spread';
import { describeCrowding, describeWhereabouts } from '../../analysis/whereabouts';

export interface Located {
  estimate: Estimate;
  /** Where the samples lie, if they are of few patches. */
  whereabouts: string | null;
  /** For the whole, which alone is worth the time. */
  crowding?(): string[];
}

export function located(statistics: Statistics, places: PlaceSums, days?: PlaceSums): Located {
  const certainty = certaintyOf(places, days);
  const isFew = statistics.count > 0 && hasFewPatches(certainty);
  return {
    estimate: { ...statistics, ...certainty },
    whereabouts: isFew ? describeWhereabouts(places, certainty.patches as number) : null,
    crowding: () => describeCrowding(places),
  };
}

/** An interval of only those granules that kept their places would not be this mean's. */
export function locatedSpread(spread: Spread): Located {
  const { count, places = { counts: {}, sums: {} }, days } = spread;
  const statistics = summariseSpread(spread);
  if (sum(Object.values(places.counts)) === count) return located(statistics, places, days);
  return { estimate: { ...statistics, ...UNKNOWN_CERTAINTY }, whereabouts: null };
}

/** Of the plotted bins that rest on few patches, it names the one that stands out most. */
export function noteOnPatches(
  { by, field }: BiasHead,
  overall: Located,
  bins: Bin[],
): string | null {
  const plotted = bins.filter(({ enough }) => enough);
  const few = plotted.filter(hasFewPatches);
  const oddest = greatest(few, ({ mean }) =>
    Math.abs((mean as number) - (overall.estimate.mean as number)),
  );
  const [crowding] = overall.crowding?.() ?? [];
  if (crowding) return crowding;
  if (!oddest) return overall.whereabouts && `This rests on ${overall.whereabouts}.`;
  const where = withUnits(binName(oddest), oddest.start ? '' : by.units);
  const mean = withUnits(formatSigned(oddest.mean, 2), field.units);
  const some =
    few.length === plotted.length
      ? 'Every bin rests'
      : `${few.length} of the ${plotted.length} bins ${few.length === 1 ? 'rests' : 'rest'}`;
  return `${some} on under ${ENOUGH_PATCHES} patches, and may show a place rather than an effect of ${inSentence(by.label)}. The ${mean} at ${where} is from ${oddest.note}.`;
}
