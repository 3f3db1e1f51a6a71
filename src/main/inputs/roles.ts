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
import { whyNotSameGranule } from '../products/join-swaths';
import { assembleGranules, type Granules } from './assemble-granules';
import { navigate } from './navigation';
import { chooseProfiles, type ProfileSource } from './profiles';

interface GridUse {
  /** The grid fields that can do it. */
  names: string[];
  role: string;
  /** Only a microwave swath has a use for it. */
  forMicrowave?: boolean;
}

/** The swath's fields that grids can fill. */
const FROM_GRIDS: Record<string, GridUse> = {
  sst_reference: { names: ['sst'], role: 'reference' },
  sst_microwave: { names: ['sst'], role: 'microwave' },
  tcwv: { names: ['tcwv', 'water_vapor'], role: 'atmosphere' },
  wind_speed: { names: ['wind_speed'], role: 'atmosphere' },
  wind_east: { names: ['u10', '10u', 'ugrd10m'], role: 'atmosphere', forMicrowave: true },
  wind_north: { names: ['v10', '10v', 'vgrd10m'], role: 'atmosphere', forMicrowave: true },
  sea_ice: {
    names: ['sea_ice_fraction', 'ice', 'siconc', 'ci', 'icecsfc'],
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
  geostationary: (Grid | Swath)[];
  /** It is given those of the swath that took a count of its pixels. */
  warnings(counted: string[]): string[];
  /** Those of the companions; the swath carries its own. */
  assumptions: string[];
}

/** Sets the role of each grid that is used. A swath's own water vapour and wind are kept. */
function chooseSources(
  swath: Swath,
  grids: Grid[],
  roles: Map<Product, string>,
): Inputs['sources'] {
  const sources: Inputs['sources'] = new Map();
  for (const [target, { names, role, forMicrowave }] of Object.entries(FROM_GRIDS)) {
    if (
      (forMicrowave && !isMicrowave(swath)) ||
      (role === 'atmosphere' && swath.fields.has(target))
    )
      continue;
    const candidates = role === 'microwave' ? grids.filter(isMicrowave) : grids;
    const source = names.map((name) => chooseSource(swath, candidates, name)).find(Boolean);
    if (!source) continue;
    sources.set(target, source);
    for (const { grid } of source) {
      const earlier = roles.get(grid) ?? role;
      roles.set(grid, earlier.includes(role) ? earlier : `${earlier} and ${role}`);
    }
  }
  return sources;
}

function whyNotUsed(product: Product, swath?: Swath): string {
  if (!swath) return 'there is no swath to use it with';
  if (product.kind === 'swath')
    return whyNotSameGranule(swath, product) ?? 'its fields are already open';
  return 'it has no SST, water vapour or wind that another file does not give better';
}

function describeOtherScans(subject: Swath, [first, ...rest]: Swath[]): string {
  const more = rest.length > 0 ? `, like ${counted(rest.length, 'other file')}` : '';
  return `${basename(first.path)} is no part of the scan that is analysed: ${whyNotSameGranule(subject, first)}. It gives only the geo_ fields${more}; "batch" analyses every scan.`;
}

export function findRoles(products: Product[]): Inputs {
  const grids = products.filter((product) => product.kind === 'grid');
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
  const {
    swath: joined,
    others,
    clouds,
  } = assembleGranules(
    swaths.filter((one) => !roles.has(one)),
    roles,
  );
  const { swath, used: navigation = [] } = joined ? navigate(joined, series) : {};
  for (const product of navigation) roles.set(product, 'navigation');
  const sources = swath ? chooseSources(swath, grids, roles) : new Map();
  // A producer's SST is used as it is, so it needs no grids.
  const otherSources = others.map((other) =>
    other.fields.has('sst') ? new Map() : chooseSources(other, grids, roles),
  );
  const profiles = swath && chooseProfiles(swath, grids, series);
  for (const product of profiles?.products ?? [])
    roles.set(product, roles.get(product) ?? 'atmosphere');
  if (!swath && grids.length > 0) roles.set(grids[0], 'grid');

  const used = products.filter((product) => roles.has(product));
  const labelled = (product: Product, notes: string[]): string[] =>
    products.length > 1 && roles.get(product) !== 'swath'
      ? notes.map((note) => `${basename(product.path)}: ${note}`)
      : notes;
  function companionWarnings(product: Product): string[] {
    if (!roles.has(product))
      return [`${basename(product.path)} is not used: ${whyNotUsed(product, swath)}.`];
    const gaps = product.kind === 'swath' ? gapWarnings(product) : [];
    const apart =
      product === otherScans[0] ? [describeOtherScans(subject as Swath, otherScans)] : [];
    return [...apart, ...labelled(product, [...product.warnings, ...gaps])];
  }
  const warningsOf = products.map((product) =>
    roles.get(product) === 'swath' ? undefined : lazy(() => companionWarnings(product)),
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
    geostationary,
    warnings: (counted) =>
      warningsOf.flatMap((own) => own?.() ?? [...(swath?.warnings ?? []), ...counted]),
    assumptions: used
      .filter(({ kind }) => kind !== 'swath')
      .flatMap((product) => labelled(product, product.assumptions)),
  };
}
