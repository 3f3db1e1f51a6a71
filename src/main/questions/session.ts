import { basename, resolve } from 'node:path';
import { subjectFirst } from '../../shared/api/open-files';
import type {
  Caveats,
  OpenFile,
  Probe,
  Provenance,
  SessionSummary,
  Source,
  SwathSummary,
} from '../../shared/api/session';
import { FileError, InputError } from '../../shared/model/errors';
import { spanOf } from '../../shared/model/fields';
import { isoTime } from '../../shared/model/format';
import { lazy } from '../../shared/model/lazy';
import type { Swath } from '../../shared/model/products';
import { type ReadOptions, statedOptions } from '../../shared/model/read-options';
import type { RecipeChoices } from '../../shared/model/recipe';
import { isLarge } from '../../shared/model/windows';
import { fileSha256, startSha256 } from '../containers/checksum';
import { CHANGED_SINCE_READ, stampAt } from '../containers/file-stamp';
import { optionsAt, placeOf } from '../containers/member-path';
import type { FileCaveats } from '../fields/caveats';
import { type Companions, Granule } from '../fields/granule';
import { resolveRecipe, retrievalChoices } from '../fields/resolve-recipe';
import { NO_FILES, Run } from '../fields/run';
import { gridAsSwath } from '../inputs/grid-view';
import { isObservedSst, tooLargeForSwath } from '../inputs/l3-swath';
import { type OpenInputs, type OpenSettings, openFiles, openingsOf } from '../inputs/open-inputs';
import { type Inputs, NOT_USED } from '../inputs/roles';
import { gapWarnings } from '../products/gap-warnings';
import { SCREENS } from '../screening/screens';
import { startPool, startPoolFor, tellPool, threadCount } from '../threads/pool';
import { clearStore, planStore } from '../threads/store';
import { fileCaveats } from './file-caveats';
import { pixelNear } from './find-pixel';
import { Overpass } from './overpass';
import { filesForPool, openAheadInPool, type PoolFiles } from './pool-files';
import { probePixel } from './probe';
import { VERSION } from './version';

export interface SessionSettings extends OpenSettings {
  /** They will be asked for, so they are started at once. */
  withChecksums?: boolean;
  /** With no swath among the files, a grid stands in for one. */
  showGrid?: boolean;
  /** One question will be asked, so little is kept of what is decoded. */
  onePass?: boolean;
  /** The files that it has open are shared, with what has been decoded of them. */
  reusing?: Session;
}

/** What to ask for when a swath has no positions of its own. */
export function missingGeolocation({ fields, geolocationName }: Swath): string | undefined {
  if (fields.has('lat') && fields.has('lon')) return undefined;
  return `it has no positions. Open it together with its ${geolocationName ?? 'geolocation'} file`;
}

function companionsOf({
  sources,
  profiles,
  lidars,
  series,
  geostationary,
  others,
  otherSources,
  clouds,
}: Inputs): Companions {
  return {
    sources,
    profiles,
    lidars,
    geostationary,
    points: series.filter(({ kind }) => kind === 'points'),
    runs: others.map(
      (other, at) => new Run(new Granule(other, { sources: otherSources[at] }), {}, NO_FILES),
    ),
    clouds: clouds.map((swath) => new Granule(swath)),
  };
}

/** One set of open files. Every result is a function of these files and a recipe. */
export class Session {
  readonly granule?: Granule;
  readonly overpasses: Overpass[];
  private readonly fileCaveats: FileCaveats;
  private readonly forPool?: PoolFiles;
  /** The last two, newest first: the inspector asks for ours and the producer's by turns. */
  private recent: { key: string; run: Run }[] = [];

  /** Those of the files, whatever the recipe. What takes a count of a large swath's pixels comes with each run. */
  readonly caveats = lazy((): Caveats => {
    const { swath } = this.inputs;
    return this.fileCaveats(swath && !isLarge(swath) ? gapWarnings(swath) : []);
  });

  private constructor(
    readonly inputs: OpenInputs,
    private readonly settings: SessionSettings,
    private readonly checksumsAhead: Map<string, () => string>,
  ) {
    const grid = inputs.products.find((product) => product.kind === 'grid');
    const swath = inputs.swath ?? (settings.showGrid && grid ? gridAsSwath(grid) : undefined);
    this.granule =
      swath && !missingGeolocation(swath)
        ? new Granule(swath, inputs.swath && companionsOf(inputs))
        : undefined;
    this.overpasses = inputs.lidars.map(
      (track) => new Overpass(track, inputs.swath && this.granule),
    );
    this.fileCaveats = fileCaveats(this);
    this.forPool = this.granule && filesForPool(inputs, this.granule.scene.key);
    if (this.forPool) startPool();
  }

  static async open(
    paths: string[],
    { reusing, onePass = false, ...settings }: SessionSettings = {},
  ): Promise<Session> {
    planStore(onePass);
    if (threadCount() > 1 && onePass) startPoolFor(paths);
    const hashed = settings.withChecksums ? paths : [];
    const openings = await openingsOf(paths, settings);
    // After the openings have their stamps, so that a change in between is noticed.
    const checksums = new Map(hashed.map((path) => [resolve(path), startSha256(path)]));
    openAheadInPool(openings);
    const inputs = await openFiles(openings, settings, reusing?.inputs);
    try {
      return new Session(inputs, settings, checksums);
    } catch (error) {
      inputs.close();
      throw error;
    }
  }

  /** Lets go of the files, and of all that is decoded. */
  close(): void {
    this.inputs.close();
    tellPool('close', { key: this.forPool?.key });
    clearStore();
  }

  requireGranule(): Granule {
    if (this.granule) return this.granule;
    const { swath, products } = this.inputs;
    if (swath) throw new FileError(swath.path, missingGeolocation(swath) as string);
    const map = products.find((one) => one.kind === 'grid' && isObservedSst(one));
    if (map?.kind === 'grid') throw tooLargeForSwath(map);
    const [{ path, product }] = products;
    throw new FileError(
      path,
      `this is ${product}, not a swath. Give an L1b, L2 or L3 file as well`,
    );
  }

  overpass(track: number): Overpass {
    if (track in this.overpasses) return this.overpasses[track];
    throw new InputError(`there is no lidar track ${track}`);
  }

  run(choices: RecipeChoices): Run {
    const key = JSON.stringify(choices);
    const run =
      this.recent.find((one) => one.key === key)?.run ??
      new Run(this.requireGranule(), choices, {
        caveats: this.fileCaveats,
        checksums: () => this.checksums(),
        forPool: this.forPool,
      });
    this.recent = [{ key, run }, ...this.recent.filter((one) => one.key !== key)].slice(0, 2);
    return run;
  }

  /** The pixel whose centre is nearest to a place on the swath. Any run will do to find it. */
  pixelNear(lat: number, lon: number): { row: number; col: number } {
    return pixelNear(this.recent.at(0)?.run ?? this.run({}), lat, lon);
  }

  probe(choices: RecipeChoices, row: number, col: number): Probe {
    return probePixel(this.run(choices), this.overpasses, row, col);
  }

  provenance(choices: RecipeChoices): Provenance {
    return {
      version: VERSION,
      recipe: this.run(choices).resolved.recipe,
      inputs: this.checksums(),
    };
  }

  /** Also for files that have no swath, and so no recipe. */
  source(choices: RecipeChoices): Source {
    if (this.granule)
      return { provenance: this.provenance(choices), caveats: this.run(choices).caveats() };
    return { provenance: { version: VERSION, inputs: this.checksums() }, caveats: this.caveats() };
  }

  /** The swath first, each with its checksum and what the user said about it. */
  usedFiles(): (OpenFile & { sha256: string; options: ReadOptions })[] {
    return subjectFirst(this.inputs.files)
      .filter(({ role }) => role !== NOT_USED)
      .map((file) => {
        // A member of a zip archive is recorded as the archive, with the option that picks it.
        const { file: path, member } = placeOf(file.path);
        const options = statedOptions({
          ...optionsAt(file.path, this.settings.optionsFor),
          member,
        });
        return { ...file, path, name: basename(path), sha256: this.sha256Of(file.path), options };
      });
  }

  /** A checksum must be of the bytes that were read, so a file that has changed since has none. */
  private sha256Of(opened: string): string {
    const { file: path } = placeOf(opened);
    const { stamp } =
      this.inputs.opened[this.inputs.files.findIndex((one) => one.path === opened)].opening;
    const requireUnchanged = (): void => {
      if (stampAt(path) !== stamp) throw new FileError(path, CHANGED_SINCE_READ);
    };
    requireUnchanged();
    const sha256 = this.checksumsAhead.get(path)?.() ?? fileSha256(path);
    requireUnchanged();
    this.checksumsAhead.set(path, () => sha256);
    return sha256;
  }

  private checksums(): Provenance['inputs'] {
    return this.usedFiles().map(({ name, sha256, options: { member } }) => ({
      name,
      sha256,
      ...(member && { member }),
    }));
  }

  summary(): Omit<SessionSummary, 'id'> {
    return {
      files: this.inputs.files.map((file, at) => {
        const product = this.inputs.products[at];
        const reading = product.kind === 'points' ? product.reading?.() : undefined;
        const options = statedOptions(this.settings.optionsFor?.(file.path));
        return reading || Object.keys(options).length > 0 ? { ...file, reading, options } : file;
      }),
      swath: this.granule ? summariseSwath(this.granule) : null,
      ...this.caveats(),
    };
  }
}

function summariseSwath(granule: Granule): SwathSummary {
  const { product, platform, rows, cols, scans } = granule.swath;
  const [start, end] = spanOf(granule.swath).map(isoTime);
  const hasSst = granule.swath.fields.has('sst');
  const screens = SCREENS.map(({ id, name }) => ({ id, name }));
  const { screen, retrieval } = resolveRecipe(
    granule,
    hasSst ? { judge: 'swathscope' } : {},
  ).recipe;
  return {
    product,
    platform,
    rows,
    cols,
    scans,
    start,
    end,
    screens,
    retrievals: retrievalChoices(granule),
    has_sst: hasSst,
    usual: { screen, retrieval },
  };
}
