/** Opens one file as the product that it holds. */
import type { Product } from '../../shared/model/products';
import type { ReadOptions } from '../../shared/model/read-options';
import { newKey } from '../containers/byte-source';
import { stampAt } from '../containers/file-stamp';
import { openContainer } from '../containers/open';
import { readProduct } from '../products/readers';
import { dropWaitingJobs } from '../threads/jobs';

/** One reading of a file. Another thread that opens it so shares its decoded chunks. */
export interface Opening {
  path: string;
  options?: ReadOptions;
  key: string;
  /** Changes if the file does. */
  stamp?: string;
  /** Of a member that came with others: the zip archive that was asked for, and what it left out. */
  archive?: { path: string; warnings: string[]; unpackedBytes: number };
}

export type OpenProduct = Product & { close(): void };

export function newOpening(path: string, options?: ReadOptions): Opening {
  return { path, options, key: newKey(), stamp: stampAt(path) };
}

/** The file stays open until `close`, because fields are decoded on first use. */
export async function openProduct(
  path: string,
  options: ReadOptions = {},
  key?: string,
): Promise<OpenProduct> {
  const container = await openContainer(path, options, key);
  function close(): void {
    dropWaitingJobs();
    container.close();
  }
  try {
    return Object.assign(readProduct(container, options), { close });
  } catch (error) {
    close();
    throw error;
  }
}
