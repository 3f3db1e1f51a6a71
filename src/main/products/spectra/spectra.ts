/** An interferometer's spectra in CF-style netCDF, as a swath of microwindow temperatures. */

import { FileError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import { fieldMap, resampledField } from '../../../shared/model/fields';
import type { Field, Swath } from '../../../shared/model/products';
import type { ReadOptions } from '../../../shared/model/read-options';
import { type Container, type Dataset, valueCount } from '../../containers/container';
import { findDataset, readNumbers, textAttribute } from '../../containers/lookup';
import { readCfTimes } from '../cf-time';
import { interpreter } from '../generic/variables';
import { asImage, withoutPixels } from '../image-field';
import { cfPacking, type Packing } from '../packing';
import { instrumentOf, type ProductReader, platformOf, productBase } from '../reader';
import { firstInEachRow } from '../row-times';
import { latitudePacking, longitudePacking, storedField } from '../stored-field';
import { Radiances, USUAL_UNITS } from './radiances';
import { groupIntoScans, inOrder } from './scans';
import { findSpectraVariables, NAMING_HINT, type SpectraVariables } from './variables';

/** To kilometres from any usual unit of height; metres if none is given. */
export function heightFactor(units: string): number {
  if (/^(km|kilomet)/i.test(units)) return 1;
  return /^(ft|feet)/i.test(units) ? 0.0003048 : 0.001;
}

function anglePacking(dataset: Dataset): Packing {
  const inRadians = /^rad/i.test(textAttribute(dataset.attributes, 'units') ?? '');
  return cfPacking(dataset, (value) => (inRadians ? (180 * value) / Math.PI : value));
}

/** The role's variable, and the field and packing that it is read with. */
const GEOMETRY = [
  ['lat', 'lat', latitudePacking],
  ['lon', 'lon', longitudePacking],
  ['scan_angle', 'mirror_angle', anglePacking],
  ['roll', 'roll', anglePacking],
  ['pitch', 'pitch', anglePacking],
  ['heading', 'heading', anglePacking],
  [
    'altitude',
    'altitude',
    (dataset: Dataset): Packing =>
      cfPacking(
        dataset,
        (value) => value * heightFactor(textAttribute(dataset.attributes, 'units') ?? ''),
      ),
  ],
] as const;

/** From a record to its place in a variable that is given by record, by scan, by view or only once. */
function placeIn(
  dataset: Dataset,
  { dimensions }: Dataset,
  shape: number[],
): ((record: number) => number) | undefined {
  const [scans, views = 1] = shape;
  const count = valueCount(dataset.shape);
  if (count === 1) return () => 0;
  if (count === scans * views) return (record) => record;
  const isByView =
    scans === views
      ? dimensions?.filter((name) => name !== dataset.dimensions?.[0])[0] === dimensions?.[0]
      : count === views;
  if (isByView && count === views) return (record) => record % views;
  return count === scans ? (record) => Math.floor(record / views) : undefined;
}

function read(container: Container, options: ReadOptions): Swath {
  const { path } = container;
  const variables = findSpectraVariables(container, options) as SpectraVariables &
    Record<'wavenumber' | 'radiance', Dataset>;
  const { wavenumber, radiance, time } = variables;
  const radiances = new Radiances(path, wavenumber, radiance);
  const records = valueCount(radiances.shape);
  const requirePlace = (dataset: Dataset): ((record: number) => number) => {
    const place = placeIn(dataset, radiance, radiances.shape);
    if (!place)
      throw new FileError(
        path,
        `"${dataset.name}" does not have a value for each spectrum. ${NAMING_HINT}`,
      );
    return place;
  };
  const geometry = GEOMETRY.flatMap(([role, name, packing]) => {
    const dataset = variables[role];
    if (!dataset) return [];
    const field = storedField(
      { ...neutralField(name), nativeName: dataset.name },
      () => readNumbers(dataset),
      packing(dataset),
    );
    return resampledField(field, records, requirePlace(dataset));
  });
  const interpret = interpreter(container, null);
  const extras = container.datasets
    .filter(
      (one) =>
        `${one.shape}` === `${radiances.shape}` &&
        !['other', 'char'].includes(one.type) &&
        !Object.values(variables).includes(one),
    )
    .map((dataset) => {
      const { info, packing } = interpret(dataset);
      return storedField(info, () => readNumbers(dataset), packing);
    });

  const { fields: windows, warnings } = radiances.microwindows(options.microwindows);
  const hatch = findDataset(container, 'hatchOpen');
  const states = hatch && readNumbers(hatch);
  const isShut = (record: number): boolean => states !== undefined && states[record] !== 1;
  const bands = windows.map((field) =>
    withoutPixels(
      asImage(field, { rows: records, cols: 1 }),
      'hatch not open',
      ({ row }) => isShut && ((at) => isShut(row + at)),
    ),
  );

  const angles = geometry.find(({ name }) => name === 'mirror_angle')?.values();
  const [scans, views] = radiances.shape;
  const layout = views || !angles ? inOrder(scans, views ?? 1) : groupIntoScans(angles);
  const { rows, cols } = layout;
  const onPixels = (field: Field): Field =>
    resampledField(field, rows * cols, (index) => layout.records[index]);
  const [times, timePlace] = time ? [readCfTimes(container, time), requirePlace(time)] : [];
  const pixelTimes = Float64Array.from(layout.records, (record) =>
    record < 0 ? Number.NaN : (times?.[timePlace?.(record) ?? 0] ?? Number.NaN),
  );
  return {
    ...productBase(container, 'Interferometer spectra'),
    kind: 'swath',
    role: 'measurements',
    geolocationName: 'navigation',
    instrument: instrumentOf(container),
    platform: platformOf(container),
    rows,
    cols,
    rowTimes: firstInEachRow(pixelTimes, cols),
    pixelTime: (index) => pixelTimes[index],
    fields: fieldMap([...bands, ...extras, ...geometry].map(onPixels)),
    spectrum: (index) =>
      layout.records[index] < 0 || isShut(layout.records[index])
        ? undefined
        : radiances.spectrum(layout.records[index]),
    assumptions: [
      ...(radiance.attributes.units
        ? []
        : [`"${radiance.name}" has no units, and is taken to be in ${USUAL_UNITS}.`]),
      ...(angles
        ? []
        : ['The spectra have no scan angle, so they are not taken as views of the sea.']),
    ],
    warnings: [...warnings, ...(time ? [] : [`The file gives no time. ${NAMING_HINT}.`])],
  };
}

export const spectra: ProductReader = {
  recognises: (container, options) => findSpectraVariables(container, options) !== undefined,
  read,
};
