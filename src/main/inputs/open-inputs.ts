/** Opens files and finds each one's role. */

import { basename, resolve } from 'node:path';
import type { OpenFile } from '../../shared/api/session';
import {
  type Confirm,
  type Grid,
  isMicrowave,
  type LidarTrack,
  type Product,
  type Series,
  type Swath,
} from '../../shared/model/products';
import type { ReadOptions } from '../../shared/model/read-options';
import { chooseSource, type GridSource } from '../collocation/grid-source';
import { openContainer } from '../containers/open';
import { whyNotSameGranule } from '../products/join-swaths';
import { readProduct } from '../products/readers';
import { assembleGranules, type Granules } from './assemble-granules';
import { navigate } from './navigation';
import { chooseProfiles, type ProfileSource } from './profiles';

export type Progress = (stage: string) => void;

export interface OpenSettings {
  progress?: Progress;
  optionsFor?(path: string): ReadOptions | undefined;
  /** The only bands that are likely to be needed. The others can still be read. Call `confirm` before giving any result. */
  bands?: string[];
}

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
  warnings: string[];
  /** Those of the companions; the swath carries its own. */
  assumptions: string[];
}

type OpenProduct = Product & { close(): void };

export interface OpenInputs extends Inputs {
  confirm: Confirm;
  close(): void;
}

/** The file stays open until `close`, because fields are decoded on first use. */
export async function openProduct(path: string, options: ReadOptions = {}): Promise<OpenProduct> {
  const container = await openContainer(path, options.encoding);
  try {
    return Object.assign(readProduct(container, options), { close: container.close });
  } catch (error) {
    container.close();
    throw error;
  }
}

/** For comparing granules. Their fields cannot be read afterwards. */
export async function glanceAt(path: string, options?: ReadOptions): Promise<Product> {
  const product = await openProduct(path, options);
  try {
    // Copying it reads what is left for later.
    return { ...product };
  } finally {
    product.close();
  }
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

export async function openInputs(
  paths: string[],
  { progress, optionsFor, bands }: OpenSettings,
): Promise<OpenInputs> {
  const checks: Confirm[] = [];
  const opened: OpenProduct[] = [];
  function close(): void {
    for (const one of opened.splice(0)) one.close();
  }
  try {
    for (const path of paths) {
      if (opened.some((product) => resolve(product.path) === resolve(path))) continue;
      progress?.(`Reading ${basename(path)}`);
      const product = await openProduct(path, optionsFor?.(path));
      opened.push(product);
      const isFirst = opened.filter((one) => one.product === product.product).length === 1;
      if (product.kind === 'swath' && isFirst) checks.push(...(product.readAhead?.(bands) ?? []));
    }
    return {
      ...findRoles([...opened]),
      close,
      confirm() {
        for (const check of checks) check();
      },
    };
  } catch (error) {
    close();
    throw error;
  }
}

function findRoles(products: Product[]): Inputs {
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
    ...swaths.filter((one) => one !== subject),
    ...(subject ? grids : []),
  ].filter(({ geostationaryLonDeg }) => geostationaryLonDeg !== undefined);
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
    warnings: products.flatMap((product) =>
      roles.has(product)
        ? labelled(product, (swath && roles.get(product) === 'swath' ? swath : product).warnings)
        : `${basename(product.path)} is not used: ${whyNotUsed(product, swath)}.`,
    ),
    assumptions: used
      .filter(({ kind }) => kind !== 'swath')
      .flatMap((product) => labelled(product, product.assumptions)),
  };
}
