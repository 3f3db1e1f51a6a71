/** Three-way errors in words and rows, for the window and the terminal alike. */
import type { MatchupResult } from '../api/matchups';
import { SYSTEM_LABELS, type SystemError, type ThreeWay } from '../api/three-way';
import { counted, formatNumber, formatSigned, inSentence } from '../model/format';

const REMARKS: Record<SystemError['status'], string> = {
  resolved: '',
  unresolved: 'not told from 0',
  contradictory: 'errors not independent',
  'too-few': 'sample too small',
};

export function describeThreeWay({ three_way, three_way_reason }: MatchupResult): string {
  if (!three_way)
    return `No three-way errors: ${three_way_reason ?? 'an earlier release wrote this result'}.`;
  return `Three-way errors, from ${counted(three_way.count, 'triplet')} on ${counted(three_way.platforms, 'platform')}.`;
}

export function systemTable({ systems }: ThreeWay): string[][] {
  return [
    ['System', 'Error sd (K)', '95 % interval (K)', ''],
    ...systems.map(({ system, std, interval, status }) => [
      SYSTEM_LABELS[system],
      formatNumber(std, 3),
      interval?.map((end) => formatNumber(end, 3)).join(' to ') ?? '–',
      REMARKS[status],
    ]),
  ];
}

export function pairTable({ pairs }: ThreeWay): string[][] {
  return [
    ['Pair, without skin offset', 'Mean (K)', 'sd (K)'],
    ...pairs.map(({ first, second, mean, std }) => [
      `${SYSTEM_LABELS[first]} − ${inSentence(SYSTEM_LABELS[second])}`,
      formatSigned(mean, 3),
      formatNumber(std, 3),
    ]),
  ];
}
