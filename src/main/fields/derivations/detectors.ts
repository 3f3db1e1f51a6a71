/** Which detector and side of the mirror saw each row. */
import type { Derivation } from '../graph/derivation';
import { axis } from './calculated';
import type { FileContext } from './context';

export function detectorFields({ swath: { cols, scans } }: FileContext): Derivation[] {
  if (!scans || scans.rowsPerScan <= 1) return [];
  const lineOf = (index: number): number => Math.floor(index / cols) + scans.rowsCut;
  return [
    axis('detector', '', (index) => (lineOf(index) % scans.rowsPerScan) + 1),
    {
      ...axis('mirror_side', '', (index) => Math.floor(lineOf(index) / scans.rowsPerScan) % 2),
      note: 'The files give no mirror side, so scans alternate from 0. Which is which may change between granules.',
    },
  ];
}
