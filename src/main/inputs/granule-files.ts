/** Sorts the files of a command that takes several granules. */
import type { Swath } from '../../shared/model/products';
import type { ReadOptions } from '../../shared/model/read-options';
import { whyNotSameGranule } from '../products/join-swaths';
import { eachProduct, LeftOutMembers } from './members';
import { openingsOf } from './open-inputs';

/**
 * The files to open for each granule of the first swath's product: its own, and all that belong to
 * no such granule. The warnings name the members of zip archives that are in no list.
 */
export async function filesByGranule(
  paths: string[],
  options: ReadOptions,
): Promise<{ granules: string[][]; warnings: string[] }> {
  const swaths: Swath[] = [];
  const openings = await openingsOf(paths, { optionsFor: () => options });
  const leftOut = new LeftOutMembers(openings);
  const readable: string[] = [];
  for await (const product of eachProduct(openings, leftOut)) {
    readable.push(product.path);
    // Copying it reads what is left for later.
    if (product.kind === 'swath') swaths.push({ ...product });
  }
  const first = swaths.find(({ role }) => role === 'measurements');
  const subjects: Swath[] = [];
  const ownerOf = (swath: Swath): Swath | undefined =>
    subjects.find((subject) => !whyNotSameGranule(subject, swath));
  for (const swath of swaths) {
    if (swath.product === first?.product && !ownerOf(swath)) subjects.push(swath);
  }
  if (subjects.length < 2) return { granules: [paths], warnings: [] };
  const owners = new Map(swaths.map((swath) => [swath.path, ownerOf(swath)]));
  const granules = subjects.map((subject) => [
    subject.path,
    ...readable.filter((path) => (owners.get(path) ?? subject) === subject),
  ]);
  return { granules, warnings: leftOut.warnings() };
}
