/** Which of a variable's values each sample of another takes: its own, or that of its station, profile or level. */
import { lazy } from '../../../shared/model/lazy';
import { type Container, type Dataset, valueCount } from '../../containers/container';
import { readNumbers, textAttribute } from '../../containers/lookup';

export type Index = (sample: number) => number;
export type Shaped = Pick<Dataset, 'shape' | 'dimensions'>;

/** CF allows a station's profiles to be ragged, and each profile's levels. */
const DEEPEST_NESTING = 2;

function alongAxis({ shape }: Shaped, axis: number): Index {
  const [run, count] = [valueCount(shape.slice(axis + 1)), shape[axis]];
  return (sample) => Math.floor(sample / run) % count;
}

/** CF's ragged arrays: a count of members for each owner, or an owner for each member. */
function raggedOwners(
  { datasets }: Container,
  dimension: string,
): { of: string; owners(): ArrayLike<number> } | undefined {
  const counts = datasets.find(
    ({ attributes, dimensions }) => attributes.sample_dimension && dimensions?.[0] === dimension,
  );
  if (counts) {
    const of = textAttribute(counts.attributes, 'sample_dimension') as string;
    const members = datasets.find(({ dimensions }) => dimensions?.[0] === of)?.shape[0] ?? 0;
    const owners = lazy(() => {
      const list = new Int32Array(members).fill(-1);
      let start = 0;
      for (const [owner, count] of readNumbers(counts).entries()) {
        list.fill(owner, start, start + count);
        start += count;
      }
      return list;
    });
    return { of, owners };
  }
  const indexes = datasets.find(({ attributes }) => attributes.instance_dimension === dimension);
  return indexes && { of: indexes.dimensions?.[0] ?? '', owners: lazy(() => readNumbers(indexes)) };
}

function alongDimension(
  container: Container,
  template: Shaped,
  dimension: string,
  depth = 0,
): Index | undefined {
  const axis = template.dimensions?.indexOf(dimension) ?? -1;
  if (axis >= 0) return alongAxis(template, axis);
  const ragged = depth < DEEPEST_NESTING ? raggedOwners(container, dimension) : undefined;
  const member = ragged && alongDimension(container, template, ragged.of, depth + 1);
  return member && ((sample) => ragged.owners()[member(sample)] ?? -1);
}

/** Undefined if the two are unrelated. The index is negative for a sample that has no owner. */
export function recordIndex(
  container: Container,
  { shape, dimensions }: Shaped,
  template: Shaped,
): Index | undefined {
  const isSame =
    `${shape}` === `${template.shape}` &&
    (shape.length < 2 || `${dimensions}` === `${template.dimensions}`);
  if (isSame && !raggedOwners(container, dimensions?.[0] ?? '')) return (sample) => sample;
  const places = shape.map((size, at): Index | undefined => {
    if (size === 1) return () => 0;
    // OceanSITES gives time, latitude and longitude three dimensions of one length.
    const axis = template.shape.indexOf(size);
    const bySize = axis >= 0 && (axis === 0 || !dimensions) ? alongAxis(template, axis) : undefined;
    return alongDimension(container, template, dimensions?.[at] ?? '') ?? bySize;
  });
  if (!places.every((place) => place !== undefined)) return undefined;
  return (sample) => places.reduce((index, place, at) => index * shape[at] + place(sample), 0);
}
