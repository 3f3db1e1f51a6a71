import type { OpenFile } from '../../shared/api/session';

const isOfFlight = ({ role, product }: OpenFile): boolean =>
  ['navigation', 'sounding', 'spectra'].includes(role) || /^(ICARTT|Interferometer)/.test(product);

/** The first that any file calls for. */
const TABS: [tab: string, suits: (file: OpenFile) => boolean][] = [
  ['Flight', isOfFlight],
  ['Bias', ({ role }) => role.includes('reference')],
  ['Lidar', ({ role }) => role === 'lidar'],
  ['Matchups', ({ role }) => role === 'points'],
];

/** The analysis to open on. */
export function suitedTab(files: OpenFile[]): string | undefined {
  return TABS.find(([, suits]) => files.some(suits))?.[0];
}
