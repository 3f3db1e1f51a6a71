/** Error statistics for our own SST, by quality level, from matchups. */
import { createHash } from 'node:crypto';
import { deviation, groups, mean, sort, sum } from 'd3-array';
import type { MatchupOptions } from '../../shared/api/matchups';
import type { Caveats } from '../../shared/api/session';
import { canonical } from '../../shared/model/canonical';
import { InputError } from '../../shared/model/errors';
import { counted } from '../../shared/model/format';
import type { Recipe, RecipeChoices } from '../../shared/model/recipe';
import { filterMatchups } from '../analysis/matchup-filters';
import { crowdingOf } from '../analysis/whereabouts';
import { mergeCaveats } from '../fields/caveats';
import type { Run } from '../fields/run';
import { type MatchupPart, matchupPart, requirePoints } from './matchups';

type Sses = NonNullable<RecipeChoices['sses']>;

/** GHRSST's levels under this have no usable SST. */
const LEAST_LEVEL = 2;

export interface SsesPart extends MatchupPart {
  recipe: Recipe;
  of: Pick<Sses, 'sensor' | 'platform' | 'recipe_sha256'>;
}

function subjectOf({ granule: { swath }, resolved }: Run): SsesPart['of'] {
  const { against: _, sses: __, ...recipe } = resolved.recipe;
  return {
    sensor: swath.instrument,
    platform: swath.platform,
    recipe_sha256: createHash('sha256').update(canonical(recipe)).digest('hex'),
  };
}

/** They describe one instrument under one recipe. */
export function whySsesDoNotHold(run: Run, sses: Sses): string | undefined {
  const { sensor, platform, recipe_sha256 } = subjectOf(run);
  if (sensor !== sses.sensor || platform !== sses.platform)
    return `the recipe's SSES are of ${sses.sensor} on ${sses.platform}, and this is ${sensor} on ${platform}`;
  if (recipe_sha256 !== sses.recipe_sha256)
    return "the recipe's SSES were made under another screen, retrieval or limits";
  return sses.synthetic && !run.caveats().synthetic
    ? "the recipe's SSES are from synthetic matchups"
    : undefined;
}

export function ssesPart(run: Run, options: MatchupOptions): SsesPart {
  requirePoints(run);
  // SSES are defined against the drifters themselves.
  const part = matchupPart(run, { ...options, skinOffset: 0, minQuality: LEAST_LEVEL }, []);
  return { ...part, recipe: run.resolved.recipe, of: subjectOf(run) };
}

export function fitSses(
  parts: SsesPart[],
  minCount: number,
): Caveats & { recipe: Recipe & { sses: Sses } } {
  const [{ of, recipe, limits }] = parts;
  const other = parts.find((part) => canonical(part.of) !== canonical(of));
  if (other)
    throw new InputError(
      `SSES are of one instrument under one recipe, and these granules differ: ${[of, other.of].map(({ sensor, platform }) => `${sensor} on ${platform}`).join(' and ')}. Give one instrument's, with --screen and --retrieval`,
    );
  const { matchups } = filterMatchups(
    parts.flatMap(({ candidates }) => candidates),
    limits,
    {},
  );
  const all = sort(
    groups(matchups, ({ quality }) => quality),
    ([quality]) => -quality,
  ).map(([quality, own]) => ({
    quality,
    count: own.length,
    bias: Number(mean(own, ({ difference }) => difference)?.toFixed(3)),
    std: Number(deviation(own, ({ difference }) => difference)?.toFixed(3)),
  }));
  const [levels, few] = [
    all.filter(({ count }) => count >= minCount),
    all.filter(({ count }) => count < minCount),
  ];
  const shortfall = few.map(({ quality, count }) => `level ${quality} has ${count}`).join(', ');
  if (matchups.length === 0)
    throw new InputError(
      `there is no matchup to fit to: ${counted(
        sum(parts, ({ candidates }) => candidates.length),
        'record',
      )} lay near a pixel, and the filters left none. "swathscope matchup" shows what each removed`,
    );
  if (levels.length === 0)
    throw new InputError(
      `no quality level has ${minCount} matchups (${shortfall}). Give more granules, or lower --min-count`,
    );
  const caveats = mergeCaveats(parts);
  const origin = `SST minus in situ SST, with no skin offset, in ${counted(parts.length, 'granule')}; the deviation includes the in situ error.`;
  return {
    ...caveats,
    warnings: [
      ...caveats.warnings,
      ...crowdingOf(matchups),
      ...(few.length > 0
        ? [`A level with under ${minCount} matchups gets no SSES: ${shortfall}.`]
        : []),
    ],
    recipe: { ...recipe, sses: { ...of, levels, origin, synthetic: caveats.synthetic } },
  };
}
