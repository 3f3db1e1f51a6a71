import { createHash } from 'node:crypto';
import { UnsupportedError } from '../../shared/errors';
import type { Attributes, Dataset } from '../containers/container';
import { valueCount } from '../containers/container';
import { openContainer } from '../containers/open';

/** Larger arrays are hashed in pieces of about this many values. */
const VALUES_PER_READ = 2 ** 26;

export interface DumpedDataset {
  name: string;
  shape: number[];
  type: string;
  attributes: Attributes;
  /** Of the unscaled values, row-major and little-endian; null if not asked for or not decodable. */
  sha256: string | null;
}

export interface Dump {
  format: string;
  attributes: Attributes;
  datasets: DumpedDataset[];
  tables: { name: string; records: number; columns: DumpedDataset[] }[];
  warnings: string[];
}

function hashValues(dataset: Dataset): string {
  const { shape } = dataset;
  const hash = createHash('sha256');
  if (valueCount(shape) <= VALUES_PER_READ) return hash.update(dataset.read()).digest('hex');
  const axis = shape.findIndex((size) => size > 1);
  const step = Math.ceil(VALUES_PER_READ / valueCount(shape.slice(axis + 1)));
  for (let from = 0; from < shape[axis]; from += step) {
    const start = shape.map((_, at) => (at === axis ? from : 0));
    hash.update(
      dataset.read({ start, count: shape.with(axis, Math.min(step, shape[axis] - from)) }),
    );
  }
  return hash.digest('hex');
}

/** Lists what any container holds, knowing nothing of products. */
export async function dumpFile(path: string, withHashes: boolean): Promise<Dump> {
  const container = await openContainer(path);
  const warnings: string[] = [];

  function describe(dataset: Dataset): DumpedDataset {
    const { name, shape, type, attributes } = dataset;
    let sha256: string | null = null;
    try {
      if (withHashes && type !== 'other') sha256 = hashValues(dataset);
    } catch (error) {
      if (!(error instanceof UnsupportedError)) throw error;
      warnings.push(`"${name}" has no hash. ${error.message}`);
    }
    return { name, shape, type, attributes, sha256 };
  }

  try {
    return {
      format: container.format,
      attributes: container.attributes,
      datasets: container.datasets.map(describe),
      tables: container.tables.map((table) => ({
        name: table.name,
        records: table.records,
        columns: table.columns.map(describe),
      })),
      warnings,
    };
  } finally {
    container.close();
  }
}
