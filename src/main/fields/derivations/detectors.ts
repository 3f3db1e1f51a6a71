/** Which detector and side of the mirror saw each row. */
import { floats } from '../../kernels/workspace';
import type { Derivation } from '../graph/derivation';
import { calculated } from './calculated';
import type { FileContext } from './context';

export function detectorFields({ swath: { scans } }: FileContext): Derivation[] {
  if (!scans || scans.rowsPerScan <= 1) return [];
  const { rowsPerScan, rowsCut } = scans;
  const byLine = (name: string, valueAt: (line: number) => number): Derivation =>
    calculated({
      name,
      auxiliary: true,
      compute(_, { window: { row, rows, cols } }) {
        const values = floats(rows * cols);
        for (let at = 0; at < rows; at++)
          values.fill(valueAt(row + at + rowsCut), at * cols, (at + 1) * cols);
        return values;
      },
    });
  return [
    byLine('detector', (line) => (line % rowsPerScan) + 1),
    {
      ...byLine('mirror_side', (line) => Math.floor(line / rowsPerScan) % 2),
      note: 'The files give no mirror side, so scans alternate from 0. Which is which may change between granules.',
    },
  ];
}
