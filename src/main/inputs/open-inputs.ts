/** Opens a list of files. */
import { basename, resolve } from 'node:path';
import type { Confirm } from '../../shared/model/products';
import { type ReadOptions, statedOptions } from '../../shared/model/read-options';
import { optionsAt } from '../containers/member-path';
import { LeftOutMembers, openingsIn, requireRoomFor } from './members';
import type { Opening, OpenProduct } from './open-product';
import { findRoles, type Inputs } from './roles';

export type Progress = (stage: string) => void;

export interface OpenSettings {
  progress?: Progress;
  optionsFor?(path: string): ReadOptions | undefined;
  /** The only bands that are likely to be needed. The others can still be read. Call `confirm` before giving any result. */
  bands?: string[];
  /** An L3 is described as the grid that it is, and does not stand in for a swath. */
  keepsGrids?: boolean;
}

/** It is closed when the last of the lists that hold it is. */
interface SharedFile {
  opening: Opening;
  product: OpenProduct;
  holders: number;
}

export interface OpenInputs extends Inputs {
  /** In the order of the products. */
  opened: SharedFile[];
  confirm: Confirm;
  close(): void;
}

function isSameReading(first: Opening, second: Opening): boolean {
  const [one, other] = [first, second].map(({ path, stamp, options }) =>
    JSON.stringify([path, stamp, statedOptions(options)]),
  );
  return one === other;
}

/** A file that `earlier` has open, unchanged and with the same options, is not read again. */
export async function openFiles(
  openings: Opening[],
  { progress, bands, keepsGrids }: OpenSettings,
  earlier?: OpenInputs,
): Promise<OpenInputs> {
  const checks: Confirm[] = [];
  const opened: SharedFile[] = [];
  const leftOut = new LeftOutMembers(openings);
  requireRoomFor(openings);

  function close(): void {
    for (const file of opened.splice(0)) if (--file.holders === 0) file.product.close();
  }

  async function open(opening: Opening): Promise<SharedFile | undefined> {
    progress?.(`Reading ${basename(opening.path)}`);
    const product = await leftOut.open(opening);
    return product && { opening, product, holders: 0 };
  }

  try {
    for (const opening of openings) {
      if (opened.some((file) => resolve(file.opening.path) === resolve(opening.path))) continue;
      const known = earlier?.opened.find((file) => isSameReading(file.opening, opening));
      const file = known ?? (await open(opening));
      if (!file) continue;
      file.holders++;
      opened.push(file);
      const { product } = file;
      const isFirst = opened.filter((one) => one.product.product === product.product).length === 1;
      if (product.kind === 'swath' && isFirst && !known)
        checks.push(...(product.readAhead?.(bands) ?? []));
    }
    const inputs = findRoles(
      opened.map(({ product }) => product),
      keepsGrids,
    );
    return {
      ...inputs,
      warnings: (counted) => [...inputs.warnings(counted), ...leftOut.warnings()],
      opened,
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

/** A zip archive of several files gives an opening for each. */
export async function openingsOf(
  paths: string[],
  { optionsFor }: OpenSettings,
): Promise<Opening[]> {
  const openings: Opening[] = [];
  for (const path of paths) openings.push(...(await openingsIn(path, optionsAt(path, optionsFor))));
  return openings;
}
