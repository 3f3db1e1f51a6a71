/** Sorts flights and sondes by the days that they belong to. */
import { max, min, sort } from 'd3-array';
import type { Campaign, Flight, SondeProfile } from '../../shared/api/campaign';
import type { SwathSummary } from '../../shared/api/session';
import { formatDuration, formatOffset, formatTime, isoTime } from '../../shared/model/format';
import { HOUR_MS } from '../../shared/model/units';

/** Files with a longer gap between them do not belong together. */
const LONGEST_GAP_MS = 12 * HOUR_MS;

export interface Outing {
  startMs: number;
  endMs: number;
  flights: Flight[];
  sondes: SondeProfile[];
}

export const launchMs = ({ time }: SondeProfile): number => Date.parse(time ?? '');

/** In order of time. A sonde with no time goes with the first. */
export function outingsOf({ flights, sondes }: Campaign): Outing[] {
  const each: Outing[] = [
    ...flights.map((flight) => ({
      startMs: min(flight.times) as number,
      endMs: max(flight.times) as number,
      flights: [flight],
      sondes: [],
    })),
    ...sondes.map((sonde) => ({
      startMs: launchMs(sonde),
      endMs: launchMs(sonde),
      flights: [],
      sondes: [sonde],
    })),
  ];
  const outings: Outing[] = [];
  for (const next of sort(each, ({ startMs }) => startMs)) {
    const last = Number.isNaN(next.startMs) ? outings.at(0) : outings.at(-1);
    if (!last || next.startMs - last.endMs > LONGEST_GAP_MS) outings.push(next);
    else {
      last.endMs = max([last.endMs, next.endMs]) as number;
      last.flights.push(...next.flights);
      last.sondes.push(...next.sondes);
    }
  }
  return outings;
}

export function describeOuting({ startMs, flights, sondes }: Outing): string {
  const names = [...flights, ...sondes].map(({ name }) => name);
  const more = names.length > 1 ? ` and ${names.length - 1} more` : '';
  return `${formatTime(isoTime(startMs)).slice(0, 10)}, ${names[0]}${more}`;
}

export function outingWarnings(
  outings: Outing[],
  shown?: Outing,
  swath?: SwathSummary | null,
): string[] {
  const warnings: string[] = [];
  if (outings.length > 1) {
    const apart = formatDuration(outings[outings.length - 1].startMs - outings[0].endMs);
    warnings.push(
      `These files do not belong together: they span ${apart}. One day is shown at a time.`,
    );
  }
  const [passStartMs, passEndMs] = [swath?.start, swath?.end].map((time) => Date.parse(time ?? ''));
  const offsetMs =
    shown &&
    (shown.startMs > passEndMs
      ? shown.startMs - passEndMs
      : Math.min(0, shown.endMs - passStartMs));
  if (offsetMs && Math.abs(offsetMs) > LONGEST_GAP_MS)
    warnings.push(
      `The flight is ${formatOffset(offsetMs)} the swath, so they do not show the same sea.`,
    );
  return warnings;
}
