/** Gives each granule of an archive its companions, by time and place. */
import { basename } from 'node:path';
import { greatest, groups, least, range } from 'd3-array';
import type { GranuleEntry, SkippedFile } from '../../../shared/api/catalogue';
import { type Footprint, footprintOf } from '../../../shared/mesh/locate';
import { isoTime } from '../../../shared/model/format';
import { distanceKm, toVector, wrapLongitude } from '../../../shared/model/sphere';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../shared/model/units';
import type { FoundFile } from '../../containers/walk-folder';
import { SAME_GRANULE_MS } from '../../products/join-swaths';
import { UNKNOWN_PLATFORM } from '../../products/reader';
import type { FileHeader } from './file-header';

export type KnownFile = FoundFile & FileHeader & { fingerprint: string };

/** How far from a granule's time each kind of companion may be. */
const WINDOWS_MS = {
  grid: 4 * DAY_MS,
  points: 4 * HOUR_MS,
  sounding: 4 * HOUR_MS,
  lidar: 30 * MINUTE_MS,
  swath: HOUR_MS,
};
/** A snapshot, unlike an analysis, soon stops being true. */
const SNAPSHOT_MS = DAY_MS;
/** Allows for the gaps between the points of an outline. */
const MARGIN_KM = 400;
const MARGIN_DEG = 4;
/** Files that span longer are not looked up by the hour. */
const LONG_MS = 2 * DAY_MS;

/** From the end of one to the start of the other; 0 if they overlap, and NaN if either has no time. */
function gapMs({ span: own }: KnownFile, { span: other }: KnownFile): number {
  if (!own || !other) return Number.NaN;
  return other[0] > own[1] ? other[0] - own[1] : Math.min(0, other[1] - own[0]);
}

function windowOf({ kind, microwave, geostationary, fields }: KnownFile): number {
  return kind === 'grid' && (microwave || geostationary || !fields.includes('sst'))
    ? SNAPSHOT_MS
    : WINDOWS_MS[kind];
}

/** Returns a function that gives the files within their window of a granule, without going through a year of them. */
function indexByTime(files: KnownFile[]): (subject: KnownFile) => KnownFile[] {
  const hours = new Map<number, KnownFile[]>();
  const long: KnownFile[] = [];
  const hoursOf = ([start, end]: number[], marginMs: number): number[] =>
    range(Math.floor((start - marginMs) / HOUR_MS), Math.floor((end + marginMs) / HOUR_MS) + 1);
  const isBrief = ({ span }: KnownFile): boolean => span !== null && span[1] - span[0] <= LONG_MS;
  for (const file of files) {
    if (!isBrief(file)) long.push(file);
    for (const hour of isBrief(file) ? hoursOf(file.span as number[], windowOf(file)) : []) {
      if (!hours.get(hour)?.push(file)) hours.set(hour, [file]);
    }
  }
  return (subject) => {
    const near = isBrief(subject)
      ? hoursOf(subject.span as number[], 0).flatMap((hour) => hours.get(hour) ?? [])
      : files;
    return [...new Set([...near, ...long])].filter(
      (file) => file !== subject && Math.abs(gapMs(subject, file)) <= windowOf(file),
    );
  };
}

const footprint = ({ outline }: KnownFile): Footprint | undefined =>
  footprintOf(outline.map(([lon, lat]) => toVector(lat, lon)));

/** True where either place is unknown. */
function mayOverlap(area: Footprint | undefined, other: KnownFile): boolean {
  if (!area || other.outline.length === 0 || area.east - area.west > 180) return true;
  if (other.kind === 'lidar') {
    const centre = toVector(area.centre.lat, area.centre.lon);
    return other.outline.some(
      ([lon, lat]) => distanceKm(centre, toVector(lat, lon)) <= area.radiusKm + MARGIN_KM,
    );
  }
  const box = footprint(other) as Footprint;
  const apartDeg = Math.abs(wrapLongitude((box.west + box.east - area.west - area.east) / 2));
  const reachDeg = (box.east - box.west + area.east - area.west) / 2;
  const isWide = box.east - box.west > 180;
  return (
    box.south <= area.north + MARGIN_DEG &&
    box.north >= area.south - MARGIN_DEG &&
    (isWide || apartDeg <= reachDeg + MARGIN_DEG)
  );
}

function isSamePlace(...files: KnownFile[]): boolean {
  const [a, b] = files.map((file) => footprint(file)?.centre);
  return !a || !b || distanceKm(toVector(a.lat, a.lon), toVector(b.lat, b.lon)) < MARGIN_KM;
}

function isSameGranule(subject: KnownFile, other: KnownFile): boolean {
  const platforms = [subject.platform, other.platform];
  return (
    other.kind === 'swath' &&
    (other.family ?? other.product) === (subject.family ?? subject.product) &&
    // The bands of a geostationary scan differ in size, and its family tells the area.
    (subject.geostationary || other.size === subject.size) &&
    (subject.platform === other.platform || platforms.includes(UNKNOWN_PLATFORM)) &&
    Math.abs((other.span?.[0] ?? Number.NaN) - (subject.span?.[0] ?? Number.NaN)) <=
      SAME_GRANULE_MS &&
    isSamePlace(subject, other)
  );
}

/** How near a file lies to the granule in the tree of folders. */
function closeness(subject: KnownFile, { path }: KnownFile): number {
  return [...subject.path].findIndex((letter, at) => letter !== path[at]);
}

/** Of files that do one job, the closest. The closest of all comes last, which is where a session prefers it. */
function oneOfEach(
  subject: KnownFile,
  files: KnownFile[],
  jobOf: (file: KnownFile) => string,
): KnownFile[] {
  const sorted = files.toSorted((a, b) => closeness(subject, b) - closeness(subject, a));
  return groups(sorted, jobOf)
    .map(([, [closest]]) => closest)
    .reverse();
}

/** Of each kind of grid, those that overlap in time and the nearest on either side. */
function nearestGrids(subject: KnownFile, grids: KnownFile[]): KnownFile[] {
  const gap = (grid: KnownFile): number => gapMs(subject, grid);
  return groups(grids, ({ product, size, fields }) => `${product} ${size} ${fields}`).flatMap(
    ([, alike]) =>
      [
        greatest(
          alike.filter((grid) => gap(grid) < 0),
          gap,
        ),
        ...alike.filter((grid) => gap(grid) === 0),
        least(
          alike.filter((grid) => gap(grid) > 0),
          gap,
        ),
      ].filter((grid) => grid !== undefined),
  );
}

function companionsOf(
  subject: KnownFile,
  parts: KnownFile[],
  near: KnownFile[],
): GranuleEntry['companions'] {
  const area = [subject, ...parts].map(footprint).find(Boolean);
  const candidates = near.filter(
    (file) =>
      (file.kind !== 'swath' || (file.microwave && !subject.microwave)) && mayOverlap(area, file),
  );
  // Two versions of one file must not both count. Tables of points are never alike by their headers alone.
  const overlapping = oneOfEach(
    subject,
    candidates,
    ({ kind, product, size, span, fields, path }) =>
      kind === 'points' || kind === 'sounding' ? path : `${product} ${size} ${span} ${fields}`,
  );
  const others = [
    ...nearestGrids(
      subject,
      overlapping.filter(({ kind }) => kind === 'grid'),
    ),
    ...overlapping.filter(({ kind }) => kind !== 'grid'),
  ];
  return [
    ...parts.map(({ fingerprint: id, path, role }) => ({
      id,
      path,
      role: role === 'measurements' ? 'bands' : (role as string),
    })),
    ...others.map(({ fingerprint: id, path, kind }) => ({
      id,
      path,
      role: kind === 'swath' ? 'microwave' : kind,
    })),
  ];
}

export function pairFiles(all: KnownFile[]): { granules: GranuleEntry[]; unused: SkippedFile[] } {
  const originals = new Map(all.toReversed().map((file) => [file.fingerprint, file]));
  const files = all.filter((file) => originals.get(file.fingerprint) === file);
  const near = indexByTime(files);
  const isImage = ({ kind, geostationary, family, fields }: KnownFile): boolean =>
    kind === 'swath' && (!geostationary || (family !== undefined && fields.includes('bt11')));
  const subjects = ['measurements', 'cloud'].flatMap((role) =>
    files.filter((file) => isImage(file) && file.role === role),
  );
  const claimed = new Set<KnownFile>();
  const found: { subject: KnownFile; parts: KnownFile[]; twin?: string }[] = [];
  for (const subject of subjects) {
    if (claimed.has(subject)) continue;
    const same = near(subject).filter((file) => isSameGranule(subject, file));
    const isTwin = ({ role, family, fields }: KnownFile): boolean =>
      role === subject.role && (!family || fields.every((name) => subject.fields.includes(name)));
    const parts = oneOfEach(
      subject,
      same.filter((file) => !isTwin(file)),
      ({ role, fields }) => `${role} ${fields}`,
    );
    for (const part of parts) claimed.add(part);
    found.push({ subject, parts, twin: same.find(isTwin)?.path });
  }

  const granules = found
    .map(({ subject, parts, twin }): GranuleEntry => {
      const { path, product, platform = '', bytes, synthetic, microwave, span } = subject;
      return {
        id: subject.fingerprint,
        path,
        name: basename(path),
        product,
        platform,
        start: span && isoTime(span[0]),
        bytes,
        synthetic,
        microwave,
        outline: [subject, ...parts].find(({ outline }) => outline.length > 0)?.outline ?? [],
        companions: companionsOf(subject, parts, near(subject)),
        twin,
      };
    })
    .sort((a, b) => (`${a.start} ${a.name}` < `${b.start} ${b.name}` ? -1 : 1));
  const used = new Set(
    granules.flatMap(({ path, companions }) => [path, ...companions.map((one) => one.path)]),
  );
  const unused = all
    .filter(({ path }) => !used.has(path))
    .map((file) => {
      const original = originals.get(file.fingerprint) as KnownFile;
      return {
        path: file.path,
        reason:
          original === file
            ? `${file.product}: no granule is paired with it`
            : `it is a copy of ${original.path}`,
      };
    });
  return { granules, unused };
}
