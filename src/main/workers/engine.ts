/** The worker thread that holds one session, so that the main process always answers. */

import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { SplitDensity, Verification } from '../../shared/api/analyses';
import type { BiasFormat, BiasOptions, BiasTable, Brush } from '../../shared/api/bias';
import type { Angular, AngularOptions, Campaign } from '../../shared/api/campaign';
import type { Basin, BiasMatrices, Contamination } from '../../shared/api/contamination';
import type { MatchupOptions, MatchupResult } from '../../shared/api/matchups';
import type { Case } from '../../shared/api/review';
import type {
  DemoName,
  LidarReading,
  PointsSummary,
  Probe,
  ResultSummary,
  SessionSummary,
  Source,
  TrackSummary,
} from '../../shared/api/session';
import type { Shape, ShapeReading, Suggestions } from '../../shared/api/shapes';
import { buildMesh, MESH_TOLERANCE_PIXELS } from '../../shared/mesh/build-mesh';
import { type Footprint, MeshLocator } from '../../shared/mesh/locate';
import { PixelGeometry } from '../../shared/mesh/pixel-geometry';
import { mapSurface, type Projection, packSurface } from '../../shared/mesh/surface';
import type { CurtainRequest, StripPoint } from '../../shared/model/curtain';
import { lazy } from '../../shared/model/lazy';
import type { FieldInfo, Swath } from '../../shared/model/products';
import type { ReadOptions } from '../../shared/model/read-options';
import type { RecipeChoices } from '../../shared/model/recipe';
import { openArchive } from '../archive/batch/merge-batches';
import { scanFolders } from '../archive/catalogue/scan';
import { collocatedCsv, matchupCsv, renderBias, writeL2p } from '../export/outputs';
import type { Progress } from '../inputs/open-inputs';
import { glanceAt } from '../inputs/open-product';
import { NOT_USED } from '../inputs/roles';
import { whyNotSameGranule } from '../products/join-swaths';
import { angularSignature } from '../questions/angular';
import { brushMask } from '../questions/bias/brush';
import { biasTable } from '../questions/bias/table';
import { previewDataset } from '../questions/browse';
import { campaignOf } from '../questions/campaign';
import { summarisePoints } from '../questions/companions';
import { collocatedRows, lidarPart, MATRICES, mergeLidarParts } from '../questions/contamination';
import { curtainCodes, stripsAlong } from '../questions/curtain';
import { dumpFile } from '../questions/dump';
import { fitTable } from '../questions/fit';
import { fieldStamp, overlayRows } from '../questions/layers';
import { matchupPart, mergeMatchupParts } from '../questions/matchups';
import { fieldInfo, summariseResult } from '../questions/result-summary';
import { Session } from '../questions/session';
import { readShape } from '../questions/shape-reading';
import { splitDensity } from '../questions/split-density';
import { verify } from '../questions/verification';
import { type CaseRequest, makeCase } from '../review/make-case';
import { findFiles } from '../review/relink';
import { suggestCases } from '../review/suggestions/suggest';
import { holdToBudget } from './cache-budget';

/** Files to open. Those of `kept` stay open unless another granule takes their place. */
export interface OpenRequest {
  paths: string[] | DemoName;
  kept: SessionSummary['files'];
  /** Even a swath joins them, as a companion. */
  beside?: boolean;
  /** By absolute path. */
  options: Record<string, ReadOptions>;
}

let session: Session;

const meshResult = lazy(() => {
  const { vectors, swath } = session.requireGranule();
  return buildMesh(new PixelGeometry(vectors(), swath.rows, swath.cols, swath.scans));
});

/** Another granule replaces everything; a companion, or another file of this granule, joins. */
async function pathsToOpen(
  { paths, kept, options, beside }: OpenRequest,
  progress: Progress,
): Promise<string[]> {
  if (!Array.isArray(paths)) return (await import('../demo/cache')).cachedDemo(paths, progress);
  const keptPaths = kept.filter(({ role }) => role !== NOT_USED).map(({ path }) => path);
  const subject = kept.find(({ role }) => role === 'swath');
  // With no swath open, the newest grid is the one to show.
  if (!subject) return [...paths, ...keptPaths];
  for (const path of beside ? [] : paths) {
    const product = await glanceAt(path, options[resolve(path)]);
    if (
      product.kind !== 'swath' ||
      product.geostationaryLonDeg !== undefined ||
      ['geolocation', 'simulation'].includes(product.role)
    )
      continue;
    const current = (await glanceAt(subject.path)) as Swath;
    if (whyNotSameGranule(current, product)) return paths;
  }
  return [...keptPaths, ...paths];
}

const engine = {
  /** Does all that the first picture needs, so that a bad file fails before it replaces a good one. */
  async open(request: OpenRequest, progress: Progress): Promise<Omit<SessionSummary, 'id'>> {
    session = await Session.open(await pathsToOpen(request, progress), {
      progress,
      optionsFor: (path) => request.options[resolve(path)],
      showGrid: true,
    });
    if (!session.granule && !session.inputs.swath) return session.summary();
    progress('Placing the pixels');
    const { tolerancePixels } = meshResult();
    progress('Retrieving and screening');
    summariseResult(session.run({}));
    if (session.inputs.swath) session.probe({}, 0, 0);
    const summary = session.summary();
    if (tolerancePixels === MESH_TOLERANCE_PIXELS) return summary;
    const warning = `The positions are irregular, so the map places pixels to within ${tolerancePixels} of their width.`;
    return { ...summary, warnings: [...summary.warnings, warning] };
  },

  result: (recipe: RecipeChoices): ResultSummary => summariseResult(session.run(recipe)),
  field: (recipe: RecipeChoices, name: string): Float32Array =>
    session.run(recipe).drawable(name).values(),
  /** Changes whenever the field's values may have. */
  stamp: (recipe: RecipeChoices, name: string): number => fieldStamp(session.run(recipe), name),
  quality: (recipe: RecipeChoices): Uint8Array =>
    new Uint8Array(session.run(recipe).scene.values('quality')),
  overlay: (recipe: RecipeChoices, id: string): Uint8Array =>
    overlayRows(session.run(recipe), id, [0, session.requireGranule().swath.rows]),
  mesh: (): Float32Array => meshResult().mesh,
  footprint: (): Footprint | null => new MeshLocator(meshResult().mesh).footprint() ?? null,
  surface: (projection: Projection): Float32Array =>
    packSurface(mapSurface(meshResult().mesh, projection)),
  tracks: (): TrackSummary[] => session.overpasses.map((overpass) => overpass.summary()),
  points: (): PointsSummary[] =>
    session.inputs.series.map((series) => summarisePoints(series, session.inputs.swath)),
  dump: dumpFile,
  preview: previewDataset,
  probe: (recipe: RecipeChoices, row: number, col: number): Probe =>
    session.probe(recipe, row, col),
  locate: (lat: number, lon: number): { row: number; col: number } => session.pixelNear(lat, lon),
  bias: (recipe: RecipeChoices, options: BiasOptions): BiasTable =>
    biasTable(session.run(recipe), options),

  density: (recipe: RecipeChoices, minQuality: number): SplitDensity =>
    splitDensity(session.run(recipe), minQuality),
  verify: (recipe: RecipeChoices): Verification => verify(session.run(recipe)),
  fit: fitTable,
  scan: scanFolders,
  openArchive,
  findFiles,
  expression: (recipe: RecipeChoices, name: string, asMask: boolean): FieldInfo =>
    fieldInfo(session.run(recipe).expression(name, asMask)),
  shape: (recipe: RecipeChoices, shape: Shape, name: string, minQuality: number): ShapeReading =>
    readShape(session.run(recipe), shape, name, minQuality),
  suggestions: (recipe: RecipeChoices): Suggestions => suggestCases(session.run(recipe)),
  makeCase: (request: CaseRequest, reviewPath: string): Case =>
    makeCase(session, request, reviewPath),
  source: (recipe: RecipeChoices): Source => session.source(recipe),
  campaign: (): Campaign => campaignOf(session.inputs),
  angular: (recipe: RecipeChoices, options: AngularOptions): Angular =>
    angularSignature(session.run(recipe), options),
  brush: (recipe: RecipeChoices, brush: Brush): Uint8Array => brushMask(session.run(recipe), brush),
  matchups: (recipe: RecipeChoices, options: MatchupOptions, brief: boolean): MatchupResult =>
    mergeMatchupParts([matchupPart(session.run(recipe), options, brief ? [] : undefined)]),
  matchupFile: (recipe: RecipeChoices, options: MatchupOptions): Uint8Array =>
    new TextEncoder().encode(
      matchupCsv(
        mergeMatchupParts([matchupPart(session.run(recipe), options)]),
        session.provenance(recipe),
      ),
    ),

  curtain: (request: CurtainRequest): Uint8Array =>
    curtainCodes(session.overpass(request.track).track, request),
  strips: (recipe: RecipeChoices, track: number): StripPoint[] =>
    stripsAlong(session.run(recipe), session.overpass(track).track),
  column: (track: number, record: number): LidarReading =>
    session.overpass(track).reading(record, 0, Number.NaN),
  contamination: (recipe: RecipeChoices, minQuality: number, basin: Basin): Contamination =>
    mergeLidarParts([lidarPart(session.run(recipe))], minQuality, basin),
  matrices: (): BiasMatrices => MATRICES().standard,
  collocatedFile: (recipe: RecipeChoices, minQuality: number): Uint8Array =>
    new TextEncoder().encode(
      collocatedCsv([collocatedRows(session.run(recipe), minQuality)], session.provenance(recipe)),
    ),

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

const trim = holdToBudget();
expose(engine, nodeEndpoint(parentPort as MessagePort));
parentPort?.on('message', () => setImmediate(trim));
