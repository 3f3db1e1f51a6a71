import { range } from 'd3-array';
import { randomNormal } from 'd3-random';

/**
 * A random field of x and y in km, with mean 0 and variance 1, as a sum of plane waves.
 * Its correlation falls to 1/e at `lengthKm`.
 */
export function smoothField(random, lengthKm, shape = 'Gaussian', count = 100) {
  const normal = randomNormal.source(random)();
  const waves = range(count).map(() => {
    const scale = (shape === 'Gaussian' ? Math.SQRT2 : 1 / Math.abs(normal())) / lengthKm;
    return { east: scale * normal(), north: scale * normal(), phase: 2 * Math.PI * random() };
  });
  return (x, y) => {
    let total = 0;
    for (const { east, north, phase } of waves) total += Math.cos(east * x + north * y + phase);
    return total * Math.sqrt(2 / count);
  };
}
