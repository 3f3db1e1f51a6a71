/** An interferometer's radiances, as whole spectra and as means over microwindows. */
import { mean } from 'd3-array';
import { FileError } from '../../../shared/model/errors';
import { computedField } from '../../../shared/model/fields';
import { lazy } from '../../../shared/model/lazy';
import type { Field, Spectrum } from '../../../shared/model/products';
import { READ_OPTIONS } from '../../../shared/model/read-options';
import type { Dataset } from '../../containers/container';
import { readNumbers, textAttribute } from '../../containers/lookup';
import { MICROWINDOWS } from '../../physics/infrared/bands';
import { temperatureOf } from '../../physics/infrared/model';
import { cfPacking, unpack } from '../packing';
import { parseNumber } from '../series/numbers';

export const USUAL_UNITS = 'mW m⁻² sr⁻¹ (cm⁻¹)⁻¹';

/** To the usual units; undefined for any that are not a radiance per wavenumber. */
function radianceFactor(units: string): number | undefined {
  const text = units
    .toLowerCase()
    .replace(/steradian|sterad|ster|str/, 'sr')
    .replace(/[\s^*().]/g, '');
  if (text === '' || text === 'ru') return 1;
  const [, milli, rest = ''] = /^(m?)w(?:atts?)?(.*)$/.exec(text) ?? [];
  const [area, centi] = /(c?)m-?2/.exec(rest) ?? [];
  const spectral =
    area &&
    rest
      .replace(area, '')
      .replace(/sr(-1)?/, '')
      .replace(/[/\-1]/g, '');
  if (spectral !== 'cm' && spectral !== 'm') return undefined;
  return (milli ? 1 : 1e3) * (centi ? 1e4 : 1) * (spectral === 'm' ? 100 : 1);
}

function parseWindows(path: string, text?: string): number[][] {
  if (!text?.trim()) return Object.values(MICROWINDOWS);
  const windows = text
    .split(',')
    .map((part) => part.split(/[-–:]/).map((end) => parseNumber(end.trim()) ?? Number.NaN));
  if (windows.every((ends) => ends.length === 2 && ends[0] > 0 && ends[1] > ends[0]))
    return windows;
  throw new FileError(
    path,
    `${READ_OPTIONS.microwindows.flag} ${text} is not a list like 899.5-901.8,956.5-958.5, in cm⁻¹`,
  );
}

function temperatureK(wavenumberPerCm: number, radiance: number): number {
  return radiance > 0
    ? temperatureOf({ wavenumberPerCm, interceptK: 0, slope: 1 }, radiance)
    : Number.NaN;
}

export class Radiances {
  /** Of the records: one dimension, or scans and views. */
  readonly shape: number[];
  private readonly records: number;
  private readonly axis: number;
  private readonly factor: number;
  private readonly wavenumbers: Float32Array;

  constructor(
    private readonly path: string,
    wavenumber: Dataset,
    private readonly radiance: Dataset,
  ) {
    const named = radiance.dimensions?.indexOf(wavenumber.dimensions?.[0] ?? '') ?? -1;
    this.axis = named >= 0 ? named : radiance.shape.lastIndexOf(wavenumber.shape[0]);
    this.shape = radiance.shape.toSpliced(this.axis, 1);
    if (![0, this.shape.length].includes(this.axis) || ![1, 2].includes(this.shape.length))
      throw new FileError(
        path,
        `"${radiance.name}" is not a list or table of spectra along "${wavenumber.name}"`,
      );
    this.records = this.shape.reduce((product, size) => product * size);
    const units = textAttribute(radiance.attributes, 'units') ?? '';
    const factor = radianceFactor(units);
    if (!factor)
      throw new FileError(
        path,
        `"${radiance.name}" is in ${units}, not in a unit like ${USUAL_UNITS}`,
      );
    this.factor = factor;
    const perMetre = /^(m\^?-1|1\/m)$/.test(textAttribute(wavenumber.attributes, 'units') ?? '');
    this.wavenumbers = unpack(
      readNumbers(wavenumber),
      cfPacking(wavenumber, (value) => (perMetre ? value / 100 : value)),
    );
  }

  private read(start: number[], count: number[], firstPoint: number, points: number): Float32Array {
    const slab = {
      start: start.toSpliced(this.axis, 0, firstPoint),
      count: count.toSpliced(this.axis, 0, points),
    };
    return unpack(
      readNumbers(this.radiance, slab),
      cfPacking(this.radiance, (value) => value * this.factor),
    );
  }

  spectrum(record: number): Spectrum {
    const [, views] = this.shape;
    const start = views ? [Math.floor(record / views), record % views] : [record];
    const radiances = this.read(
      start,
      start.map(() => 1),
      0,
      this.wavenumbers.length,
    );
    return {
      wavenumbersPerCm: this.wavenumbers,
      temperaturesK: radiances.map((value, at) => temperatureK(this.wavenumbers[at], value)),
    };
  }

  /** The temperature of the mean radiance, by record. Undefined if the spectra do not span the window. */
  private microwindow([from, to]: number[]): Field | undefined {
    const isInside = (value: number): boolean =>
      value >= Math.fround(from) && value <= Math.fround(to);
    const first = this.wavenumbers.findIndex(isInside);
    if (first < 0) return undefined;
    const points = this.wavenumbers.findLastIndex(isInside) - first + 1;
    const centre = mean(this.wavenumbers.subarray(first, first + points)) as number;
    const means = lazy(() => {
      const values = this.read(
        this.shape.map(() => 0),
        this.shape,
        first,
        points,
      );
      const [recordStep, pointStep] = this.axis === 0 ? [1, this.records] : [points, 1];
      return new Float64Array(this.records).map((_, record) => {
        let total = 0;
        for (let point = 0; point < points; point++)
          total += values[record * recordStep + point * pointStep];
        return total / points;
      });
    });
    const nativeName = `${from}–${to} cm⁻¹`;
    return computedField(
      {
        name: `bt_${Math.floor((from + to) / 2)}`,
        label: `${Number(((from + to) / 2).toFixed(2))} cm⁻¹ temperature`,
        units: 'K',
        nativeName,
        wavelengthUm: 2e4 / (from + to),
        microwindow: [from, to],
      },
      () => Float32Array.from(means(), (radiance) => temperatureK(centre, radiance)),
      (record) => (Number.isNaN(means()[record]) ? 'fill' : 'radiance not above zero'),
    );
  }

  microwindows(stated?: string): { fields: Field[]; warnings: string[] } {
    const windows = parseWindows(this.path, stated);
    const found = windows.map((window) => this.microwindow(window));
    const fields = found.filter((field) => field !== undefined);
    if (new Set(fields.map(({ name }) => name)).size < fields.length)
      throw new FileError(
        this.path,
        `two of the microwindows ${stated} are centred on the same whole wavenumber`,
      );
    const outside = windows.filter((_, at) => !found[at]);
    return {
      fields,
      warnings: outside.map((window) => `The spectra have no point in ${window.join('–')} cm⁻¹.`),
    };
  }
}
