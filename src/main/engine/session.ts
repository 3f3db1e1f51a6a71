import type { Probe, Provenance, SessionSummary, SwathSummary } from '../../shared/api';
import { FileError } from '../../shared/errors';
import { validRange } from '../../shared/fields';
import { isoTime } from '../../shared/format';
import { lazy } from '../../shared/lazy';
import { subjectFirst } from '../../shared/open-files';
import type { RecipeChoices } from '../../shared/recipe';
import { SCREENS } from '../screening/screens';
import { fileSha256 } from './checksum';
import { Granule } from './granule';
import { type Inputs, openInputs, type Progress } from './inputs';
import { Overpass } from './lidar';
import { probePixel } from './probe';
import { retrievalChoices } from './resolve-recipe';
import { Run } from './run';
import { VERSION } from './version';

/** One set of open files. Every result is a function of these files and a recipe. */
export class Session {
  readonly granule?: Granule;
  readonly overpasses: Overpass[];
  readonly synthetic: boolean;
  private latest?: { key: string; run: Run };

  readonly warnings = lazy((): string[] => [
    ...this.inputs.warnings,
    ...this.overpasses.flatMap((overpass) => overpass.warnings()),
  ]);

  private readonly checksums = lazy((): Provenance['inputs'] =>
    subjectFirst(this.inputs.files)
      .filter(({ role }) => role !== 'not used')
      .map(({ name, path }) => ({ name, sha256: fileSha256(path) })),
  );

  private constructor(readonly inputs: Inputs) {
    this.granule = inputs.swath && new Granule(inputs.swath, inputs.reference);
    this.overpasses = inputs.lidars.map((track) => new Overpass(track, this.granule));
    this.synthetic = inputs.files.some(({ synthetic, role }) => synthetic && role !== 'not used');
  }

  static async open(paths: string[], progress?: Progress): Promise<Session> {
    return new Session(await openInputs(paths, progress));
  }

  requireGranule(): Granule {
    if (this.granule) return this.granule;
    const [{ path, product }] = this.inputs.products;
    throw new FileError(path, `this is ${product}, not a swath. Give an L1b or L2 file as well`);
  }

  run(choices: RecipeChoices): Run {
    const key = JSON.stringify(choices);
    if (this.latest?.key !== key) {
      const caveats = { synthetic: this.synthetic, warnings: this.warnings() };
      this.latest = { key, run: new Run(this.requireGranule(), choices, caveats) };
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

  summary(): Omit<SessionSummary, 'id'> {
    return {
      files: this.inputs.files,
      swath: this.granule ? summariseSwath(this.granule) : null,
      synthetic: this.synthetic,
      warnings: this.warnings(),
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
