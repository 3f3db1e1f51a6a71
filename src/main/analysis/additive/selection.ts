/** Which terms earn their place on held-out blocks, and which of them the data cannot tell apart. */
import { deviation, greatest, least, range, sum } from 'd3-array';
import type { AdditiveModel, Term } from './model';

/** A gain must be so many standard errors, among the folds. Held out, a term of pure noise loses on average. */
const LEAST_SCORE = 1.5;
/** Of the variance, where the field has values. */
const LEAST_SHARE = 0.0005;
/** A field stands in for another if it explains this much of what they explain together... */
const AS_GOOD = 0.9;
/** ...or this much, and falls short by no more than chance would. */
const NEARLY = 0.5;

export interface Gain {
  /** Of the held-out variance. */
  share: number;
  isSure: boolean;
}

export function gainOf(model: AdditiveModel, before: Term[], after: Term[]): Gain {
  const [was, is] = [model.heldOutErrors(before), model.heldOutErrors(after)];
  const gains = was.map((error, fold) => error - is[fold]);
  const chance = (deviation(gains) ?? Number.POSITIVE_INFINITY) * Math.sqrt(gains.length);
  return {
    share: sum(gains) / sum(model.heldOutErrors([])),
    isSure: sum(gains) > LEAST_SCORE * chance,
  };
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
  const { share, isSure } = gainOf(model, without(terms, variable), terms);
  return isSure && share > LEAST_SHARE * model.coverage(variable);
}

/** Adds the best term while any earns a place, and drops those that later ones make needless. */
export function selectTerms(model: AdditiveModel): Term[] {
  let terms: Term[] = [];
  const waiting = new Set(range(model.variables.length));
  for (;;) {
    const trials = [...waiting]
      .map((variable) => ({ variable, trial: withVariable(model, terms, variable) }))
      .filter(({ variable, trial }) => earnsPlace(model, trial, variable));
    const best = greatest(trials, ({ trial }) => gainOf(model, terms, trial).share);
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
  const shares = alone.map((one) => gainOf(model, others, one).share);
  if (Math.min(...shares) < NEARLY * Math.max(...shares) || Math.max(...shares) <= 0) return false;
  const best = least([...alone, withVariable(model, alone[0], second)], (one) =>
    sum(model.heldOutErrors(one)),
  ) as Term[];
  const together = gainOf(model, others, best);
  return (
    together.isSure &&
    alone.every(
      (one, at) =>
        shares[at] >= AS_GOOD * together.share ||
        (shares[at] >= NEARLY * together.share && !gainOf(model, one, best).isSure),
    )
  );
}
