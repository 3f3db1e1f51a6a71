/** Gives each granule of an archive its companions, by time and place. */
import { basename } from 'node:path';
import { greatest, groups, least, range } from 'd3-array';
import type { GranuleEntry, SkippedFile } from '../../../shared/catalogue';
import { isoTime } from '../../../shared/format';
import { type Footprint, footprintOf } from '../../../shared/mesh/locate';
import { distanceKm, toVector, wrapLongitude } from '../../../shared/sphere';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../shared/units';
import type { FoundFile } from '../../containers/walk-folder';
import { SAME_GRANULE_MS } from '../../products/join-swaths';
import { UNKNOWN_PLATFORM } from '../../products/reader';
import type { FileHeader } from './file-header';

export type KnownFile = FoundFile & FileHeader;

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

function isSameGranule(subject: KnownFile, other: KnownFile): boolean {
  const platforms = [subject.platform, other.platform];
  return (
    other.kind === 'swath' &&
    (other.family ?? other.product) === (subject.family ?? subject.product) &&
    other.size === subject.size &&
    (subject.platform === other.platform || platforms.includes(UNKNOWN_PLATFORM)) &&
    Math.abs((other.span?.[0] ?? Number.NaN) - (subject.span?.[0] ?? Number.NaN)) <= SAME_GRANULE_MS
  );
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
  const overlapping = near.filter(
    (file) =>
      (file.kind !== 'swath' || (file.microwave && !subject.microwave)) && mayOverlap(area, file),
  );
  const others = [
    ...nearestGrids(
      subject,
      overlapping.filter(({ kind }) => kind === 'grid'),
    ),
    ...overlapping.filter(({ kind }) => kind !== 'grid'),
  ];
  return [
    ...parts.map(({ path, role }) => ({
      path,
      role: role === 'measurements' ? 'bands' : (role as string),
    })),
    ...others.map(({ path, kind }) => ({ path, role: kind === 'swath' ? 'microwave' : kind })),
  ];
}

export function pairFiles(files: KnownFile[]): { granules: GranuleEntry[]; unused: SkippedFile[] } {
  const near = indexByTime(files);
  const isImage = ({ kind, geostationary }: KnownFile): boolean =>
    kind === 'swath' && !geostationary;
  const subjects = ['measurements', 'cloud'].flatMap((role) =>
    files.filter((file) => isImage(file) && file.role === role),
  );
  const claimed = new Set<KnownFile>();
  const copies = new Map<KnownFile, string>();
  const found: { subject: KnownFile; parts: KnownFile[] }[] = [];
  for (const subject of subjects) {
    if (claimed.has(subject)) continue;
    const parts: KnownFile[] = [];
    for (const other of near(subject).filter((file) => isSameGranule(subject, file))) {
      const first = [subject, ...parts].find(
        ({ role, fields }) =>
          role === other.role &&
          (!other.family || other.fields.every((name) => fields.includes(name))),
      );
      claimed.add(other);
      if (first) copies.set(other, `it is the same granule as ${first.path}`);
      else parts.push(other);
    }
    found.push({ subject, parts });
  }

  const granules = found
    .map(({ subject, parts }): GranuleEntry => {
      const { path, product, platform = '', bytes, synthetic, microwave, span } = subject;
      return {
        path,
        name: basename(path),
        product,
        platform,
        start: span && isoTime(span[0]),
        bytes,
        synthetic,
        microwave,
        outline: [subject, ...parts].find(({ outline }) => outline.length > 0)?.outline ?? [],
        companions: companionsOf(
          subject,
          parts,
          near(subject).filter((file) => !copies.has(file)),
        ),
      };
    })
    .sort((a, b) => (`${a.start} ${a.name}` < `${b.start} ${b.name}` ? -1 : 1));
  const used = new Set(
    granules.flatMap(({ path, companions }) => [path, ...companions.map((one) => one.path)]),
  );
  const unused = files
    .filter(({ path }) => !used.has(path))
    .map((file) => ({
      path: file.path,
      reason: copies.get(file) ?? `${file.product}: no granule is near it in time and place`,
    }));
  return { granules, unused };
}
