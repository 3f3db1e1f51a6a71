/** Sorts the files of a command that takes several granules. */
import type { Swath } from '../../shared/model/products';
import type { ReadOptions } from '../../shared/model/read-options';
import { whyNotSameGranule } from '../products/join-swaths';
import { glanceAt } from './open-product';

/**
 * The files to open for each granule of the first swath's product: its own, and all that belong to
 * no such granule.
 */
export async function filesByGranule(paths: string[], options: ReadOptions): Promise<string[][]> {
  const swaths: Swath[] = [];
  for (const path of paths) {
    const product = await glanceAt(path, options);
    if (product.kind === 'swath') swaths.push(product);
  }
  const first = swaths.find(({ role }) => role === 'measurements');
  const subjects: Swath[] = [];
  const ownerOf = (swath: Swath): Swath | undefined =>
    subjects.find((subject) => !whyNotSameGranule(subject, swath));
  for (const swath of swaths) {
    if (swath.product === first?.product && !ownerOf(swath)) subjects.push(swath);
  }
  if (subjects.length < 2) return [paths];
  const owners = new Map(swaths.map((swath) => [swath.path, ownerOf(swath)]));
  return subjects.map((subject) => [
    subject.path,
    ...paths.filter((path) => (owners.get(path) ?? subject) === subject),
  ]);
}
