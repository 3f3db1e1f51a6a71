/** Which terms earn their place on held-out blocks, and which of them the data cannot tell apart. */
import { deviation, greatest, least, range, sum } from 'd3-array';
import { PATCH_KM } from '../blocks';
import type { AdditiveModel, Term } from './model';

/**
 * A gain must be so many times what the noise could give by chance. Blocks smaller than a patch share
 * some of their noise, and must do better.
 */
const LEAST_SCORE = { patches: 2.2, smallBlocks: 3.5 };
/** And so many standard errors among the folds, which a gain in only one or two of them is not. */
const LEAST_SPREAD = 1.5;
/** Of the variance, where the field has values. */
const LEAST_SHARE = 0.0005;
/** A field stands in for another if it explains this much of what they explain together... */
const AS_GOOD = 0.9;
/** ...or this much, and falls short by no more than chance would. */
const NEARLY = 0.5;

/** The share of the held-out variance that the second model explains and the first does not. */
export function shareGained(model: AdditiveModel, before: Term[], after: Term[]): number {
  const [none, was, is] = [[], before, after].map((terms) => sum(model.heldOutErrors(terms)));
  return (was - is) / none;
}

function isSureGain(model: AdditiveModel, before: Term[], after: Term[]): boolean {
  const [was, is] = [model.heldOutErrors(before), model.heldOutErrors(after)];
  const gains = was.map((error, fold) => error - is[fold]);
  if (!(sum(gains) > LEAST_SPREAD * (deviation(gains) as number) * Math.sqrt(gains.length)))
    return false;
  // A fold gains the squared change in the prediction, and its chance product with the noise.
  const chance = Math.hypot(
    ...model.heldOutChanges(before, after).map((change, fold) => gains[fold] - change),
  );
  return (
    sum(gains) > chance * LEAST_SCORE[model.folds.sideKm < PATCH_KM ? 'smallBlocks' : 'patches']
  );
}

export const without = (terms: Term[], ...variables: number[]): Term[] =>
  terms.filter(({ variable }) => !variables.includes(variable));

/** The terms with this variable too, in the shape that does best. */
export function withVariable(model: AdditiveModel, terms: Term[], variable: number): Term[] {
  const shapes: Term['shape'][] = model.variables[variable].basis.hasLevels
    ? ['supple']
    : ['straight', 'supple'];
  const trials = shapes.map((shape) => [...without(terms, variable), { variable, shape }]);
  return least(trials, (trial) => sum(model.heldOutErrors(trial))) as Term[];
}

export function earnsPlace(model: AdditiveModel, terms: Term[], variable: number): boolean {
  const others = without(terms, variable);
  return (
    shareGained(model, others, terms) > LEAST_SHARE * model.coverage(variable) &&
    isSureGain(model, others, terms)
  );
}

/** Adds the best term while any earns a place, and drops those that later ones make needless. */
export function selectTerms(model: AdditiveModel): Term[] {
  let terms: Term[] = [];
  const waiting = new Set(range(model.variables.length));
  for (;;) {
    const trials = [...waiting]
      .map((variable) => ({ variable, trial: withVariable(model, terms, variable) }))
      .filter(({ variable, trial }) => earnsPlace(model, trial, variable));
    const best = greatest(trials, ({ trial }) => shareGained(model, terms, trial));
    if (!best) return terms;
    waiting.delete(best.variable);
    terms = best.trial;
    for (const { variable } of best.trial.slice(0, -1)) {
      const reshaped = withVariable(model, terms, variable);
      terms = earnsPlace(model, reshaped, variable) ? reshaped : without(terms, variable);
    }
  }
}

/** Whether either variable, beside the other terms, does about as well as both. */
export function areInseparable(
  model: AdditiveModel,
  terms: Term[],
  first: number,
  second: number,
): boolean {
  const others = without(terms, first, second);
  const alone = [first, second].map((variable) => withVariable(model, others, variable));
  const shares = alone.map((one) => shareGained(model, others, one));
  if (Math.min(...shares) < NEARLY * Math.max(...shares) || Math.max(...shares) <= 0) return false;
  const best = least([...alone, withVariable(model, alone[0], second)], (one) =>
    sum(model.heldOutErrors(one)),
  ) as Term[];
  const together = shareGained(model, others, best);
  return (
    isSureGain(model, others, best) &&
    alone.every(
      (one, at) =>
        shares[at] >= AS_GOOD * together ||
        (shares[at] >= NEARLY * together && !isSureGain(model, one, best)),
    )
  );
}
