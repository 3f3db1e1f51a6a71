/** The granule that a pool's thread has open, and the passes that it can join. */
import type { RecipeChoices } from '../../shared/model/recipe';
import { loadHdf5Library } from '../containers/hdf5/library';
import type { Granule } from '../fields/granule';
import { NO_FILES, type Pass, Run, SURVEY_PASS } from '../fields/run';
import { type OpenInputs, openFiles } from '../inputs/open-inputs';
import { workspace } from '../kernels/workspace';
import { BIAS_PASS } from '../questions/bias/gather';
import { COMPARISON_PASS } from '../questions/comparison';
import { SAMPLE_PASS } from '../questions/explain/sample';
import { NEAREST_PASS } from '../questions/find-pixel';
import { INFO_PASS } from '../questions/info';
import { KEPT_PASS, LIMIT_PASS } from '../questions/limit-study';
import { openInPool, type PoolFiles } from '../questions/pool-files';
import { LEVELS_PASS } from '../questions/result-summary';
import { UNCERTAINTY_PASS } from '../questions/uncertainty/pixels';

const PASSES: Pass<never, unknown>[] = [
  BIAS_PASS,
  COMPARISON_PASS,
  INFO_PASS,
  KEPT_PASS,
  LEVELS_PASS,
  LIMIT_PASS,
  NEAREST_PASS,
  SAMPLE_PASS,
  SURVEY_PASS,
  UNCERTAINTY_PASS,
];

export interface PassJob {
  files: PoolFiles;
  choices: RecipeChoices;
  depth: number;
  pass: string;
  options: never;
}

let current: { key: string; opened: ReturnType<typeof openInPool> } | undefined;

export async function warm(): Promise<void> {
  workspace();
  await loadHdf5Library();
}

/** Files that a pass is likely to ask for. */
let ahead: Promise<OpenInputs | undefined> | undefined;

async function takeAhead(): Promise<OpenInputs | undefined> {
  const taken = ahead;
  ahead = undefined;
  return taken;
}

export async function openAhead({ openings }: Pick<PoolFiles, 'openings'>): Promise<void> {
  const earlier = takeAhead();
  ahead = openFiles(openings, { bands: [] }).catch(() => undefined);
  (await earlier)?.close();
}

async function closeCurrent(): Promise<void> {
  const closing = current;
  current = undefined;
  (await closing?.opened)?.close();
}

export async function closeGranule({ key }: Partial<PoolFiles>): Promise<void> {
  const [unused, closing] = [takeAhead(), current?.key === key && closeCurrent()];
  await Promise.all([unused.then((inputs) => inputs?.close()), closing]);
}

async function openGranule(files: PoolFiles): ReturnType<typeof openInPool> {
  const known = await takeAhead();
  try {
    return await openInPool(files, known);
  } finally {
    known?.close();
  }
}

/** It keeps the last one only. */
async function granuleOf(files: PoolFiles): Promise<Granule> {
  if (current?.key !== files.key) {
    closeCurrent().catch(() => undefined);
    current = { key: files.key, opened: openGranule(files) };
  }
  return (await current.opened).granule;
}

export async function startPass(job: PassJob): Promise<(strip: number) => unknown> {
  const pass = PASSES.find(({ name }) => name === job.pass) as Pass<never, unknown>;
  const run = new Run(await granuleOf(job.files), job.choices, NO_FILES, job.depth);
  return run.startPass(pass, job.options);
}
