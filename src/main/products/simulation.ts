/** A user's own clear-sky temperatures and Jacobians, from CRTM or RTTOV, on a swath's pixels. */
import { FileError } from '../../shared/model/errors';
import { fieldMap } from '../../shared/model/fields';
import type { Container } from '../containers/container';
import { hasDatasets, requireDataset } from '../containers/lookup';
import { temperaturePacking } from './packing';
import { type ProductReader, productBase, UNKNOWN_PLATFORM } from './reader';
import { SwathArrays } from './stored-field';

export const SIMULATED_SST = 'sst_first_guess';
/** After a band's name: its temperature, and its derivatives by SST and by ln(water vapour). */
export const SIMULATION_PARTS = ['_simulated', '_dsst', '_dlntcwv'];

function simulatedBands({ datasets }: Container): string[] {
  return datasets.flatMap(({ name }) => /^(bt\w+)_simulated$/.exec(name)?.[1] ?? []);
}

export const simulation: ProductReader = {
  recognises: (container) => simulatedBands(container).length > 0,
  read(container) {
    const { path } = container;
    const bands = simulatedBands(container);
    const names = [
      SIMULATED_SST,
      ...bands.flatMap((band) => SIMULATION_PARTS.map((part) => band + part)),
    ];
    const lacking = names.filter((name) => !hasDatasets(container, name));
    if (lacking.length > 0)
      throw new FileError(path, `a simulation file also needs ${lacking.join(', ')}`);
    const arrays = new SwathArrays(container, SIMULATED_SST);
    const fields = names.map((name) => {
      const dataset = requireDataset(container, name);
      const info = { name, label: name, units: name.endsWith('_dsst') ? '' : 'K' };
      return /_d(sst|lntcwv)$/.test(name)
        ? arrays.field(info, dataset)
        : arrays.field(info, dataset, temperaturePacking(path, dataset));
    });
    return {
      ...productBase(container, 'Clear-sky simulation'),
      kind: 'swath',
      role: 'simulation',
      instrument: 'simulation',
      platform: UNKNOWN_PLATFORM,
      rows: arrays.rows,
      cols: arrays.cols,
      rowTimes: new Float64Array(arrays.rows).fill(Number.NaN),
      fields: fieldMap([...fields, ...arrays.optional({ tcwv: 'tcwv' })]),
      assumptions: ['The simulation file is matched to the swath by its size alone.'],
    };
  },
};
