/** NOAA's monthly files of quality-controlled in situ SST. */
import { neutralField } from '../../../shared/model/field-names';
import type { Field, FlagMeaning } from '../../../shared/model/products';
import type { Dataset, NumberArray } from '../../containers/container';
import { hasDatasets } from '../../containers/lookup';
import { timeDecoderOf } from '../cf-time';
import { layoutOf } from '../generic/coordinates';
import { cfPacking, flagPacking } from '../packing';
import type { ProductReader } from '../reader';
import { storedField } from '../stored-field';
import { readCfSeries } from './cf-series';

const PLATFORMS: FlagMeaning[] = [
  'ship',
  'drifter',
  'tropical mooring',
  'coastal mooring',
  'Argo float',
  'high-resolution drifter',
  'IMOS ship',
  'Coral Reef Watch buoy',
].map((meaning, at) => ({ meaning, mask: -1, value: at + 1 }));

/** `quality_level` sums these up, and the matchups' first filter applies it. */
const SUMMED_UP = /^(quality_level|iquam_flags|sst_flags)$/;

function repair(dataset: Dataset): Dataset {
  const { name, attributes } = dataset;
  // Its units are only "seconds"; the epoch is in a comment.
  if (name === 'time' && !timeDecoderOf(dataset)) {
    return { ...dataset, attributes: { ...attributes, units: 'seconds since 1981-01-01' } };
  }
  return name === 'sst' ? { ...dataset, attributes: { units: 'K', ...attributes } } : dataset;
}

function special(dataset: Dataset, read: () => NumberArray): Field | undefined {
  const { name } = dataset;
  if (name === 'quality_level')
    return storedField(neutralField('producer_quality'), read, cfPacking(dataset));
  if (name !== 'platform_type') return undefined;
  return storedField(
    { name, label: 'Platform type', units: '', flags: PLATFORMS },
    read,
    flagPacking(dataset),
  );
}

export const iquam: ProductReader = {
  recognises: (container) =>
    hasDatasets(container, 'sst', 'platform_type', 'time') && layoutOf(container) === 'points',
  read: (container, options) =>
    readCfSeries(
      container,
      { product: 'NOAA iQuam', kind: 'points', repair, special, surfaceFlags: SUMMED_UP },
      options,
    ),
};
