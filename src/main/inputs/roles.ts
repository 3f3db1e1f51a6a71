/** Finds each open file's role. */

import { basename, resolve } from 'node:path';
import type { OpenFile } from '../../shared/api/session';
import { counted } from '../../shared/model/format';
import { lazy } from '../../shared/model/lazy';
import {
  type Grid,
  isMicrowave,
  type LidarTrack,
  type Product,
  type Series,
  type Swath,
} from '../../shared/model/products';
import { chooseSource, type GridSource } from '../collocation/grid-source';
import { gapWarnings } from '../products/gap-warnings';
import { hasOwnValues } from '../products/image-field';
import { whyNotSameGranule } from '../products/join-swaths';
import { assembleGranules, type Granules } from './assemble-granules';
import { isObservedSst, l3AsSwath } from './l3-swath';
import { navigate } from './navigation';
import { whyNotUsed } from './not-used';
import { chooseProfiles, type ProfileSource } from './profiles';

interface GridUse {
  /** For messages. */
  words: string;
  /** The grid fields that can do it. */
  names: string[];
  role: string;
  /** Only a microwave swath has a use for it. */
  forMicrowave?: boolean;
}

/** The swath's fields that grids can fill. */
const FROM_GRIDS: Record<string, GridUse> = {
  sst_reference: { words: 'SST', names: ['sst'], role: 'reference' },
  sst_microwave: { words: 'microwave SST', names: ['sst'], role: 'microwave' },
  tcwv: { words: 'water vapour', names: ['tcwv', 'water_vapor'], role: 'atmosphere' },
  wind_speed: { words: 'wind', names: ['wind_speed'], role: 'atmosphere' },
  wind_east: {
    words: 'eastward wind',
    names: ['u10', 'U10M', '10u', 'ugrd10m'],
    role: 'atmosphere',
    forMicrowave: true,
  },
  wind_north: {
    words: 'northward wind',
    names: ['v10', 'V10M', '10v', 'vgrd10m'],
    role: 'atmosphere',
    forMicrowave: true,
  },
  sea_ice: {
    words: 'sea ice',
    names: ['sea_ice_fraction', 'ice', 'siconc', 'ci', 'icecsfc', 'FRSEAICE'],
    role: 'ice',
    forMicrowave: true,
  },
};

export const NOT_USED = 'not used';

export interface Inputs extends Granules {
  /** In the order given. */
  products: Product[];
  files: OpenFile[];

  /** By the name of the field that each fills. */
  sources: Map<string, GridSource>;
  /** The same for each of `others`. */
  otherSources: Map<string, GridSource>[];
  profiles?: ProfileSource;
  lidars: LidarTrack[];
  series: Series[];
  /** An aircraft's or a station's, beside a satellite's swath. */
  spectra: Swath[];
  geostationary: (Grid | Swath)[];
  /** It is given those of the swath that took a count of its pixels. */
  warnings(counted: string[]): string[];
  /** Those of the companions; the swath carries its own. */
  assumptions: string[];
}

/** Sets the role of each grid that is used. A swath's own water vapour and wind are kept, unless they are all fill. */
function chooseSources(
  swath: Swath,
  grids: Grid[],
  roles: Map<Product, string>,
): Inputs['sources'] {
  const sources: Inputs['sources'] = new Map();
  for (const [target, { names, role, forMicrowave }] of Object.entries(FROM_GRIDS)) {
    if (forMicrowave && !isMicrowave(swath)) continue;
    const candidates = role === 'microwave' ? grids.filter(isMicrowave) : grids;
    const source = names.map((name) => chooseSource(swath, candidates, name)).find(Boolean);
    if (!source || (role === 'atmosphere' && hasOwnValues(swath, target))) continue;
    sources.set(target, source);
    for (const { grid } of source) {
      const earlier = roles.get(grid) ?? role;
      roles.set(grid, earlier.includes(role) ? earlier : `${earlier} and ${role}`);
    }
  }
  return sources;
}

function describeOtherScans(subject: Swath, [first, ...rest]: Swath[]): string {
  const more = rest.length > 0 ? `, like ${counted(rest.length, 'other file')}` : '';
  return `${basename(first.path)} is no part of the scan that is analysed: ${whyNotSameGranule(subject, first)}. It gives only the geo_ fields${more}; "batch" analyses every scan.`;
}

export function isSatellitePass({ role, spectrum, geostationaryLonDeg }: Swath): boolean {
  return role === 'measurements' && !spectrum && geostationaryLonDeg === undefined;
}

/** With no swath among them, a map of observed SST takes its place, unless `keepsGrids`. */
export function findRoles(products: Product[], keepsGrids = false): Inputs {
  const allGrids = products.filter((product) => product.kind === 'grid');
  const lacksSwath = !keepsGrids && products.every(({ kind }) => kind !== 'swath');
  const map = lacksSwath ? allGrids.find(isObservedSst) : undefined;
  const mapSwath = map && l3AsSwath(map);
  const grids = allGrids.filter((grid) => !mapSwath || grid !== map);
  const lidars = products.filter((product) => product.kind === 'lidar');
  const series = products.filter(
    (product) => product.kind === 'points' || product.kind === 'sounding',
  ) as Series[];

  const roles = new Map<Product, string>(
    [...lidars, ...series].map((product) => [product, product.kind]),
  );
  const swaths = products.filter((product) => product.kind === 'swath');
  // A geostationary image is the subject only where nothing else can be.
  const subject = swaths.find((one) => one.geostationaryLonDeg === undefined) ?? swaths.at(0);
  const geostationary = [
    ...swaths.filter((one) => one !== subject && whyNotSameGranule(subject as Swath, one)),
    ...(subject ? grids : []),
  ].filter(({ geostationaryLonDeg }) => geostationaryLonDeg !== undefined);
  const otherScans =
    subject?.geostationaryLonDeg === undefined
      ? []
      : swaths.filter((one) => geostationary.includes(one));
  for (const product of geostationary) roles.set(product, 'geostationary');
  const besides = subject && !subject.spectrum ? swaths.filter(({ spectrum }) => spectrum) : [];
  for (const product of besides) roles.set(product, 'spectra');
  const spectra = besides.map((one) => navigate(one, series));
  const {
    swath: joined = mapSwath,
    others,
    clouds,
  } = assembleGranules(
    swaths.filter((one) => !roles.has(one)),
    roles,
  );
  const { swath, used: navigation = [] } = joined ? navigate(joined, series) : {};
  for (const product of [...navigation, ...spectra.flatMap(({ used }) => used)])
    roles.set(product, 'navigation');
  const sources = swath ? chooseSources(swath, grids, roles) : new Map();
  // A producer's SST is used as it is, so it needs no grids.
  const otherSources = others.map((other) =>
    other.fields.has('sst') ? new Map() : chooseSources(other, grids, roles),
  );
  const profiles = swath && chooseProfiles(swath, grids, series);
  for (const product of profiles?.products ?? [])
    roles.set(product, roles.get(product) ?? 'atmosphere');
  if (map && mapSwath) roles.set(map, 'grid');
  if (!swath && grids.length > 0) roles.set(grids[0], 'grid');

  const used = products.filter((product) => roles.has(product));
  const isSubject = (product: Product): boolean =>
    roles.get(product) === 'swath' || (product === map && mapSwath !== undefined);
  const labelled = (product: Product, notes: string[]): string[] =>
    products.length > 1 && roles.get(product) !== 'swath'
      ? notes.map((note) => `${basename(product.path)}: ${note}`)
      : notes;
  function companionWarnings(product: Product): string[] {
    if (!roles.has(product))
      return [
        `${basename(product.path)} is not used: ${whyNotUsed(product, swath, FROM_GRIDS, sources)}.`,
      ];
    const gaps = product.kind === 'swath' ? gapWarnings(product) : [];
    const apart =
      product === otherScans[0] ? [describeOtherScans(subject as Swath, otherScans)] : [];
    return [
      ...apart,
      ...labelled(product, [...product.warnings, ...(product.checks?.() ?? []), ...gaps]),
    ];
  }
  const warningsOf = products.map((product) =>
    isSubject(product) ? undefined : lazy(() => companionWarnings(product)),
  );
  return {
    products,
    files: products.map((product) => ({
      path: resolve(product.path),
      name: basename(product.path),
      product: product.product,
      role: roles.get(product) ?? NOT_USED,
      synthetic: product.synthetic,
    })),
    swath,
    others,
    clouds,
    sources,
    otherSources,
    profiles,
    lidars,
    series,
    spectra: spectra.map((one) => one.swath),
    geostationary,
    warnings: (counted) =>
      warningsOf.flatMap(
        (own, at) =>
          own?.() ?? [...(swath?.warnings ?? []), ...(products[at].checks?.() ?? []), ...counted],
      ),
    assumptions: used
      .filter((product) => product.kind !== 'swath' && !isSubject(product))
      .flatMap((product) => labelled(product, product.assumptions)),
  };
}
