/** Opens files and finds each one's role. */
import { basename, resolve } from 'node:path';
import { least } from 'd3-array';
import type { OpenFile } from '../../shared/api';
import { FileError, isInputError, messageOf } from '../../shared/errors';
import { validRange } from '../../shared/fields';
import { formatOffset } from '../../shared/format';
import type { Grid, LidarTrack, Product, Swath } from '../../shared/model';
import { DAY_MS } from '../../shared/units';
import { openContainer } from '../containers/open';
import { readProduct } from '../products/readers';

export type Progress = (stage: string) => void;

export interface Inputs {
  /** In the order given. */
  products: Product[];
  files: OpenFile[];
  /** With its geolocation joined. */
  swath?: Swath;
  reference?: Grid;
  lidars: LidarTrack[];
  warnings: string[];
}

/** The file stays open, because fields are decoded on first use. */
export async function openProduct(path: string): Promise<Product> {
  const container = await openContainer(path);
  try {
    return readProduct(container);
  } catch (error) {
    container.close();
    if (isInputError(error)) throw error;
    throw new FileError(
      path,
      `its layout is not that of the product it resembles (${messageOf(error)})`,
    );
  }
}

function joinGeolocation(swath: Swath, candidates: Swath[]): { swath: Swath; used?: Swath } {
  if (!swath.withGeolocation || candidates.length === 0) return { swath };
  let firstError: unknown;
  for (const used of candidates) {
    try {
      return { swath: swath.withGeolocation(used), used };
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

/** How far a time lies outside the swath's; 0 inside it. */
function timeOutside(swath: Swath, timeMs: number): number {
  const [start, end] = validRange(swath.rowTimes);
  return timeMs - Math.max(start, Math.min(end, timeMs));
}

function referenceWarnings(swath: Swath, grid: Grid): string[] {
  const offsetMs = timeOutside(swath, grid.time);
  if (Math.abs(offsetMs) <= DAY_MS) return [];
  const when = Number.isNaN(offsetMs) ? 'of unknown age relative to' : formatOffset(offsetMs);
  return [`${basename(grid.path)} is from another day: it is ${when} the swath.`];
}

export async function openInputs(paths: string[], progress?: Progress): Promise<Inputs> {
  const products: Product[] = [];
  for (const path of paths) {
    if (products.some((product) => resolve(product.path) === resolve(path))) continue;
    progress?.(`Reading ${basename(path)}`);
    products.push(await openProduct(path));
  }
  const swaths = products.filter((product) => product.kind === 'swath');
  const grids = products.filter((product) => product.kind === 'grid');
  const lidars = products.filter((product) => product.kind === 'lidar');

  const subject = swaths.find(({ role }) => role === 'measurements') ?? swaths.at(0);
  const geolocations = swaths.filter((one) => one !== subject && one.role === 'geolocation');
  const { swath, used } = subject ? joinGeolocation(subject, geolocations) : {};
  const reference =
    (swath && least(grids, (grid) => Math.abs(timeOutside(swath, grid.time)))) ?? grids.at(0);

  function roleOf(product: Product): string {
    if (product === subject) return 'swath';
    if (product === used) return 'geolocation';
    if (product === reference) return 'reference';
    return product.kind === 'lidar' ? 'lidar' : 'not used';
  }

  const files = products.map((product) => ({
    path: resolve(product.path),
    name: basename(product.path),
    product: product.product,
    role: roleOf(product),
    synthetic: product.synthetic,
  }));
  const warnings = [
    ...products
      .filter((product) => roleOf(product) !== 'not used')
      .flatMap((product) => product.warnings),
    ...files
      .filter(({ role }) => role === 'not used')
      .map(({ name }) => `${name} is not used: one swath and one reference are read at a time.`),
    ...(swath && reference ? referenceWarnings(swath, reference) : []),
  ];
  return { products, files, swath, reference, lidars, warnings };
}
