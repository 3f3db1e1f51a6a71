/** AMSR-E Level 2A. Its three swaths reuse names, so fields are taken from the low-resolution one. */
import { fieldMap } from '../../../shared/model/fields';
import type { Field, Swath } from '../../../shared/model/products';
import type { Container, Dataset } from '../../containers/container';
import {
  findDataset,
  hasDatasets,
  numberAttribute,
  requireDataset,
  withinGroup,
} from '../../containers/lookup';
import { planesOf } from '../../containers/planes';
import { tai93ToUtcMs } from '../../physics/time';
import { asRowTimes, readDoubles } from '../cf-time';
import { FILL, flagPacking, type Packing } from '../packing';
import { type ProductReader, productBase } from '../reader';
import { nativeInfo, SwathArrays } from '../stored-field';
import { microwaveChannel, POLARISATIONS } from './channels';

const FREQUENCIES = ['6.9', '10.7', '18.7', '23.8', '36.5', '89.0'];
const REFLECTION = {
  reflection_lat: 'Geostationary_Reflection_Latitude',
  reflection_lon: 'Geostationary_Reflection_Longitude',
};
const MISSING = -32768;

/** The offset is added after scaling. Without attributes, the product's documented values apply. */
function scaled(dataset: Dataset, usualScale: number, usualOffset = 0): Packing {
  const scale = numberAttribute(dataset.attributes, 'SCALE FACTOR') ?? usualScale;
  const offset = numberAttribute(dataset.attributes, 'OFFSET') ?? usualOffset;
  return {
    decode: (stored) => (stored === MISSING ? Number.NaN : stored * scale + offset),
    whyMissing: () => FILL,
  };
}

/** The channels resampled to the 6.9 GHz footprint, which is what an SST retrieval needs. */
function readChannels(swath: Container, arrays: SwathArrays): Field[] {
  return FREQUENCIES.flatMap((frequency) =>
    POLARISATIONS.flatMap((polarisation) => {
      const dataset = findDataset(swath, `${frequency}${polarisation}_Res.1_TB`);
      if (!dataset) return [];
      return arrays.field(
        microwaveChannel(Number(frequency), polarisation),
        dataset,
        scaled(dataset, 0.01, 327.68),
      );
    }),
  );
}

function read(container: Container): Swath {
  const group = container.groups?.find(({ name }) => name.endsWith('Low_Res_Swath'));
  const swath = group?.datasets.length ? withinGroup(container, group) : container;
  const arrays = new SwathArrays(swath, 'Latitude');
  const land = findDataset(swath, 'Land/Ocean_Flag_for_6_10_18_23_36_50_89A');
  const [landPlane] = land ? planesOf(land, 2) : [];
  const scanFlags = findDataset(swath, 'Scan_Quality_Flag');
  const seconds = readDoubles(requireDataset(swath, 'Time'));
  return {
    ...productBase(container, 'AMSR-E L2A'),
    kind: 'swath',
    role: 'measurements',
    instrument: 'AMSR-E',
    platform: 'Aqua',
    rows: arrays.rows,
    cols: arrays.cols,
    rowTimes: asRowTimes(container, seconds.map(tai93ToUtcMs), arrays.rows),
    fields: fieldMap([
      ...arrays.positions('Latitude', 'Longitude'),
      ...readChannels(swath, arrays),
      ...arrays.optional({ sensor_zenith: 'Earth_Incidence' }, (dataset) => scaled(dataset, 0.005)),
      ...arrays.optional(REFLECTION, (dataset) => scaled(dataset, 0.01)),
      landPlane && arrays.field('land_percent', landPlane),
      scanFlags &&
        arrays.rowField({ ...nativeInfo(scanFlags), flags: [] }, scanFlags, flagPacking(scanFlags)),
    ]),
  };
}

export const amsreL2a: ProductReader = {
  recognises: (container) =>
    hasDatasets(container, '6.9V_Res.1_TB') || hasDatasets(container, '10.7V_Res.1_TB'),
  read,
};
