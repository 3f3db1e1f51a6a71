import { randomBytes } from 'node:crypto';
import type { Case, Change, Remarks, Review } from '../../shared/api/review';
import { InputError } from '../../shared/model/errors';

export const newId = (): string => randomBytes(6).toString('hex');

export function caseById({ cases }: Review, id: string): Case {
  const found = cases.find((one) => one.id === id);
  if (found) return found;
  throw new InputError(`there is no case "${id}" in the review; it may have been deleted`);
}

/** Returns the changed review, and the change that would undo it. */
export function applyChange(review: Review, change: Change): [Review, undo: Change] {
  if (change.type === 'dismiss') {
    const others = review.dismissed.filter((key) => key !== change.key);
    return [
      { ...review, dismissed: change.dismissed ? [...others, change.key] : others },
      { ...change, dismissed: !change.dismissed },
    ];
  }
  if (change.type === 'add') {
    const { id } = change.case;
    if (review.cases.some((one) => one.id === id))
      throw new InputError(`the case "${id}" is in the review already`);
    // A case that comes back is a revision later than its deletion.
    const deletion = review.deleted.find((one) => one.id === id);
    const added = deletion
      ? { ...change.case, revisions: [...deletion.revisions, newId()] }
      : change.case;
    return [
      {
        ...review,
        cases: [...review.cases, added],
        deleted: review.deleted.filter((one) => one !== deletion),
      },
      { type: 'delete', id },
    ];
  }
  const old = caseById(review, change.id);
  const revisions = [...old.revisions, newId()];
  if (change.type === 'delete') {
    const cases = review.cases.filter((one) => one !== old);
    return [
      { ...review, cases, deleted: [...review.deleted, { id: old.id, revisions }] },
      { type: 'add', case: old },
    ];
  }
  const edited = { ...old, ...change.remarks, modified: new Date().toISOString(), revisions };
  const remarks = Object.fromEntries(
    Object.keys(change.remarks).map((name) => [name, old[name as keyof Remarks]]),
  );
  return [
    { ...review, cases: review.cases.map((one) => (one === old ? edited : one)) },
    { ...change, remarks },
  ];
}
