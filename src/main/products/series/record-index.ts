import { lazy } from '../../../shared/model/lazy';
import { type Container, type Dataset, valueCount } from '../../containers/container';
import { readNumbers } from '../../containers/lookup';

/** CF's ragged arrays: a count of records for each trajectory, or a trajectory for each record. */
function raggedOwners(
  { datasets }: Container,
  dimension: string,
  records: number,
): (() => ArrayLike<number>) | undefined {
  const counts = datasets.find(
    ({ attributes, dimensions }) => attributes.sample_dimension && dimensions?.[0] === dimension,
  );
  if (counts) {
    return lazy(() => {
      const owners = new Int32Array(records).fill(-1);
      let start = 0;
      for (const [owner, count] of readNumbers(counts).entries()) {
        owners.fill(owner, start, start + count);
        start += count;
      }
      return owners;
    });
  }
  const indexes = datasets.find(({ attributes }) => attributes.instance_dimension === dimension);
  return indexes && lazy(() => readNumbers(indexes));
}

/**
 * Which of a variable's `count` values each record takes: its own, or that of its station,
 * trajectory or time step. `template` has one value a record. Undefined if the two are unrelated.
 */
export function recordIndex(
  container: Container,
  { dimensions: [dimension] = [] }: Dataset,
  count: number,
  template: Dataset,
): ((record: number) => number) | undefined {
  const records = valueCount(template.shape);
  if (count === records) return (record) => record;
  if (count === 1) return () => 0;
  const owners = dimension === undefined ? undefined : raggedOwners(container, dimension, records);
  if (owners) return (record) => owners()[record];
  const axis = template.dimensions?.indexOf(dimension) ?? -1;
  if (template.shape[axis] !== count) return undefined;
  const run = valueCount(template.shape.slice(axis + 1));
  return (record) => Math.floor(record / run) % count;
}
