/** Everything that was assumed or left undone in a run, in words. */

import type { Caveats } from '../../shared/api/session';
import { formatCount } from '../../shared/model/format';
import type { Swath } from '../../shared/model/products';
import type { Run } from '../fields/run';
import { ESTIMATE_FORMULA } from '../retrieval/first-guess';
import { FIRST_GUESS, type Retrieval } from '../retrieval/retrieval';
import { NOT_RUN, needsOf } from '../screening/evaluate';
import { TESTED_SST } from '../screening/screen';

function countWithout(present: Float32Array, absent: Float32Array): number {
  let count = 0;
  for (let i = 0; i < present.length; i++) {
    if (Number.isNaN(absent[i]) && !Number.isNaN(present[i])) count++;
  }
  return count;
}

function firstGuessAssumptions({ scene }: Run, retrieval: Retrieval): string[] {
  if (!retrieval.needs.includes(FIRST_GUESS)) return [];
  if (!scene.has('sst_reference')) {
    return [`The first guess is assumed: ${ESTIMATE_FORMULA}. Open an L4 file for a real one.`];
  }
  const [guess, reference] = [scene.values(FIRST_GUESS), scene.values('sst_reference')];
  const count =
    guess === reference
      ? 0
      : scene.remember('guessed', [guess, reference], () => countWithout(guess, reference));
  if (count === 0) return [];
  return [
    `On ${formatCount(count)} pixels without a reference, the first guess is assumed: ${ESTIMATE_FORMULA}.`,
  ];
}

function retrievalAssumptions(run: Run, retrieval: Retrieval): string[] {
  const { swath } = run.granule;
  const { sensor, tunedFor } = retrieval;
  const borrowed = tunedFor && (sensor !== swath.sensor || !tunedFor.matches.test(swath.platform));
  const origin = `${sensor} on ${tunedFor?.name}`;
  return [
    ...firstGuessAssumptions(run, retrieval),
    ...(borrowed
      ? [
          `The coefficients are borrowed from ${origin}; this is ${swath.instrument} on ${swath.platform}.`,
        ]
      : []),
    ...(retrieval.assumptions?.(run.scene) ?? []),
    ...retrieval.notes.map((note) => `${retrieval.name}: ${note}`),
  ];
}

function screenAssumptions(run: Run): string[] {
  const { scene, resolved } = run;
  if (resolved.tests.length === 0) {
    if (!scene.has(TESTED_SST)) return [];
    return [
      scene.has('producer_quality')
        ? "Not screened here: quality is the producer's level, or that of its flags, or 5 where it gives neither."
        : 'Not screened: quality 5 means only that there is an SST.',
    ];
  }
  const runs = run.testRuns();
  const skipped = runs.filter(({ notRun, counts }) => notRun && counts[NOT_RUN] > 0);
  const list = skipped.map(({ test, notRun }) => `${test.name} (${notRun})`).join('; ');
  return [
    ...(skipped.length
      ? [`Quality was set without these tests, which were not run: ${list}.`]
      : []),
    ...resolved.screenAssumptions,
    ...runs.flatMap(({ test, notRun }) => (notRun ? [] : (test.assumption ?? []))),
    ...run.notesOn(resolved.tests.flatMap(({ checks }) => checks.flatMap(needsOf))),
  ];
}

function positionWarnings({ scene }: Run): string[] {
  if (scene.values('lat').some((lat) => !Number.isNaN(lat))) return [];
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

function runWarnings({ granule: { swath }, resolved: { retrieval } }: Run): string[] {
  if (!retrieval?.sensor || retrieval.sensor === swath.sensor) return [];
  return [
    `${retrieval.id} is another sensor's algorithm: it was made for ${retrieval.sensor}, not ${swath.instrument}.`,
  ];
}

export function swathAssumptions({ assumptions, estimated = {} }: Swath): string[] {
  return [...assumptions, ...Object.values(estimated).filter((text) => text !== undefined)];
}

export function runCaveats(run: Run): Caveats {
  const { granule, resolved, fileCaveats, scene } = run;
  const simulates = resolved.screen.usesClearSky || resolved.retrieval?.ranking !== undefined;
  const screened = resolved.tests.length > 0;
  const reference = granule.sources.has('sst_reference')
    ? undefined
    : scene.fields.get('sst_reference');
  const origin = granule.swath.fields.has('sst_reference') ? "the producer's own:" : 'the SST of';
  const assumptions = [
    ...(resolved.retrieval ? retrievalAssumptions(run, resolved.retrieval) : []),
    ...screenAssumptions(run),
    ...(simulates ? (scene.clearSky?.assumptions ?? []) : []),
    ...changedSettings(run),
    ...(run.other
      ?.caveats()
      .assumptions.filter((text) => !fileCaveats.assumptions.includes(text))
      .map((text) => `Recipe B: ${text}`) ?? []),
    ...(reference ? [`The reference is ${origin} ${reference.nativeName}.`] : []),
    ...run.notesOn([...scene.fields.keys()].filter((name) => name.startsWith('geo_'))),
    ...swathAssumptions(granule.swath),
    ...fileCaveats.assumptions,
    ...[...granule.fieldAssumptions]
      .filter(([name]) => screened || name !== 'land')
      .map(([, text]) => text),
  ];
  return {
    synthetic:
      fileCaveats.synthetic ||
      (resolved.recipe.coefficients?.synthetic === true &&
        resolved.recipe.coefficients.form === resolved.retrieval?.id),
    assumptions: [...new Set(assumptions)],
    warnings: [...fileCaveats.warnings, ...positionWarnings(run), ...runWarnings(run)],
  };
}

export function mergeCaveats(all: Caveats[]): Caveats {
  return {
    synthetic: all.some(({ synthetic }) => synthetic),
    assumptions: [...new Set(all.flatMap(({ assumptions }) => assumptions))],
    warnings: [...new Set(all.flatMap(({ warnings }) => warnings))],
  };
}
