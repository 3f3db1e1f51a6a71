/** The worker thread that holds one session, so that the main process always answers. */
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type {
  BiasOptions,
  BiasTable,
  Probe,
  ResultSummary,
  SessionSummary,
  TrackSummary,
} from '../../shared/api';
import { lazy } from '../../shared/lazy';
import { buildMesh, MESH_TOLERANCE_PIXELS } from '../../shared/mesh/build-mesh';
import { PixelGeometry } from '../../shared/mesh/pixel-geometry';
import type { RecipeChoices } from '../../shared/recipe';
import { biasTable } from './bias';
import { openProduct, type Progress } from './inputs';
import { type BiasFormat, renderBias, writeL2p } from './outputs';
import { pixelNear } from './probe';
import { overlayMask, summariseResult } from './result-summary';
import { Session } from './session';

/** Files to open. Those of `kept` stay open unless the new ones take their place. */
export interface OpenRequest {
  paths: string[] | 'demo';
  kept: SessionSummary['files'];
}

let session: Session;

const meshResult = lazy(() => {
  const { vectors, swath } = session.requireGranule();
  return buildMesh(new PixelGeometry(vectors(), swath.rows, swath.cols, swath.scans));
});

/** A new swath replaces everything; a new companion joins, replacing one of its own role. */
async function pathsToOpen({ paths, kept }: OpenRequest, progress: Progress): Promise<string[]> {
  if (paths === 'demo') return (await import('../demo/cache')).cachedDemo(progress);
  if (kept.length === 0) return paths;
  const replaced = new Set(['not used']);
  for (const path of paths) {
    const product = await openProduct(path);
    if (product.kind === 'swath' && product.role === 'measurements') return paths;
    if (product.kind === 'swath') replaced.add('geolocation');
    if (product.kind === 'grid') replaced.add('reference');
  }
  return [...kept.filter(({ role }) => !replaced.has(role)).map(({ path }) => path), ...paths];
}

const engine = {
  /** Does all that the first picture needs, so that a bad file fails before it replaces a good one. */
  async open(request: OpenRequest, progress: Progress): Promise<Omit<SessionSummary, 'id'>> {
    session = await Session.open(await pathsToOpen(request, progress), progress);
    if (!session.granule) return session.summary();
    progress('Placing the pixels');
    const { tolerancePixels } = meshResult();
    progress('Retrieving and screening');
    summariseResult(session.run({}));
    session.probe({}, 0, 0);
    const summary = session.summary();
    if (tolerancePixels === MESH_TOLERANCE_PIXELS) return summary;
    const warning = `The positions are irregular, so the map places pixels to within ${tolerancePixels} of their width.`;
    return { ...summary, warnings: [...summary.warnings, warning] };
  },

  result: (recipe: RecipeChoices): ResultSummary => summariseResult(session.run(recipe)),
  field: (recipe: RecipeChoices, name: string): Float32Array =>
    session.run(recipe).field(name).values(),
  quality: (recipe: RecipeChoices): Uint8Array =>
    new Uint8Array(session.run(recipe).scene.values('quality')),
  overlay: (recipe: RecipeChoices, id: string): Uint8Array => overlayMask(session.run(recipe), id),
  mesh: (): Float32Array => meshResult().mesh,
  tracks: (): TrackSummary[] => session.overpasses.map((overpass) => overpass.summary()),
  probe: (recipe: RecipeChoices, row: number, col: number): Probe =>
    session.probe(recipe, row, col),
  locate: (lat: number, lon: number): { row: number; col: number } =>
    pixelNear(session.requireGranule(), lat, lon),
  bias: (recipe: RecipeChoices, options: BiasOptions): BiasTable =>
    biasTable(session.run(recipe), options),

  biasFile: (
    recipe: RecipeChoices,
    options: BiasOptions,
    format: BiasFormat,
  ): Promise<Uint8Array> =>
    renderBias(biasTable(session.run(recipe), options), session.provenance(recipe), format),

  async l2pFile(recipe: RecipeChoices): Promise<Uint8Array> {
    const folder = await mkdtemp(join(tmpdir(), 'swathscope-'));
    try {
      await writeL2p(session, recipe, join(folder, 'result.nc'));
      return await readFile(join(folder, 'result.nc'));
    } finally {
      await rm(folder, { recursive: true });
    }
  },
};

export type Engine = typeof engine;

expose(engine, nodeEndpoint(parentPort as MessagePort));
