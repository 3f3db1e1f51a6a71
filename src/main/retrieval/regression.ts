/** A stated regression as a retrieval. */

import type { RetrievalTerm } from '../../shared/api/session';
import { clamped } from '../kernels/arrays';
import { type Column, sumOfProducts } from '../kernels/equations';
import type { Scene } from '../physics/scene';
import {
  type Factor,
  fieldsOf,
  offsetOf,
  type Pixel,
  pixelFrom,
  predictorsAt,
  type Regression,
  type Share,
  shareAt,
} from './equation';
import type { Retrieval } from './retrieval';

/** Blended equations share their predictors, so their coefficients are blended. */
function termsAt(form: Regression, pixel: Pixel): RetrievalTerm[] {
  const parts = new Map<string, { coefficient: number; predictor: number }>();
  for (const equation of Object.values(form.equations)) {
    const share = shareAt(equation, pixel);
    if (share === 0) continue;
    const predictors = predictorsAt(equation, pixel);
    for (const [at, name] of Object.keys(equation.terms).entries()) {
      parts.set(name, {
        coefficient: (parts.get(name)?.coefficient ?? 0) + share * equation.coefficients[at],
        predictor: predictors[at],
      });
    }
  }
  if (offsetOf(form)) parts.set('°C to K', { coefficient: offsetOf(form), predictor: 1 });
  return [...parts].map(([name, part]) => ({
    name,
    ...part,
    contribution: part.coefficient * part.predictor,
  }));
}

export function sumOverScene(
  form: Regression,
  scene: Pick<Scene, 'rows' | 'cols' | 'values'>,
): Float32Array {
  const known = new Map<Factor, Column>();

  function build(factor: Factor): Column {
    if (factor === 'slant') return { slantOf: scene.values('sensor_zenith') };
    if (factor === 'secant') return { slantOf: scene.values('sensor_zenith'), offset: 1 };
    const { field, least, minus, offset = 0 } = factor;
    const values = scene.values(field);
    const plus = least === undefined ? values : clamped(values, least, Number.POSITIVE_INFINITY);
    return { plus, minus: minus ? scene.values(minus) : undefined, offset };
  }

  function columnOf(factor: Factor): Column {
    if (!known.has(factor)) known.set(factor, build(factor));
    return known.get(factor) as Column;
  }

  const shareColumn = ({ factor, ...shape }: Share): Column =>
    'edge' in shape
      ? { stepOf: columnOf(factor), ...shape }
      : { rampOf: columnOf(factor), ...shape };

  const terms = Object.values(form.equations).flatMap((equation) => {
    const share = equation.share && shareColumn(equation.share);
    return Object.values(equation.terms).map((factors, at) => ({
      coefficient: equation.coefficients[at],
      share,
      factors: factors.map(columnOf),
    }));
  });
  return sumOfProducts(terms, offsetOf(form), scene.rows * scene.cols);
}

export function regression(
  form: Regression,
): Pick<Retrieval, 'needs' | 'compute' | 'explain' | 'form'> {
  return {
    form,
    needs: fieldsOf(form),
    compute: (scene) => ({ sst: sumOverScene(form, scene) }),
    explain: (scene, index) =>
      termsAt(
        form,
        pixelFrom(form, (name) => scene.values(name)[index]),
      ),
  };
}
