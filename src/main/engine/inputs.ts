/** Opens files and finds each one's role. */

import { basename, resolve } from 'node:path';
import type { OpenFile } from '../../shared/api';
import { FileError } from '../../shared/errors';
import type { Grid, LidarTrack, Product, Series, Swath } from '../../shared/model';
import type { ReadOptions } from '../../shared/read-options';
import { chooseSource, type GridSource } from '../collocation/grid-source';
import { openContainer } from '../containers/open';
import { joinSwaths, whyNotSameGranule } from '../products/join-swaths';
import { readProduct } from '../products/readers';
import { chooseProfiles, type ProfileSource } from './profiles';

export type Progress = (stage: string) => void;

export interface OpenSettings {
  progress?: Progress;
  optionsFor?(path: string): ReadOptions | undefined;
}

/** The swath's fields that grids can fill, with the grid field that does it and that grid's role. */
const FROM_GRIDS = {
  sst_reference: { name: 'sst', role: 'reference' },
  sst_microwave: { name: 'sst', role: 'microwave' },
  tcwv: { name: 'tcwv', role: 'atmosphere' },
  wind_speed: { name: 'wind_speed', role: 'atmosphere' },
};

const isMicrowave = ({ product }: Grid): boolean => product.startsWith('RSS');

export const NOT_USED = 'not used';

export interface Inputs {
  /** In the order given. */
  products: Product[];
  files: OpenFile[];
  /** With the other files of its granule joined. */
  swath?: Swath;
  /** By the name of the field that each fills. */
  sources: Map<string, GridSource>;
  profiles?: ProfileSource;
  lidars: LidarTrack[];
  series: Series[];
  warnings: string[];
  /** Those of the companions; the swath carries its own. */
  assumptions: string[];
}

/** The file stays open, because fields are decoded on first use. */
export async function openProduct(path: string, options: ReadOptions = {}): Promise<Product> {
  const container = await openContainer(path, options.encoding);
  try {
    return readProduct(container, options);
  } catch (error) {
    container.close();
    throw error;
  }
}

/** Sets the role of each swath file, and returns the granule that they make. */
function assembleGranule(swaths: Swath[], roles: Map<Product, string>): Swath | undefined {
  const subject =
    swaths.find(({ role }) => role === 'measurements') ??
    swaths.find(({ role }) => role === 'cloud') ??
    swaths.at(0);
  if (!subject) return undefined;
  roles.set(subject, 'swath');
  let granule = subject;
  const others = swaths.filter((other) => other !== subject);
  for (const other of others) {
    const addsNothing =
      other.role === 'measurements' &&
      [...other.fields.keys()].every((name) => granule.fields.has(name));
    if (addsNothing || whyNotSameGranule(subject, other)) continue;
    granule = joinSwaths(granule, other);
    roles.set(other, other.role === 'measurements' ? 'bands' : other.role);
  }
  // Going on without the geolocation that was offered would hide the mistake.
  const offered = others.filter(({ role }) => role === 'geolocation');
  if (
    subject.role !== 'geolocation' &&
    offered.length > 0 &&
    !offered.some((other) => roles.has(other))
  ) {
    throw new FileError(
      offered[0].path,
      `not the geolocation of ${basename(subject.path)}: ${whyNotSameGranule(subject, offered[0])}`,
    );
  }
  const simulation = others.find((other) => other.role === 'simulation' && !roles.has(other));
  if (simulation)
    throw new FileError(
      simulation.path,
      `not a simulation of ${basename(subject.path)}: ${whyNotSameGranule(subject, simulation)}`,
    );
  return granule;
}

/** Sets the role of each grid that is used. A swath's own water vapour and wind are kept. */
function chooseSources(
  swath: Swath,
  grids: Grid[],
  roles: Map<Product, string>,
): Inputs['sources'] {
  const sources: Inputs['sources'] = new Map();
  for (const [target, { name, role }] of Object.entries(FROM_GRIDS)) {
    const source =
      role === 'atmosphere' && swath.fields.has(target)
        ? undefined
        : chooseSource(swath, role === 'microwave' ? grids.filter(isMicrowave) : grids, name);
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
  { progress, optionsFor }: OpenSettings,
): Promise<Inputs> {
  const products: Product[] = [];
  for (const path of paths) {
    if (products.some((product) => resolve(product.path) === resolve(path))) continue;
    progress?.(`Reading ${basename(path)}`);
    products.push(await openProduct(path, optionsFor?.(path)));
  }
  const grids = products.filter((product) => product.kind === 'grid');
  const lidars = products.filter((product) => product.kind === 'lidar');
  const series = products.filter(
    (product) => product.kind === 'points' || product.kind === 'sounding',
  ) as Series[];

  const roles = new Map<Product, string>(
    [...lidars, ...series].map((product) => [product, product.kind]),
  );
  const swath = assembleGranule(
    products.filter((product) => product.kind === 'swath'),
    roles,
  );
  const sources = swath ? chooseSources(swath, grids, roles) : new Map();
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
    sources,
    profiles,
    lidars,
    series,
    warnings: products.flatMap((product) =>
      roles.has(product)
        ? labelled(product, product.warnings)
        : `${basename(product.path)} is not used: ${whyNotUsed(product, swath)}.`,
    ),
    assumptions: used
      .filter(({ kind }) => kind !== 'swath')
      .flatMap((product) => labelled(product, product.assumptions)),
  };
}
