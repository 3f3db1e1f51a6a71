/** The microwave model on states from a table. */
import Papa from 'papaparse';
import type { ReadOptions } from '../../../shared/model/read-options';
import { microwaveTemperatures } from '../../physics/microwave/forward';
import { MICROWAVE_CHANNELS } from '../../physics/microwave/frequencies';
import { NumberTable } from '../../products/tables/number-table';

const RANGES = {
  sst_k: [268, 313],
  wind_ms: [0, 50],
  vapour_mm: [0, 80],
  cloud_mm: [0, 3],
  incidence_deg: [45, 60],
  salinity_psu: [0, 45],
};

export async function simulateMicrowave(
  path: string,
  options?: ReadOptions,
): Promise<{ csv: string; warnings: string[] }> {
  const table = await NumberTable.open(path, 'sst_k', options);
  const columns = Object.entries(RANGES).map(([name, limits]) => table.numbers(name, limits, true));
  const rows = columns[0].map((_, row) => {
    const inputs = columns.map((column) => column[row]);
    const [sstK, windMs, vapourMm, cloudMm, incidenceDeg, salinity] = inputs;
    const result = microwaveTemperatures({
      windMs,
      vapourMm,
      cloudMm,
      sstK,
      incidenceDeg,
      salinity,
    });
    return [...inputs, ...Array.from(result, (kelvin) => kelvin.toFixed(4))];
  });
  const csv = Papa.unparse([[...Object.keys(RANGES), ...MICROWAVE_CHANNELS], ...rows], {
    newline: '\n',
  });
  return { csv, warnings: table.warnings };
}
