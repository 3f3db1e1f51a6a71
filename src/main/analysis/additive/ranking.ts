/** Each variable's share and curve, with the others held. */
import { extent, range, sum, variance } from 'd3-array';
import { studentFactor } from '../student';
import { type Basis, type Curve, effectAt } from './basis';
import type { AdditiveModel, Term } from './model';
import { areInseparable, selectTerms, shareGained, without, withVariable } from './selection';

interface RankedTerm {
  share: number;
  effect: number;
  curve: { value: number; effect: number; interval: [number, number] }[];
  /** The variables that would explain the same. */
  rivals: number[];
}

export interface Ranking {
  /** By variable. Undefined for one that explains nothing on held-out blocks. */
  terms: (RankedTerm | undefined)[];
  inseparable: { variables: number[]; share: number }[];
  unexplained: number;
  /** The model itself, by variable. */
  curves: Map<number, Curve>;
}

/** From the curve's lowest to its highest over the usual values; negative if it falls as the field rises. */
function sizeOfEffect(curve: Curve, { usual: [from, to], hasLevels }: Basis): number {
  const values = hasLevels
    ? curve.knots
    : [from, ...curve.knots.filter((knot) => knot > from && knot < to), to];
  const effects = values.map((value) => effectAt(curve, value));
  const [lowest, highest] = extent(effects) as [number, number];
  const falls =
    effects.indexOf(highest) < effects.indexOf(lowest) && !(hasLevels && values.length > 2);
  return falls ? lowest - highest : highest - lowest;
}

/** The intervals are the jackknife's, over the folds. */
function describeCurve(
  model: AdditiveModel,
  terms: Term[],
  variable: number,
): Pick<RankedTerm, 'effect' | 'curve'> {
  const [fitted, ...partial] = model.curves(terms, variable);
  const folds = partial.length;
  const curve = fitted.knots.map((value, at): RankedTerm['curve'][number] => {
    const spread = variance(partial, ({ effects }) => effects[at]) ?? 0;
    const reach = studentFactor(folds - 1) * (folds - 1) * Math.sqrt(spread / folds);
    const effect = fitted.effects[at];
    return { value, effect, interval: [effect - reach, effect + reach] };
  });
  return { curve, effect: sizeOfEffect(fitted, model.variables[variable].basis) };
}

/** Sets of variables that are linked by pairs which cannot be told apart. */
function inseparableSets(model: AdditiveModel, terms: Term[]): number[][] {
  let sets: number[][] = [];
  for (const { variable } of terms) {
    const rivals = range(model.variables.length).filter(
      (other) => other !== variable && areInseparable(model, terms, variable, other),
    );
    if (rivals.length === 0) continue;
    const linked = sets.filter((set) =>
      set.some((one) => one === variable || rivals.includes(one)),
    );
    sets = [
      ...sets.filter((set) => !linked.includes(set)),
      [...new Set([variable, ...rivals, ...linked.flat()])],
    ];
  }
  return sets;
}

export function rankTerms(model: AdditiveModel): Ranking {
  const chosen = selectTerms(model);
  const sets = inseparableSets(model, chosen);
  const adding = (terms: Term[], variables: number[]): Term[] =>
    variables.reduce((all, variable) => withVariable(model, all, variable), terms);

  function rank(variable: number): RankedTerm | undefined {
    const rivals =
      sets.find((set) => set.includes(variable))?.filter((one) => one !== variable) ?? [];
    if (rivals.length === 0 && !chosen.some((term) => term.variable === variable)) return undefined;
    const held = adding(without(chosen, variable), rivals);
    const share = shareGained(model, held, withVariable(model, held, variable));
    // Beside its rivals a curve could be anything, so it is the one that it has in their place.
    const alone = withVariable(model, without(chosen, ...rivals), variable);
    return { share: Math.max(0, share), ...describeCurve(model, alone, variable), rivals };
  }

  return {
    terms: range(model.variables.length).map(rank),
    inseparable: sets.map((variables) => ({
      variables,
      share: shareGained(model, without(chosen, ...variables), chosen),
    })),
    unexplained:
      chosen.length > 0 ? sum(model.heldOutErrors(chosen)) / sum(model.heldOutErrors([])) : 1,
    curves: new Map(chosen.map(({ variable }) => [variable, model.curves(chosen, variable)[0]])),
  };
}
