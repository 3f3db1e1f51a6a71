/** The errors of in situ, infrared and microwave SST, from the matchups that have all three. */
import { ascending, deviation, groups, mean } from 'd3-array';
import type { Matchup, MatchupLimits, MatchupResult } from '../../shared/api/matchups';
import {
  type SensorKind,
  SYSTEM_LABELS,
  type System,
  type SystemError,
  type ThreeWay,
} from '../../shared/api/three-way';
import { counted, formatCount, formatNumber, inSentence } from '../../shared/model/format';
import { blocksOf, PATCH_KM, setPoint } from '../analysis/blocks';
import {
  type ErrorVariance,
  effectivePlatforms,
  errorVariances,
  RESAMPLES,
  type Triplet,
} from '../analysis/triple-collocation';

/** In the order of a triplet. */
const SYSTEMS: System[] = ['insitu', 'infrared', 'microwave'];
const PAIRS = [
  [1, 0],
  [2, 0],
  [1, 2],
];
/** With fewer, the intervals hold planted errors too seldom. */
const LEAST_TRIPLETS = 30;
const LEAST_PLATFORMS = 10;
/** A variance under this is rounding. */
const LEAST_VARIANCE_K2 = 1e-8;

const METHOD = `a system's error variance is the covariance of its differences from the other two; intervals are 95 %, from ${formatCount(RESAMPLES)} seeded resamples of whole platforms`;

const otherSstOf = (one: Matchup): number | null =>
  (one[`sst_${one.other_sensor}`] as number | null | undefined) ?? null;

function tripletOf(one: Matchup): Triplet {
  const [ownK, otherK] = [one.satellite_sst as number, otherSstOf(one) as number];
  return one.other_sensor === 'microwave'
    ? [one.insitu_sst, ownK, otherK]
    : [one.insitu_sst, otherK, ownK];
}

/** In an order that follows from their content alone, so that the order of the files changes no digit. */
function inOrder(matchups: Matchup[]): Matchup[] {
  return matchups
    .map((one) => ({
      one,
      key: `${[one.platform, one.insitu_lat, one.insitu_lon, tripletOf(one)]}`,
    }))
    .sort((a, b) => ascending(a.key, b.key))
    .map(({ one }) => one);
}

/** Records that name no platform are one platform's if they lie in one block of sea. */
function byPlatform(matchups: Matchup[]): Triplet[][] {
  const pointsKm = new Float64Array(3 * matchups.length);
  for (const [at, { insitu_lat, insitu_lon }] of matchups.entries())
    setPoint(pointsKm, at, insitu_lat, insitu_lon);
  const { blocks } = blocksOf(pointsKm, PATCH_KM);
  return groups(matchups, ({ platform }, at) => platform ?? blocks[at]).map(([, own]) =>
    own.map(tripletOf),
  );
}

function systemError(system: System, estimate?: ErrorVariance): SystemError {
  if (!estimate) return { system, std: null, interval: null, status: 'too-few' };
  const { variance, interval } = estimate;
  const [low, high] = interval;
  if (high < -LEAST_VARIANCE_K2)
    return { system, std: null, interval: null, status: 'contradictory' };
  return {
    system,
    std: variance > LEAST_VARIANCE_K2 ? Math.sqrt(variance) : null,
    interval: [Math.sqrt(Math.max(0, low)), Math.sqrt(Math.max(0, high))],
    status: low > LEAST_VARIANCE_K2 ? 'resolved' : 'unresolved',
  };
}

function statusWarning({ system, status }: SystemError): string[] {
  const name = inSentence(SYSTEM_LABELS[system]);
  if (status === 'unresolved')
    return [
      `The sample is too small to tell the ${name} error from 0: only its upper limit holds.`,
    ];
  if (status === 'contradictory')
    return [
      `The ${name} variance is negative beyond chance, so the errors are not independent, and none of the three estimates holds.`,
    ];
  return [];
}

/** One contradiction shows that the assumption behind all three is wrong. */
function withoutContradicted(systems: SystemError[]): SystemError[] {
  if (!systems.some(({ status }) => status === 'contradictory')) return systems;
  return systems.map(({ system }) => ({
    system,
    std: null,
    interval: null,
    status: 'contradictory',
  }));
}

function assumptionsOf(matchups: Matchup[], { sigmaFilter, minQuality }: MatchupLimits): string[] {
  const isFiltered = sigmaFilter && matchups.some(({ sst_reference }) => sst_reference !== null);
  return [
    "The three errors are taken as independent of each other and of the SST. An error that two systems share is missed in both, and is charged to the third. A retrieval that leans on an analysis shares that analysis's sources.",
    'A point, an infrared pixel and a microwave footprint see different water, at different depths and times. That counts as error, mostly of the system that is least like the other two.',
    'Constant biases are no part of these errors.',
    `They are the errors of what the filters leave: quality ${minQuality} or better, where both sensors have an SST.`,
    ...(isFiltered
      ? [
          'The 3σ filter removes in situ outliers first, which lowers the in situ error. Turn it off to count them.',
        ]
      : []),
    'Platforms are taken as independent. A satellite error that is alike over a whole scene makes the intervals too narrow.',
    ...(matchups.some(({ platform }) => platform === null)
      ? [`Records without a platform's name count as one platform in each block of ${PATCH_KM} km.`]
      : []),
  ];
}

function sharedReferenceWarning(matchups: Matchup[]): string[] {
  if (!matchups.every((one) => one.sst_reference === otherSstOf(one))) return [];
  return [
    "The other sensor's SST is also the reference, so a retrieval, screen or 3σ filter that uses it ties the errors together. Give an L4 file as well.",
  ];
}

function estimate(matchups: Matchup[], limits: MatchupLimits): ThreeWay {
  const platforms = byPlatform(matchups);
  const triplets = platforms.flat();
  // Rounded down, so that a sample which falls short never reads as if it were enough.
  const effective = Math.floor(10 * effectivePlatforms(platforms) + 1e-9) / 10;
  const enough = triplets.length >= LEAST_TRIPLETS && effective >= LEAST_PLATFORMS;
  const variances = enough ? errorVariances(platforms) : [];
  const systems = SYSTEMS.map((system, at) => systemError(system, variances[at]));
  const tooSmall = `The sample is too small: it takes ${LEAST_TRIPLETS} triplets from ${LEAST_PLATFORMS} platforms with like shares, and there are ${formatCount(triplets.length)}, worth ${formatNumber(effective)} such.`;
  const subject: SensorKind = matchups[0].other_sensor === 'microwave' ? 'infrared' : 'microwave';
  return {
    subject,
    count: triplets.length,
    platforms: platforms.length,
    effective_platforms: effective,
    enough,
    systems: withoutContradicted(systems),
    pairs: PAIRS.map(([first, second]) => {
      const differencesK = triplets.map((sstK) => sstK[first] - sstK[second]);
      return {
        first: SYSTEMS[first],
        second: SYSTEMS[second],
        mean: mean(differencesK) as number,
        std: deviation(differencesK) ?? null,
      };
    }),
    method: METHOD,
    assumptions: assumptionsOf(matchups, limits),
    warnings: [
      ...(enough ? systems.flatMap(statusWarning) : [tooSmall]),
      ...sharedReferenceWarning(matchups),
    ],
  };
}

function whyNoTriplets(kept: Matchup[]): string {
  if (kept.length === 0) return 'there are no matchups';
  const other = kept.find(({ other_sensor }) => other_sensor)?.other_sensor;
  if (other) return `none of the ${counted(kept.length, 'matchup')} has a good ${other} SST`;
  return 'the matchups hold no SST of a second sensor. It takes infrared and microwave within 4 hours of each other';
}

/** `kept` are the matchups that passed the filters. */
export function threeWayOf(
  kept: Matchup[],
  limits: MatchupLimits,
): Pick<MatchupResult, 'three_way' | 'three_way_reason'> {
  const complete = kept.filter((one) => one.satellite_sst !== null && otherSstOf(one) !== null);
  if (complete.length === 0) return { three_way: null, three_way_reason: whyNoTriplets(kept) };
  return { three_way: estimate(inOrder(complete), limits), three_way_reason: null };
}
