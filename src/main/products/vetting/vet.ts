/**
 * Holds a file's attributes to its values before any product's reader sees them, so that each reader can
 * take units, ranges and codes at their word.
 */
import { lazy } from '../../../shared/model/lazy';
import type { Product } from '../../../shared/model/products';
import { type Container, type Dataset, valueCount } from '../../containers/container';
import { leafName, textAttribute } from '../../containers/lookup';
import { layoutOf } from '../generic/coordinates';
import { findSst, isModisProduct } from '../generic/variables';
import { isObservedGrid } from '../grids/ghrsst';
import { PLAUSIBLE_K } from '../plausible';
import { repairLongitudeRange, repairPositionUnits } from './positions';
import { describeRemoval, repairCodes, repairPhysicalRange, repairScaling } from './ranges';
import { type Findings, hasLimits, type Repair, scalingOf } from './repair';
import { vetAnalysis, vetTemperature } from './temperatures';

const REPAIRS: Repair[] = [
  repairCodes,
  repairPhysicalRange,
  repairLongitudeRange,
  repairPositionUnits,
];

/** Of larger variables, only the SST's range is checked, because each look costs whole chunks. */
const MOST_VALUES_CHECKED = 2 ** 21;

function isBrightness(dataset: Dataset): boolean {
  const names = [leafName(dataset), textAttribute(dataset.attributes, 'standard_name') ?? ''];
  const isOfImage =
    dataset.shape.length > 1 && !/flag|qual|err|uncert|std|diff|noise|count/i.test(dataset.name);
  return (
    isOfImage &&
    (/^(brightness_temperature|btemp_)/i.test(names[0]) ||
      /^(toa_)?brightness_temperature$/.test(names[1]))
  );
}

/** In HDF4, and in what was converted from MODIS's, scale and offset are applied by each product's own rule. */
function followsCf(container: Container, dataset: Dataset, isModis: boolean): boolean {
  if (dataset.type === 'other' || dataset.type === 'char') return false;
  if (
    Object.keys(dataset.attributes).some(
      (name) => /^(slope|intercept|add_off|scale.factor)$/i.test(name) && name !== 'scale_factor',
    )
  )
    return false;
  if (container.format !== 'HDF4' && !isModis) return true;
  const { scale, offset } = scalingOf(dataset);
  return dataset.type.startsWith('float') && scale === 1 && offset === 0;
}

export function vetted(container: Container, findings: Findings): Container {
  const isModis = isModisProduct(container);
  const sst = findSst(container.datasets);
  const isAnalysis = sst && layoutOf(container) === 'grid' && !isObservedGrid(container);

  function vet(stored: Dataset): Dataset {
    const isLoose = stored === sst && container.format !== 'HDF4' && !isModis;
    const scaled = isLoose ? repairScaling(stored, findings) : stored;
    if (!followsCf(container, scaled, isModis)) return stored;
    const dataset = REPAIRS.reduce((repaired, repair) => repair(repaired, findings), scaled);
    if (stored === sst && isAnalysis) return vetAnalysis(dataset, findings);
    if (stored === sst || stored.name === 'sea_surface_temperature_4um')
      return vetTemperature(dataset, PLAUSIBLE_K.satellite, findings);
    return isBrightness(dataset)
      ? vetTemperature(dataset, PLAUSIBLE_K.brightness, findings)
      : dataset;
  }

  const repaired = new Map(container.datasets.map((dataset) => [dataset, vet(dataset)]));
  return {
    ...container,
    datasets: [...repaired.values()],
    groups: container.groups?.map((group) => ({
      ...group,
      datasets: group.datasets.map((dataset) => repaired.get(dataset) ?? dataset),
    })),
  };
}

/** For `Product.checks`: the fields that lose most of their values to a valid range. */
export function rangeChecks(container: Container, product: Product): () => string[] {
  return lazy(() => {
    if (
      product.kind === 'lidar' ||
      (container.format === 'HDF4' && !product.product.startsWith('Generic'))
    )
      return [];
    return [...product.fields.values()].flatMap(({ name, nativeName, flags, sameAs }) => {
      const dataset = container.datasets.find((one) => one.name === nativeName);
      if (!dataset || !hasLimits(dataset) || flags || sameAs || name === 'land') return [];
      return name === 'sst' || valueCount(dataset.shape) <= MOST_VALUES_CHECKED
        ? describeRemoval(dataset)
        : [];
    });
  });
}
