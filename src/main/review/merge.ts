/** Merges reviews. No text that either side wrote is lost, and merging again changes nothing. */
import { createHash } from 'node:crypto';
import type { Case, Review } from '../../shared/api/review';

type Revised = Pick<Case, 'revisions'>;

const follows = (later: Revised, earlier: Revised): boolean =>
  earlier.revisions.every((revision) => later.revisions.includes(revision));

/** Tells apart copies that were edited by hand, which adds no revision. */
function wording({ label, note, author, status }: Case): string {
  return createHash('sha256')
    .update(JSON.stringify([label, note, author, status]))
    .digest('hex')
    .slice(0, 12);
}

/** Names one side of a conflict by where it parted from the other, so that its later edits find it again. */
function branch(one: Case, other: Case): string {
  return one.revisions.find((revision) => !other.revisions.includes(revision)) ?? wording(one);
}

function place(cases: Map<string, Case>, arriving: Case): void {
  const present = cases.get(arriving.id);
  const [isNewer, isOlder] = present
    ? [follows(arriving, present), follows(present, arriving)]
    : [];
  if (!present || (isNewer && !isOlder)) {
    cases.set(arriving.id, arriving);
    return;
  }
  if (isOlder && (!isNewer || wording(present) === wording(arriving))) return;
  // The same side keeps the id, whichever review comes first.
  const [first, second] =
    branch(present, arriving) < branch(arriving, present)
      ? [present, arriving]
      : [arriving, present];
  cases.set(first.id, first);
  place(cases, { ...second, id: `${first.id}~${branch(second, first)}`, conflict_with: first.id });
}

/** A deletion holds only against the revisions that the one who deleted had seen. */
export function mergeReviews(...reviews: Review[]): Review {
  const merged = new Map<string, Case>();
  for (const one of reviews.flatMap(({ cases }) => cases)) place(merged, one);
  const deletions = new Map(
    reviews
      .flatMap(({ deleted }) => deleted)
      .map((deletion) => [deletion.revisions.at(-1), deletion]),
  );
  const isDeleted = (one: Case): boolean =>
    [...deletions.values()].some((deletion) => deletion.id === one.id && follows(deletion, one));
  const cases = [...merged.values()].filter((one) => !isDeleted(one));
  return {
    ...Object.assign({}, ...reviews),
    cases,
    deleted: [...deletions.values()].filter(({ id }) => !cases.some((one) => one.id === id)),
    dismissed: [...new Set(reviews.flatMap(({ dismissed }) => dismissed))],
  };
}

export function countConflicts({ cases }: Review): number {
  return cases.filter(({ conflict_with }) => cases.some(({ id }) => id === conflict_with)).length;
}
