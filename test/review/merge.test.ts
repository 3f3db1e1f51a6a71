import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyChange } from '../../src/main/review/changes';
import { mergeReviews } from '../../src/main/review/merge';
import { readReview } from '../../src/main/review/review-file';
import { fixture } from '../support/samples';

const whole = readReview(fixture('review-v1.json'));
const base = { ...whole, cases: whole.cases.slice(0, 1) };
const [{ id }] = base.cases;
const after = (review, ...changes) =>
  changes.reduce((so, change) => applyChange(so, change)[0], review);
const noted = (note, of = id) => ({ type: 'edit', id: of, remarks: { note } });
const notes = ({ cases }) => cases.map(({ note }) => note).sort();

test('an edit on one side replaces the case, and edits on both are both kept', () => {
  const [mine, theirs] = [after(base, noted('mine')), after(base, noted('theirs'))];
  expect(notes(mergeReviews(base, mine))).toEqual(['mine']);
  const merged = mergeReviews(mine, theirs);
  expect(notes(merged)).toEqual(['mine', 'theirs']);
  expect(merged.cases.map((one) => one.conflict_with)).toEqual([undefined, id]);
  expect(
    notes(
      mergeReviews(merged, after(theirs, noted('theirs again')), after(mine, noted('mine again'))),
    ),
  ).toEqual(['mine again', 'theirs again']);
});

test('a change made in a text editor is a side too', () => {
  const edited = { ...base, cases: [{ ...base.cases[0], note: 'typed' }] };
  expect(notes(mergeReviews(base, edited))).toEqual([base.cases[0].note, 'typed'].sort());
});

test('a deletion holds, but not against an edit that it had not seen, nor once undone', () => {
  const [deleted, undo] = applyChange(base, { type: 'delete', id });
  expect(mergeReviews(base, deleted).cases).toEqual([]);
  expect(notes(mergeReviews(deleted, after(base, noted('keep'))))).toEqual(['keep']);
  expect(mergeReviews(deleted, after(deleted, undo)).cases).toHaveLength(1);
});

test('whatever two colleagues do, their last words survive, in either order and merged twice', () => {
  const steps = fc.array(fc.tuple(fc.nat(2), fc.constantFrom('edit', 'edit', 'delete', 'add')), {
    maxLength: 6,
  });
  const work = (name, list) =>
    list.reduce((review, [at, type], step) => {
      const note = `${name} ${step}`;
      const target = review.cases[at % review.cases.length];
      if (type === 'add' || !target)
        return after(review, { type: 'add', case: { ...base.cases[0], id: note, note } });
      return after(review, type === 'edit' ? noted(note, target.id) : { type, id: target.id });
    }, whole);
  const property = fc.property(steps, steps, (first, second) => {
    const [mine, theirs] = [work('mine', first), work('theirs', second)];
    const merged = mergeReviews(mine, theirs);
    expect(notes(merged)).toEqual(
      expect.arrayContaining(
        [...notes(mine), ...notes(theirs)].filter((note) => /^(mine|theirs)/.test(note)),
      ),
    );
    expect(notes(mergeReviews(theirs, mine))).toEqual(notes(merged));
    expect(notes(mergeReviews(merged, theirs, mine))).toEqual(notes(merged));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
