/** An archive's days in words, for the window and the terminal alike. */
import { formatInterval } from '../api/interval-text';
import type { ArchiveDay, DailyMean, Overview } from '../api/overview';
import { formatCount, formatSigned } from '../model/format';

export function describeOddDays({ days }: Overview): string {
  const odd = days.filter((day) => day.odd).map(({ date }) => date);
  if (odd.length === 0) return '';
  return `Far from the other days: ${odd.slice(0, 8).join(', ')}${odd.length > 8 ? ` and ${odd.length - 8} more` : ''}.`;
}

export function dayTable({ days }: Overview): string[][] {
  const cells = (one: DailyMean | null): string[] => [
    formatSigned(one?.mean ?? null, 3),
    formatInterval(one?.interval),
  ];
  return [
    [
      'Date',
      'Granules',
      'Samples',
      'All',
      'All: 95 %',
      'Day',
      'Day: 95 %',
      'Night',
      'Night: 95 %',
      'Odd',
    ],
    ...days.map(({ date, granules, all, day, night, odd }) => [
      date,
      formatCount(granules.length),
      formatCount(all?.count ?? 0),
      ...[all, day, night].flatMap(cells),
      odd ? 'odd' : '',
    ]),
  ];
}

export function granuleTable({ granules }: ArchiveDay): string[][] {
  return [
    ['Start', 'Samples', 'Mean', 'File'],
    ...granules.map(({ start, count, mean, path }) => [
      start.slice(11, 19),
      formatCount(count),
      formatSigned(mean, 3),
      path,
    ]),
  ];
}
