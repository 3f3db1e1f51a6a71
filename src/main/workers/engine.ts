/** The process that holds one session, so that the window always answers and outlives it. */

import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { expose } from 'comlink';
import type { SplitDensity, Verification } from '../../shared/api/analyses';
import type { BiasFormat, BiasOptions, BiasTable, Brush } from '../../shared/api/bias';
import type {
  AlongFlight,
  Angular,
  AngularOptions,
  Campaign,
  FlightSpectrum,
} from '../../shared/api/campaign';
import type { Basin, BiasMatrices, Contamination } from '../../shared/api/contamination';
import type { DepartureFit, DepartureOptions } from '../../shared/api/departures';
import type { Explanation } from '../../shared/api/explanation';
import type { FigureRequest } from '../../shared/api/figures';
import type { FieldList, LayerHeads, SwathExtent } from '../../shared/api/layers';
import type { Kept, LimitHistogram } from '../../shared/api/limits';
import type { MatchupOptions, MatchupResult } from '../../shared/api/matchups';
import type { Case } from '../../shared/api/review';
import type {
  Choice,
  LidarReading,
  PointsSummary,
  Probe,
  ResultSummary,
  Source,
  TrackSummary,
} from '../../shared/api/session';
import type { Shape, ShapeReading, Suggestions } from '../../shared/api/shapes';
import type { UncertaintyOptions, UncertaintyResult } from '../../shared/api/uncertainty';
import type { Rows } from '../../shared/mesh/strips';
import { mapSurface, type Projection, packSurface } from '../../shared/mesh/surface';
import type { CurtainRequest, StripPoint } from '../../shared/model/curtain';
import { InputError } from '../../shared/model/errors';
import type { FieldInfo } from '../../shared/model/products';
import type { RecipeChoices } from '../../shared/model/recipe';
import { openArchive } from '../archive/batch/merge-batches';
import { scanFolders } from '../archive/catalogue/scan';
import { withScratchFolder } from '../containers/scratch';
import { matchupNetcdf } from '../export/matchup-netcdf';
import { collocatedCsv, matchupCsv, renderBias, writeL2p } from '../export/outputs';
import { saveOutput } from '../export/write-output';
import type { Progress } from '../inputs/open-inputs';
import { angularSignature } from '../questions/angular';
import { previewDataset } from '../questions/browse';
import { alongFlight, campaignOf, flightNamed, spectrumAt } from '../questions/campaign';
import { summarisePoints } from '../questions/companions';
import { collocatedRows, lidarPart, MATRICES, mergeLidarParts } from '../questions/contamination';
import { curtainCodes, stripsAlong } from '../questions/curtain';
import { fitSession } from '../questions/departures/fit';
import { dumpFile } from '../questions/dump';
import { adjustedBias } from '../questions/explain/adjust';
import { explainPart, explainParts } from '../questions/explain/explain';
import { fitTable } from '../questions/fit';
import { fieldRows, fieldStamp, overlayRows, qualityRows } from '../questions/layers';
import { keptBy, limitHistogram } from '../questions/limit-study';
import { matchupPart, mergeMatchupParts } from '../questions/matchups';
import type { Placement } from '../questions/placement';
import { fieldInfo, summariseResult } from '../questions/result-summary';
import type { Session } from '../questions/session';
import { readShape } from '../questions/shape-reading';
import { splitDensity } from '../questions/split-density';
import { mergeUncertaintyParts, uncertaintyPart } from '../questions/uncertainty/check';
import { verify } from '../questions/verification';
import type { CaseRequest } from '../review/make-case';
import type { NoteRequest } from '../review/make-note';
import { findFiles } from '../review/relink';
import { suggestCases } from '../review/suggestions/suggest';
import { holdToBudget } from './cache-budget';
import { channelToHost, endpointOf } from './channel';
import { brushRows, layerHeads, listFields } from './map-layers';
import { type Opened, type OpenFiles, openFiles } from './open-files';
import { type OpenRequest, planOpening } from './open-request';
import { warmUp } from './warm-up';

let open: OpenFiles;
let session: Session;
/** Its end empties the store of decoded chunks, so an opening waits for it. */
let warming: Promise<void> | undefined;
/** Sets of files that are ready to take the place of the open one, by the host's ticket. */
const staged = new Map<number, OpenFiles>();

function adopt(files: OpenFiles): void {
  [open, session] = [files, files.session];
}

function openedOf({ summary, samePlacement, session: { inputs } }: OpenFiles): Opened {
  const stamps = inputs.opened.map(({ opening: { path, stamp } }) => [resolve(path), stamp]);
  return { summary, samePlacement, stamps: Object.fromEntries(stamps) };
}

function placement(): Placement {
  session.requireGranule();
  return open.placement as Placement;
}

/** All of them, unless some are asked for. */
function checked(rows?: Rows): Rows {
  const count = session.requireGranule().swath.rows;
  if (rows && rows[1] > count)
    throw new InputError(`there is no row ${rows[1] - 1}: the swath has ${count} rows`);
  return rows ?? [0, count];
}

/** A message carries all of an array's buffer, and none that threads share. */
function handedOver<T extends Float32Array | Uint8Array>(array: T): T {
  const { buffer, byteLength } = array;
  const isWhole = buffer instanceof ArrayBuffer && buffer.byteLength === byteLength;
  return isWhole ? array : (array.slice() as T);
}

const engine = {
  warmUp(): Promise<void> {
    const warmed = warmUp();
    warming = warmed.catch(() => undefined);
    return warmed;
  },
  plan: planOpening,
  async open(
    paths: string[],
    options: OpenRequest['options'],
    progress: Progress,
  ): Promise<Opened> {
    await warming;
    adopt(await openFiles(paths, options, progress));
    return openedOf(open);
  },
  /** Opens files beside the open ones, which go on answering until `adopt`. */
  async stage(
    ticket: number,
    paths: string[],
    options: OpenRequest['options'],
    progress: Progress,
  ): Promise<Opened> {
    const files = await openFiles(paths, options, progress, open);
    staged.set(ticket, files);
    return openedOf(files);
  },
  adopt(ticket: number): void {
    const earlier = session;
    adopt(staged.get(ticket) as OpenFiles);
    staged.delete(ticket);
    earlier.inputs.close();
  },
  abandon(ticket: number): void {
    staged.get(ticket)?.session.inputs.close();
    staged.delete(ticket);
  },

  result: (recipe: RecipeChoices): ResultSummary => summariseResult(session.run(recipe)),
  fields: (recipe: RecipeChoices): FieldList => listFields(session.run(recipe)),
  testNames: (recipe: RecipeChoices): Choice[] =>
    session.run(recipe).resolved.tests.map(({ id, name }) => ({ id, name })),
  layers: (recipe: RecipeChoices, field?: string, overlay?: string): LayerHeads =>
    layerHeads(session.run(recipe), field, overlay),
  field: (recipe: RecipeChoices, name: string, rows?: Rows): Float32Array =>
    handedOver(fieldRows(session.run(recipe), name, checked(rows))),
  stamp: (recipe: RecipeChoices, name: string): number => fieldStamp(session.run(recipe), name),
  quality: (recipe: RecipeChoices, rows?: Rows, withLand?: boolean): Uint8Array =>
    handedOver(qualityRows(session.run(recipe), checked(rows), withLand)),
  overlay: (recipe: RecipeChoices, id: string, rows?: Rows): Uint8Array =>
    handedOver(overlayRows(session.run(recipe), id, checked(rows))),
  mesh: (rows?: Rows): Float32Array => handedOver(placement().mesh(checked(rows))),
  surface: (projection: Projection, rows?: Rows): Float32Array =>
    handedOver(packSurface(mapSurface(placement().mesh(checked(rows)), projection))),
  extent: (foreseen: boolean): SwathExtent =>
    foreseen ? placement().foreseenExtent() : placement().extent(),
  tracks: (): TrackSummary[] => session.overpasses.map((overpass) => overpass.summary()),
  points: (): PointsSummary[] =>
    session.inputs.series.map((series) => summarisePoints(series, session.inputs.swath)),
  dump: dumpFile,
  preview: previewDataset,
  probe: (recipe: RecipeChoices, row: number, col: number): Probe =>
    session.probe(recipe, row, col),
  locate: (lat: number, lon: number): { row: number; col: number } => session.pixelNear(lat, lon),
  bias: (recipe: RecipeChoices, options: BiasOptions): BiasTable =>
    adjustedBias(session.run(recipe), options),
  explain: (recipe: RecipeChoices, options: BiasOptions): Explanation =>
    explainParts([explainPart(session.run(recipe), options)]),

  density: (recipe: RecipeChoices, minQuality: number): SplitDensity =>
    splitDensity(session.run(recipe), minQuality),
  verify: (recipe: RecipeChoices): Verification => verify(session.run(recipe)),
  uncertainty: (recipe: RecipeChoices, options: UncertaintyOptions): UncertaintyResult =>
    mergeUncertaintyParts([uncertaintyPart(session.run(recipe), options)], options),
  fit: fitTable,
  fitDepartures: (recipe: RecipeChoices, options: DepartureOptions): DepartureFit =>
    fitSession(session, recipe, options),
  scan: scanFolders,
  openArchive,
  findFiles,
  expression: (recipe: RecipeChoices, name: string, asMask: boolean): FieldInfo =>
    fieldInfo(session.run(recipe).expression(name, asMask)),
  shape: (recipe: RecipeChoices, shape: Shape, name: string, minQuality: number): ShapeReading =>
    readShape(session.run(recipe), shape, name, minQuality),
  suggestions: (recipe: RecipeChoices): Suggestions => suggestCases(session.run(recipe)),
  // What draws figures is loaded only when one is wanted, since every opening waits for this file.
  makeCase: async (request: CaseRequest, reviewPath: string): Promise<Case> =>
    (await import('../review/make-case')).makeCase(session, request, reviewPath),
  makeNote: async (request: NoteRequest, reviewPath: string): Promise<Case> =>
    (await import('../review/make-note')).makeNote(session, request, reviewPath),
  limit: (recipe: RecipeChoices, key: string): LimitHistogram =>
    limitHistogram(session.run(recipe), key),
  kept: (recipe: RecipeChoices): Kept => keptBy(session.run(recipe)),
  spectrum: (file: string, timeMs: number): FlightSpectrum =>
    spectrumAt(session.inputs, file, timeMs),
  alongFlight: (recipe: RecipeChoices, file: string, name: string): AlongFlight =>
    alongFlight(session.run(recipe), flightNamed(session.inputs, file), name),
  source: (recipe: RecipeChoices): Source => session.source(recipe),
  campaign: (): Campaign => campaignOf(session.inputs),
  angular: (recipe: RecipeChoices, options: AngularOptions): Angular =>
    angularSignature(session.run(recipe), options),
  brush: (recipe: RecipeChoices, brush: Brush, rows?: Rows): Uint8Array =>
    handedOver(brushRows(session.run(recipe), brush, checked(rows))),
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
    renderBias(adjustedBias(session.run(recipe), options), session.provenance(recipe), format),

  l2pFile: (recipe: RecipeChoices): Promise<Uint8Array> =>
    withScratchFolder(async (folder) =>
      readFile((await writeL2p(session, recipe, join(folder, 'result.nc'))).path),
    ),
  matchupNetcdf: (recipe: RecipeChoices, options: MatchupOptions): Promise<Uint8Array> =>
    withScratchFolder(async (folder) => {
      const [run, path] = [session.run(recipe), join(folder, 'matchups.nc')];
      const result = mergeMatchupParts([matchupPart(run, options)]);
      await saveOutput(path, matchupNetcdf(result, session.provenance(recipe), run.fields()));
      return readFile(path);
    }),
  figure: async (recipe: RecipeChoices, request: FigureRequest): Promise<Uint8Array> =>
    (await import('../export/requested-figure')).sessionFigure(session, recipe, request),
  drawnFigure: async (request: FigureRequest, source: Source): Promise<Uint8Array> =>
    (await import('../export/requested-figure')).drawnFigure(request, source),
};

export type Engine = typeof engine;

const trim = holdToBudget();
const channel = channelToHost();
expose(engine, endpointOf(channel));
channel.listen(() => setImmediate(trim));
