/** Everything about one pixel. */

import type {
  BandReading,
  Probe,
  RetrievalExplanation,
  RetrievalTerm,
  TestResult,
} from '../../shared/api/session';
import { FileError } from '../../shared/model/errors';
import {
  counted,
  inSentence,
  isoTime,
  jsonNumber,
  shortestFloat32,
} from '../../shared/model/format';
import { type Field, flagHolds, isBand, type Swath, timeAt } from '../../shared/model/products';
import { runCaveats } from '../fields/caveats';
import { whyNotRetrieved } from '../fields/derivations/retrievals';
import type { FieldGraph } from '../fields/graph/field-graph';
import type { Run } from '../fields/run';
import { SUNSET_DEG } from '../physics/sun';
import { FIRST_GUESS } from '../retrieval/first-guess';
import type { Retrieval } from '../retrieval/retrieval';
import { explainTest } from '../screening/explain';
import { PRODUCER_LEVELS } from '../screening/safeguards';
import { TESTED_SST } from '../screening/screen';
import { lidarAt, type Overpass } from './overpass';

const NEIGHBOURHOOD_FIELDS = [
  'bt11',
  'bt12',
  'bt37',
  'bt39',
  'bt40',
  'tb06v',
  'tb10v',
  'sst_retrieved',
  'sst',
  'quality',
];
const OFFSETS = [-1, 0, 1];

function readBand(field: Field, index: number): BandReading {
  const { value, stored, radiance, missing } = field.pixel(index);
  return {
    name: field.name,
    band: field.nativeName ?? field.name,
    wavelength_um: field.wavelengthUm ?? null,
    frequency_ghz: field.frequencyGHz ?? null,
    count: jsonNumber(stored),
    radiance: jsonNumber(radiance),
    temperature: jsonNumber(value),
    missing,
  };
}

export function readSpectrum(
  swath: Swath,
  fields: Field[],
  index: number,
): Pick<Probe, 'bands' | 'spectrum'> {
  const spectrum = swath.spectrum?.(index);
  return {
    bands: fields.filter(isBand).map((field) => readBand(field, index)),
    spectrum: spectrum
      ? {
          wavenumber: Array.from(spectrum.wavenumbersPerCm, shortestFloat32),
          temperature: Array.from(spectrum.temperaturesK, jsonNumber),
        }
      : null,
  };
}

function readFlags(field: Field, index: number): Probe['producer_flags'][number] {
  const { name, label, flags = [] } = field;
  const { stored, missing } = field.pixel(index);
  if (missing || stored === undefined) return { name, label, stored: null, meanings: [] };
  const meanings = flags.filter((flag) => flagHolds(flag, stored)).map(({ meaning }) => meaning);
  return { name, label, stored, meanings };
}

/** Each field's value at one index, the reason for each gap, and flags in words. */
export function readValues(
  fields: Field[],
  index: number,
): Pick<Probe, 'values' | 'missing' | 'producer_flags' | 'same_as'> {
  const values: Probe['values'] = {};
  const missing: Probe['missing'] = {};
  for (const field of fields) {
    const pixel = field.pixel(index);
    values[field.name] =
      field.flags && !pixel.missing ? (pixel.stored ?? null) : jsonNumber(pixel.value);
    if (pixel.missing) missing[field.name] = pixel.missing;
  }
  const producer_flags = fields
    .filter(({ flags, sameAs }) => flags && !sameAs)
    .map((field) => readFlags(field, index));
  const seconds = fields.flatMap(({ name, sameAs }) => (sameAs ? [[name, sameAs]] : []));
  return {
    values,
    missing,
    producer_flags,
    ...(seconds.length > 0 && { same_as: Object.fromEntries(seconds) }),
  };
}

function neighbourhood({ scene }: Run, row: number, col: number): Probe['neighbourhood'] {
  const valueAt = (name: string, nearRow: number, nearCol: number): number | null => {
    const inside = nearRow >= 0 && nearRow < scene.rows && nearCol >= 0 && nearCol < scene.cols;
    return inside
      ? jsonNumber(scene.field(name).pixel(nearRow * scene.cols + nearCol).value)
      : null;
  };
  return Object.fromEntries(
    NEIGHBOURHOOD_FIELDS.filter((name) => scene.has(name)).map((name) => [
      name,
      OFFSETS.map((down) => OFFSETS.map((across) => valueAt(name, row + down, col + across))),
    ]),
  );
}

function termsAt(scene: FieldGraph, retrieval: Retrieval, index: number): RetrievalTerm[] {
  const tile = scene.tileAt(index);
  return retrieval.explain(tile, tile.placeOf(index));
}

function explainRetrieval(
  { scene, resolved: { retrieval } }: Run,
  index: number,
): RetrievalExplanation | null {
  if (!retrieval) return null;
  const { value, missing } = scene.field('sst_retrieved').pixel(index);
  const guessed = !missing && retrieval.needs.includes(FIRST_GUESS);
  return {
    id: retrieval.id,
    name: retrieval.name,
    citation: retrieval.citation,
    sst: jsonNumber(value),
    missing,
    ...(guessed && {
      first_guess: jsonNumber(scene.valueAt(FIRST_GUESS, index)),
      first_guess_assumed:
        !scene.has('sst_reference') || Number.isNaN(scene.valueAt('sst_reference', index)),
    }),
    terms: missing ? [] : termsAt(scene, retrieval, index),
    notes: retrieval.notes,
  };
}

/** This sensor's algorithms and the physical ones, each worked out for this pixel alone. */
function sideBySide({ scene, resolved }: Run, index: number): Probe['retrievals'] {
  const applicable = resolved.available.filter(
    (one) => one === resolved.retrieval || !one.sensor || one.sensor === scene.sensor,
  );
  return applicable.map((retrieval) => {
    const sst = termsAt(scene, retrieval, index).reduce(
      (sum, { contribution }) => sum + contribution,
      0,
    );
    const isSunlit =
      ['triple-window', '4 µm'].includes(retrieval.family) &&
      scene.field('solar_zenith').pixel(index).value < SUNSET_DEG;
    return {
      id: retrieval.id,
      name: retrieval.name,
      sst: jsonNumber(sst),
      missing: Number.isNaN(sst) ? whyNotRetrieved(scene, retrieval, index) : undefined,
      caution: isSunlit ? 'night only' : undefined,
    };
  });
}

/** The producer's field that gives this pixel a level, if any does. */
function levelSource({ scene }: Run, index: number): string | undefined {
  return PRODUCER_LEVELS.find((name) => scene.has(name) && !scene.whyMissing(name, index));
}

function qualityReason(run: Run, tests: TestResult[], index: number): string {
  const { scene } = run;
  if (!scene.has(TESTED_SST))
    return 'There is no SST: no variable of the file is named or labelled as one, and it lacks the bands to retrieve one.';
  const missing = scene.whyMissing(TESTED_SST, index);
  if (missing) return `There is no SST here: ${missing}.`;
  if (tests.length === 0) {
    const source = levelSource(run, index);
    return source
      ? `Not screened here; this is the ${scene.label(source)}.`
      : 'Not screened, here or by the producer.';
  }
  const failed = tests.filter(({ outcome }) => outcome === 'failed');

  const gaps = tests.filter(({ outcome, applies }) => outcome === 'not-run' && applies).length;
  const verdict = failed.length
    ? `Failed ${failed.map(({ name, effect }) => `${inSentence(name)} (${effect})`).join('; ')}.`
    : 'Passed every test that ran.';
  return gaps ? `${verdict} ${counted(gaps, 'test')} could not run.` : verdict;
}

export function probePixel(run: Run, overpasses: Overpass[], row: number, col: number): Probe {
  const { swath } = run.granule;
  if (row < 0 || row >= swath.rows || col < 0 || col >= swath.cols) {
    throw new FileError(
      swath.path,
      `row ${row}, column ${col} is outside the swath, whose rows are 0 to ${swath.rows - 1} and columns 0 to ${swath.cols - 1}`,
    );
  }
  const index = row * swath.cols + col;
  const fields = run.mainFields();
  const [surveyed, tile] = [run.surveyedNear(index), run.scene.tileAt(index)];
  const { thresholds } = run.resolved.recipe;
  const tests = surveyed.testRuns.map((testRun) =>
    explainTest(tile, testRun, thresholds, tile.placeOf(index)),
  );
  const { scans } = swath;
  return {
    row,
    col,
    time: isoTime(timeAt(swath, index)),
    scan: scans ? Math.floor((row + scans.rowsCut) / scans.rowsPerScan) + 1 : null,
    detector: scans ? ((row + scans.rowsCut) % scans.rowsPerScan) + 1 : null,
    ...readValues(fields, index),
    ...readSpectrum(swath, fields, index),
    neighbourhood: neighbourhood(run, row, col),
    tests,
    screened: tests.length > 0 || levelSource(run, index) !== undefined,
    quality_reason: qualityReason(run, tests, index),
    retrieval: explainRetrieval(run, index),
    retrievals: sideBySide(run, index),
    simulation: run.scene.clearSky?.assumptions ?? [],
    ...lidarAt(overpasses, run, index),
    ...(surveyed.near ? runCaveats(surveyed) : run.caveats()),
  };
}
