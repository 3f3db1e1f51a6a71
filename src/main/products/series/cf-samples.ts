/** A netCDF file's water temperatures, depths and flags, gathered for the choice of the surface. */
import { FileError } from '../../../shared/model/errors';
import { formatNumber } from '../../../shared/model/format';
import type { ReadOptions } from '../../../shared/model/read-options';
import type { ColumnReading } from '../../../shared/model/reading';
import { type Container, type Dataset, valueCount } from '../../containers/container';
import { textAttribute } from '../../containers/lookup';
import { readDoubles } from '../cf-time';
import { judgeFlags } from '../in-situ/flags';
import { storedFlags } from '../in-situ/stored-flags';
import { type Flagged, preferAdjusted, type Samples, worstOf } from '../in-situ/surface';
import {
  adjustedOf,
  depthVariables,
  fileDepthM,
  flagVariables,
  isHeightAboveFloor,
  metresPerUnit,
  sensorDepthM,
} from '../in-situ/variables';
import { isSureFill, PLAUSIBLE_K } from '../plausible';
import { SCALE_NAMES, TO_KELVIN, temperatureScale } from '../units';
import type { Findings } from '../vetting/repair';
import { vetTemperature } from '../vetting/temperatures';
import { type Index, recordIndex } from './record-index';

export class CfSamples {
  readonly readings: ColumnReading[] = [];
  readonly findings: Findings;
  readonly depth?: Dataset;

  /** `sst` has a value for each sample. A flag in `heeded` is applied by the product's own reader. */
  constructor(
    private readonly container: Container,
    private readonly sst: Dataset,
    private readonly options: ReadOptions,
    private readonly heeded = /^$/,
  ) {
    this.findings = { path: container.path, warnings: [], assumptions: [] };
    const depths = depthVariables(container.datasets).filter((one) => this.indexOf(one));
    const named = container.datasets.find(({ name }) => name === options.depthColumn);
    // A nominal depth of 0 may stand beside a true one, so one that has the temperature's shape comes first.
    const found =
      named ?? depths.find(({ shape }) => `${shape}` === `${sst.shape}`) ?? depths.at(0);
    const isNominal =
      !named && found && valueCount(found.shape) === 1 && sensorDepthM(sst) !== undefined;
    this.depth = options.depthColumn === 'none' || isNominal ? undefined : found;
    if (options.depthColumn !== 'none') this.refuseHeightAboveFloor();
  }

  private refuseHeightAboveFloor(): void {
    const { container, depth, sst } = this;
    if (!depth && (sensorDepthM(sst) ?? fileDepthM(container)) !== undefined) return;
    const height = (depth ? [depth] : container.datasets).find(isHeightAboveFloor);
    if (height)
      throw new FileError(
        container.path,
        `"${height.name}" places its sensor above the sea floor, and no variable says how far under the surface that is. For one sensor near the surface, give --depth-column "none"`,
      );
  }

  private indexOf(dataset: Dataset): Index | undefined {
    return recordIndex(this.container, dataset, this.sst);
  }

  flags(variables: Dataset[], role: string): Flagged['verdictAt'] {
    const { container, options, findings } = this;
    const verdicts = variables
      .filter(({ name }) => !this.heeded.test(name))
      .flatMap((dataset) => {
        const index = this.indexOf(dataset);
        if (!index) {
          findings.warnings.push(
            `The flag "${dataset.name}" is not applied: it does not have one value for each of "${this.sst.name}".`,
          );
          return [];
        }
        const { verdictAt, readAs, warnings } = judgeFlags(
          storedFlags(container, dataset),
          role === 'SST',
          options.goodFlags,
        );
        findings.warnings.push(...warnings);
        this.readings.push({ heading: dataset.name, role: `QC of the ${role}`, read_as: readAs });
        return (sample: number) => verdictAt(index(sample));
      });
    return worstOf(verdicts);
  }

  private versions(
    raw: Dataset,
    role: string,
    read: (dataset: Dataset) => [Float64Array, string],
  ): Flagged {
    const adjusted = adjustedOf(this.container, raw);
    const [first, second] = (adjusted ? [raw, adjusted] : [raw]).flatMap((dataset) => {
      const index = this.indexOf(dataset);
      if (!index) return [];
      const [values, readAs] = read(dataset);
      const preference = dataset === adjusted ? '; taken first, where it has a value' : '';
      this.readings.push({ heading: dataset.name, role, read_as: readAs + preference });
      const flags = flagVariables(this.container, dataset, dataset === this.sst ? ['sst'] : []);
      const isGiven = role === 'SST' && this.options.flagColumn !== undefined;
      const given = this.container.datasets.filter(({ name }) => name === this.options.flagColumn);
      const chosen =
        isGiven && (given.length > 0 || this.options.flagColumn === 'none') ? given : flags;
      return {
        valueAt: (sample: number) => values[index(sample)] ?? Number.NaN,
        verdictAt: this.flags(chosen, role),
      };
    });
    return preferAdjusted(first, second);
  }

  private temperatures(): Flagged {
    return this.versions(this.sst, 'SST', (stored) => {
      const dataset = vetTemperature(stored, PLAUSIBLE_K.satellite, this.findings);
      const units = textAttribute(dataset.attributes, 'units') ?? '';
      const scale = temperatureScale(units);
      if (scale) return [readDoubles(dataset).map(TO_KELVIN[scale]), SCALE_NAMES[scale]];
      return [readDoubles(dataset).fill(Number.NaN), `not used: it is in "${units}"`];
    });
  }

  private depths(): Flagged | undefined {
    const stated =
      this.options.depthColumn === 'none'
        ? undefined
        : (sensorDepthM(this.sst) ?? (this.depth ? undefined : fileDepthM(this.container)));
    if (!this.depth) {
      if (stated === undefined) return undefined;
      this.readings.push({
        heading: this.sst.name,
        role: 'depth',
        read_as: `${formatNumber(stated)} m, by its name or the file's attributes`,
      });
      return { valueAt: () => stated, verdictAt: worstOf([]) };
    }
    const { valueAt, verdictAt } = this.versions(this.depth, 'depth', (dataset) => {
      const [factor, units] = [
        metresPerUnit(dataset),
        textAttribute(dataset.attributes, 'units') ?? 'metres',
      ];
      if (factor === undefined)
        throw new FileError(
          this.container.path,
          `its depth "${dataset.name}" is in "${units}", which is no known unit of depth. To read it without, give --depth-column "none"`,
        );
      return [
        readDoubles(dataset).map((value) =>
          isSureFill(value) ? Number.NaN : Math.abs(value) * factor,
        ),
        units,
      ];
    });
    return {
      valueAt: (sample) =>
        Number.isNaN(valueAt(sample)) ? (stated ?? Number.NaN) : valueAt(sample),
      verdictAt,
    };
  }

  /** `place` are the variables of time and position. */
  read(
    place: Dataset[],
  ): Pick<Samples, 'path' | 'nativeName' | 'sstK' | 'depthM' | 'placeVerdictAt'> {
    const flags = new Set(place.flatMap((one) => flagVariables(this.container, one, ['position'])));
    return {
      path: this.container.path,
      nativeName: this.sst.name,
      sstK: this.temperatures(),
      depthM: this.depths(),
      placeVerdictAt: this.flags([...flags], 'time or position'),
    };
  }
}
