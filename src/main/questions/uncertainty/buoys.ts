/** Stated errors against in situ SST. */
import type { Matchup, MatchupLimits } from '../../../shared/api/matchups';
import { type ErrorTally, type TallyRules, tallyErrors } from '../../analysis/error-tally';
import { filterMatchups } from '../../analysis/matchup-filters';
import { placeKey } from '../../analysis/places';
import type { Run } from '../../fields/run';
import type { ErrorModel } from './models';

/** The candidates with the model's own SST, stated errors and level, and no skin offset. */
export function modelCandidates(
  { scene }: Run,
  { head, levelFields }: ErrorModel,
  candidates: Matchup[],
): Matchup[] {
  return candidates.map((one) => {
    const atPixel = (name: string): number => scene.valueAt(name, one.row * scene.cols + one.col);
    const differenceK = atPixel(head.field) - one.insitu_sst;
    return {
      ...one,
      difference: Number.isNaN(differenceK) ? null : differenceK,
      stated_bias: head.bias_field ? atPixel(head.bias_field) : 0,
      stated_std: atPixel(head.std_field),
      level: levelFields.map(atPixel).find((level) => !Number.isNaN(level)) ?? Number.NaN,
    };
  });
}

/** The matchups' filters apply, but for that on quality: every level has its row. */
export function tallyMatchups(
  candidates: Matchup[],
  limits: MatchupLimits,
  rules: TallyRules,
): ErrorTally {
  const { matchups } = filterMatchups(candidates, { ...limits, minQuality: 0 }, {});
  const column = (name: string): number[] => matchups.map((one) => one[name] as number);
  const samples = {
    differencesK: column('difference'),
    biasesK: column('stated_bias'),
    deviationsK: column('stated_std'),
    levels: column('level'),
    places: matchups.map((one) => placeKey(one.insitu_lat, one.insitu_lon, one.platform)),
  };
  return tallyErrors(samples, rules);
}
