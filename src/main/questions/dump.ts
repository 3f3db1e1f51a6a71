import { createHash } from 'node:crypto';
import type { Dump, DumpedDataset } from '../../shared/api/session';
import { UnsupportedError } from '../../shared/model/errors';
import type { ReadOptions } from '../../shared/model/read-options';
import type { Container, Dataset } from '../containers/container';
import { valueCount } from '../containers/container';
import { openContainer } from '../containers/open';
import { textDatasets } from '../containers/text-datasets';

/** Larger arrays are hashed in pieces of about this many values. */
const VALUES_PER_READ = 2 ** 26;
const MOST_VALUES = 2 ** 32;

function hashValues(path: string, dataset: Dataset): string {
  const { shape } = dataset;
  const hash = createHash('sha256');
  if (valueCount(shape) <= VALUES_PER_READ) return hash.update(dataset.read()).digest('hex');
  if (valueCount(shape) > MOST_VALUES)
    throw new UnsupportedError(path, `it has over ${MOST_VALUES} values, the limit for a hash`);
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

export async function withContainer<T>(
  path: string,
  options: ReadOptions | undefined,
  use: (container: Container) => T,
): Promise<T> {
  const container = await openContainer(path, options);
  try {
    const { text } = container;
    return use(
      text === undefined ? container : { ...container, datasets: textDatasets(path, text) },
    );
  } finally {
    container.close();
  }
}

export function allDatasets({ datasets, tables }: Container): Dataset[] {
  return [...datasets, ...tables.flatMap(({ columns }) => columns)];
}

/** Lists what any container holds, knowing nothing of products. */
export function dumpFile(path: string, withHashes: boolean, options?: ReadOptions): Promise<Dump> {
  const warnings: string[] = [];

  function describe(dataset: Dataset): DumpedDataset {
    const { name, shape, dimensions, type, attributes } = dataset;
    let sha256: string | null = null;
    try {
      if (withHashes && type !== 'other') sha256 = hashValues(path, dataset);
    } catch (error) {
      if (!(error instanceof UnsupportedError)) throw error;
      warnings.push(`"${name}" has no hash. ${error.message}`);
    }
    return { name, shape, dimensions, type, attributes, sha256 };
  }

  return withContainer(
    path,
    options,
    ({ format, attributes, groups = [], datasets, tables, ...rest }) => ({
      format,
      attributes,
      groups: groups.map((group) => ({ name: group.name, attributes: group.attributes })),
      datasets: datasets.map(describe),
      tables: tables.map(({ name, records, columns }) => ({
        name,
        records,
        columns: columns.map(describe),
      })),
      warnings: [...(rest.warnings ?? []), ...warnings],
    }),
  );
}
