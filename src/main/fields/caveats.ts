/** Everything that was assumed or left undone in a run, in words. */

import { groups } from 'd3-array';
import type { Caveats, Provenance } from '../../shared/api/session';
import { formatCount } from '../../shared/model/format';
import type { Swath } from '../../shared/model/products';
import type { PixelWindow } from '../../shared/model/windows';
import { gapWarnings } from '../products/gap-warnings';
import { describeEstimate, FIRST_GUESS } from '../retrieval/first-guess';
import type { Retrieval } from '../retrieval/retrieval';
import { checksFor, FAILED, NOT_RUN, needsOf, PASSED } from '../screening/evaluate';
import { CHECK_RAN, type TestRun } from '../screening/run-tests';
import { HEED_PRODUCER } from '../screening/safeguards';
import { TESTED_SST } from '../screening/screen';
import { describeAttribution } from './attribution';
import { correctionWarnings } from './correction-warnings';
import type { RecipeContext } from './derivations/context';
import { UNSET_LAND_FLAG } from './derivations/land';
import type { ResolvedRecipe } from './resolve-recipe';
import type { Survey } from './survey';

/** Those of the open files, whatever the recipe. It is given what was counted in the swath, and where to look first for more. */
export type FileCaveats = (counted: string[], near?: PixelWindow) => Caveats;

interface Run extends RecipeContext {
  resolved: ResolvedRecipe;
  files: { caveats: FileCaveats; checksums?(): Provenance['inputs'] };
  notesOn(fields: string[]): string[];
}

export interface Surveyed {
  run: Run;
  survey: Survey;
  testRuns: TestRun[];
  /** Set where only these pixels were counted. */
  near?: PixelWindow;
  /** Under the recipe that this one is compared with. */
  other?: Surveyed;
}

function whichPixels({ near }: Surveyed): string {
  return near ? `of the ${near.rows} × ${near.cols} pixels around this one` : 'pixels';
}

function firstGuessAssumptions(surveyed: Surveyed, retrieval: Retrieval): string[] {
  const { run, survey } = surveyed;
  if (!retrieval.needs.includes(FIRST_GUESS)) return [];
  const estimate = describeEstimate(run.scene.sensor);
  if (!run.scene.has('sst_reference')) {
    return [`The first guess is assumed: ${estimate}. Open an L4 file for a real one.`];
  }
  if (survey.guessed === 0) return [];
  return [
    `On ${formatCount(survey.guessed)} ${whichPixels(surveyed)} without a reference, the first guess is assumed: ${estimate}.`,
  ];
}

function retrievalAssumptions(surveyed: Surveyed, retrieval: Retrieval): string[] {
  const { run } = surveyed;
  const { swath } = run.granule;
  const { sensor, tunedFor } = retrieval;
  const borrowed = tunedFor && (sensor !== swath.sensor || !tunedFor.matches.test(swath.platform));
  const origin = `${sensor} on ${tunedFor?.name}`;
  return [
    ...firstGuessAssumptions(surveyed, retrieval),
    ...(borrowed
      ? [
          `The coefficients are borrowed from ${origin}; this is ${swath.instrument} on ${swath.platform}.`,
        ]
      : []),
    ...(retrieval.assumptions?.(run.scene) ?? []),
    ...retrieval.notes.map((note) => `${retrieval.name}: ${note}`),
  ];
}

/** It applied somewhere, and ran nowhere. */
const wasSkipped = ({ notRun, counts }: TestRun): boolean => Boolean(notRun) && counts[NOT_RUN] > 0;

function screenAssumptions({ run, testRuns, survey }: Surveyed): string[] {
  const { scene, resolved } = run;
  if (resolved.tests.length === 0) {
    if (!scene.has(TESTED_SST)) return [];
    return [
      scene.has('producer_quality')
        ? "Not screened here: quality is the producer's level, or that of its flags, or 5 where it gives neither."
        : 'Not screened: quality 5 means only that there is an SST.',
    ];
  }
  const skipped = testRuns.filter(wasSkipped);
  const ranChecks = testRuns.flatMap(({ test, steps }) =>
    checksFor(scene, test).filter((_, at) => steps[at] === CHECK_RAN),
  );
  const list = skipped.map(({ test, notRun }) => `${test.name} (${notRun})`).join('; ');
  return [
    ...(skipped.length
      ? [`Quality was set without these tests, which were not run: ${list}.`]
      : []),
    ...resolved.screenAssumptions,
    ...testRuns.flatMap(({ test, notRun }) => (notRun ? [] : (test.assumption ?? []))),
    ...run.notesOn(ranChecks.flatMap(needsOf).filter((name) => name !== 'sst_climatology')),
    ...(survey.unflaggedLand > 0 ? [UNSET_LAND_FLAG] : []),
  ];
}

/** A main test that has a value to judge at no pixel. */
function blindnessWarnings({ run, testRuns }: Surveyed): string[] {
  const skipped = testRuns.filter(wasSkipped).filter(({ test }) => test.isMain);
  if (skipped.length === 0 || !run.scene.has(TESTED_SST)) return [];
  const list = groups(skipped, ({ notRun }) => notRun).map(
    ([reason, runs]) => `${runs.map(({ test }) => test.name).join(', ')} (${reason})`,
  );
  return [
    `The screen "${run.resolved.screen.id}" could not run all its main tests, so cloud may pass as good: ${list.join('; ')}.`,
  ];
}

/** It would be puzzling to find no good pixel under a clear sky. */
function producerWarnings(surveyed: Surveyed): string[] {
  const counts = surveyed.testRuns.find(({ test }) => test.id === 'PRODUCER')?.counts;
  if (!counts || surveyed.near || counts[PASSED] > 0 || counts[FAILED] === 0) return [];
  return [
    `The producer gives no pixel its top level, and our quality never exceeds the producer's. The setting ${HEED_PRODUCER.key} = 0 in a recipe lifts that limit.`,
  ];
}

function positionWarnings({ run, near }: Surveyed): string[] {
  if (run.scene.hasAnyValue('lat', near)) return [];
  return ['No pixel has a position: the latitudes are all fill, or are not in degrees.'];
}

function changedSettings({ scene, resolved }: Run): string[] {
  return resolved.settings.flatMap((setting) => {
    const value = scene.setting(setting);
    return value === setting.standard
      ? []
      : `The recipe sets ${setting.label} to ${setting.options?.[value] ?? value}.`;
  });
}

function screenWarnings({ granule, resolved, scene }: Run): string[] {
  if (resolved.screen.id !== 'microwave' || granule.isMicrowave || !scene.has(TESTED_SST))
    return [];
  return [
    'The screen "microwave" has no test for cloud, and this is no microwave swath, so cloud may pass as good. Choose "adaptive".',
  ];
}

/** A band that is all fill leaves nothing to retrieve, or to screen. */
function emptyInputWarnings({ run: { scene, resolved }, survey, near }: Surveyed): string[] {
  if (!resolved.retrieval || !survey.retrievedNothing || near) return [];
  const empty = resolved.retrieval.needs.filter(
    (name) => name !== FIRST_GUESS && !scene.hasAnyValue(name),
  );
  if (empty.length === 0) return [];
  const remedy = scene.has('sst') ? " --judge producer gives the producer's SST." : '';
  return [
    `No SST can be retrieved: the file has no value of ${empty.map((name) => scene.label(name)).join(' or ')} at any pixel.${remedy}`,
  ];
}

function runWarnings({ granule: { swath }, resolved: { retrieval } }: Run): string[] {
  if (!retrieval?.sensor || retrieval.sensor === swath.sensor) return [];
  return [
    `${retrieval.id} is another sensor's algorithm: it was made for ${retrieval.sensor}, not ${swath.instrument}.`,
  ];
}

/** Those of a fitted correction, in this recipe and in the one that it is compared with. */
function departureWarnings(surveyed: Surveyed): string[] {
  const { run, near, other } = surveyed;
  const checksums = (): Provenance['inputs'] => run.files.checksums?.() ?? [];
  return [
    ...correctionWarnings(run, checksums, whichPixels(surveyed), near),
    ...(other ? departureWarnings(other).map((text) => `Recipe B: ${text}`) : []),
  ];
}

export function swathAssumptions({ assumptions, estimated = {} }: Swath): string[] {
  return [...assumptions, ...Object.values(estimated).filter((text) => text !== undefined)];
}

export function runCaveats(surveyed: Surveyed): Caveats {
  const { run, survey, near, other } = surveyed;
  const { granule, resolved, scene } = run;
  const counted = gapWarnings(granule.swath, survey.gaps, whichPixels(surveyed));
  const fileCaveats = run.files.caveats(counted, near);
  const simulates = resolved.screen.usesClearSky || resolved.retrieval?.ranking !== undefined;
  const screened = resolved.tests.length > 0;
  const reference = granule.sources.has('sst_reference')
    ? undefined
    : scene.fields.get('sst_reference');
  const origin = granule.swath.fields.has('sst_reference') ? "the producer's own:" : 'the SST of';
  const assumptions = [
    ...describeAttribution(run),
    ...(near
      ? [
          `The swath is large, so these notes and the warnings count only the ${near.rows} × ${near.cols} pixels around this one. "info" gives those of the whole.`,
        ]
      : []),
    ...(resolved.retrieval ? retrievalAssumptions(surveyed, resolved.retrieval) : []),
    ...screenAssumptions(surveyed),
    ...(simulates || resolved.recipe.departures ? (scene.clearSky?.assumptions ?? []) : []),
    ...changedSettings(run),
    ...(other ? runCaveats(other).assumptions : [])
      .filter((text) => !fileCaveats.assumptions.includes(text))
      .map((text) => `Recipe B: ${text}`),
    ...(reference ? [`The reference is ${origin} ${reference.nativeName}.`] : []),
    ...run.notesOn([...scene.fields.keys()].filter((name) => name.startsWith('geo_'))),
    ...swathAssumptions(granule.swath),
    ...fileCaveats.assumptions,
    ...[...scene.assumptions]
      .filter(([name]) => screened || name !== 'land')
      .map(([, text]) => text),
  ];
  return {
    synthetic:
      fileCaveats.synthetic ||
      resolved.recipe.departures?.synthetic === true ||
      (resolved.recipe.coefficients?.synthetic === true &&
        resolved.recipe.coefficients.form === resolved.retrieval?.id),
    assumptions: [...new Set(assumptions)],
    warnings: [
      ...fileCaveats.warnings,
      ...positionWarnings(surveyed),
      ...emptyInputWarnings(surveyed),
      ...screenWarnings(run),
      ...blindnessWarnings(surveyed),
      ...producerWarnings(surveyed),
      ...runWarnings(run),
      ...departureWarnings(surveyed),
    ],
  };
}

export function mergeCaveats(all: Caveats[]): Caveats {
  return {
    synthetic: all.some(({ synthetic }) => synthetic),
    assumptions: [...new Set(all.flatMap(({ assumptions }) => assumptions))],
    warnings: [...new Set(all.flatMap(({ warnings }) => warnings))],
  };
}
