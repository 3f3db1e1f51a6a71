const TAI93_ORIGIN_MS = Date.UTC(1993, 0, 1);

/** The midnights before which a leap second was inserted, since 1993. */
const LEAP_SECONDS_MS = [
  '1993-07-01',
  '1994-07-01',
  '1996-01-01',
  '1997-07-01',
  '1999-01-01',
  '2006-01-01',
  '2009-01-01',
  '2012-07-01',
  '2015-07-01',
  '2017-01-01',
].map(Date.parse);

/** Atomic seconds since 1993, as MODIS and CALIOP count them. Their fills are negative. */
export function tai93ToUtcMs(seconds: number): number {
  if (!(seconds >= 0)) return Number.NaN;
  let timeMs = TAI93_ORIGIN_MS + seconds * 1000;
  for (const leapMs of LEAP_SECONDS_MS) {
    if (timeMs - 1000 >= leapMs) timeMs -= 1000;
  }
  return timeMs;
}

export function utcMsToTai93(timeMs: number): number {
  const leaps = LEAP_SECONDS_MS.filter((leapMs) => timeMs >= leapMs).length;
  return (timeMs - TAI93_ORIGIN_MS) / 1000 + leaps;
}

export const GHRSST_ORIGIN_MS = Date.UTC(1981, 0, 1);

/** Atomic seconds from 1958 to the start of 1993, when TAI was 27 s ahead of UTC. */
export const TAI58_AT_1993_S = (TAI93_ORIGIN_MS - Date.UTC(1958, 0, 1)) / 1000 + 27;
