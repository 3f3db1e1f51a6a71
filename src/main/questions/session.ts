import { subjectFirst } from '../../shared/api/open-files';
import type {
  Caveats,
  Probe,
  Provenance,
  SessionSummary,
  Source,
  SwathSummary,
} from '../../shared/api/session';
import { FileError, InputError } from '../../shared/model/errors';
import { validRange } from '../../shared/model/fields';
import { isoTime } from '../../shared/model/format';
import { lazy } from '../../shared/model/lazy';
import type { Swath } from '../../shared/model/products';
import { statedOptions } from '../../shared/model/read-options';
import type { RecipeChoices } from '../../shared/model/recipe';
import { fileSha256, startSha256 } from '../containers/checksum';
import { type Companions, Granule } from '../fields/granule';
import { retrievalChoices } from '../fields/resolve-recipe';
import { Run } from '../fields/run';
import { gridAsSwath } from '../inputs/grid-view';
import {
  type Inputs,
  NOT_USED,
  type OpenInputs,
  type OpenSettings,
  openInputs,
} from '../inputs/open-inputs';
import { SCREENS } from '../screening/screens';
import { isCampaignFile } from './campaign';
import { mergeCaveats } from './caveats';
import { seriesWarnings, sourceAssumptions, sourceWarnings, timeWarnings } from './companions';
import { Overpass } from './overpass';
import { probePixel } from './probe';
import { VERSION } from './version';

interface SessionSettings extends OpenSettings {
  /** They will be asked for, so they are started at once. */
  withChecksums?: boolean;
  /** With no swath among the files, a grid stands in for one. */
  showGrid?: boolean;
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
  const none = { synthetic: false, assumptions: [], warnings: [] };
  return {
    sources,
    profiles,
    lidars,
    geostationary,
    points: series.filter(({ kind }) => kind === 'points'),
    runs: others.map(
      (other, at) => new Run(new Granule(other, { sources: otherSources[at] }), {}, none),
    ),
    clouds: clouds.map((swath) => new Granule(swath)),
  };
}

/** One set of open files. Every result is a function of these files and a recipe. */
export class Session {
  readonly granule?: Granule;
  readonly overpasses: Overpass[];
  private readonly checksumsAhead = new Map<string, () => string>();
  private latest?: { key: string; run: Run };

  /** Those of the files, whatever the recipe. */
  readonly caveats = lazy((): Caveats => {
    const { inputs, granule } = this;
    const sources = [...inputs.sources];
    const others = mergeCaveats(granule?.others.map((other) => other.caveats()) ?? []);
    const warnings = [
      ...inputs.warnings,
      ...(granule && !inputs.swath ? granule.swath.warnings : []),
      ...(granule
        ? sources.flatMap(([name, source]) => sourceWarnings(granule, name, source))
        : []),
      ...(granule && inputs.swath
        ? inputs.series
            .filter((series) => !inputs.swath?.spectrum || !isCampaignFile(series))
            .flatMap((series) => seriesWarnings(granule, series))
        : []),
      ...(granule && inputs.profiles?.steps
        ? timeWarnings(granule.swath, inputs.profiles.steps)
        : []),
      ...this.overpasses.flatMap((overpass) => overpass.warnings()),
      ...others.warnings,
    ];
    return {
      synthetic: inputs.files.some(({ synthetic, role }) => synthetic && role !== NOT_USED),
      warnings: [...new Set(warnings)],
      assumptions: [
        ...inputs.assumptions,
        ...sources.flatMap(([name, source]) => sourceAssumptions(name, source)),
        ...others.assumptions,
      ],
    };
  });

  /** The swath first, each with its checksum and what the user said about it. */
  readonly usedFiles = lazy(() =>
    subjectFirst(this.inputs.files)
      .filter(({ role }) => role !== NOT_USED)
      .map((file) => ({
        ...file,
        sha256: this.checksumsAhead.get(file.path)?.() ?? fileSha256(file.path),
        options: statedOptions(this.settings.optionsFor?.(file.path)),
      })),
  );

  private constructor(
    readonly inputs: OpenInputs,
    private readonly settings: SessionSettings,
  ) {
    for (const { path, role } of settings.withChecksums ? inputs.files : [])
      if (role !== NOT_USED) this.checksumsAhead.set(path, startSha256(path));
    const grid = inputs.products.find((product) => product.kind === 'grid');
    const swath = inputs.swath ?? (settings.showGrid && grid ? gridAsSwath(grid) : undefined);
    this.granule =
      swath && !missingGeolocation(swath)
        ? new Granule(swath, inputs.swath && companionsOf(inputs))
        : undefined;
    this.overpasses = inputs.lidars.map(
      (track) => new Overpass(track, inputs.swath && this.granule),
    );
  }

  static async open(paths: string[], settings: SessionSettings = {}): Promise<Session> {
    return new Session(await openInputs(paths, settings), settings);
  }

  requireGranule(): Granule {
    if (this.granule) return this.granule;
    const { swath, products } = this.inputs;
    if (swath) throw new FileError(swath.path, missingGeolocation(swath) as string);
    const [{ path, product }] = products;
    throw new FileError(path, `this is ${product}, not a swath. Give an L1b or L2 file as well`);
  }

  overpass(track: number): Overpass {
    if (track in this.overpasses) return this.overpasses[track];
    throw new InputError(`there is no lidar track ${track}`);
  }

  run(choices: RecipeChoices): Run {
    const key = JSON.stringify(choices);
    if (this.latest?.key !== key) {
      this.latest = { key, run: new Run(this.requireGranule(), choices, this.caveats()) };
    }
    return this.latest.run;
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

  private checksums(): Provenance['inputs'] {
    return this.usedFiles().map(({ name, sha256 }) => ({ name, sha256 }));
  }

  summary(): Omit<SessionSummary, 'id'> {
    return {
      files: this.inputs.files,
      swath: this.granule ? summariseSwath(this.granule) : null,
      ...this.caveats(),
    };
  }
}

function summariseSwath(granule: Granule): SwathSummary {
  const { product, platform, rows, cols, scans, rowTimes } = granule.swath;
  const [start, end] = validRange(rowTimes).map(isoTime);
  const screens = SCREENS.map(({ id, name }) => ({ id, name }));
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
  };
}
