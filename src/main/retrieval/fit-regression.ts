import { LeastSquares } from '../physics/least-squares';
import { offsetOf, type Pixel, predictorsAt, type Regression, shareAt } from './equation';

/** An equation keeps its published coefficients with fewer rows than this for each of them. */
export const ROWS_PER_COEFFICIENT = 3;
/** Only enough to keep rounding from deciding; a term that never varies is refused. */
const RIDGE = 1e-14;

export interface Matchup {
  pixel: Pixel;
  truthK: number;
}

/** Fits together all the equations that have enough rows. Undefined if terms cannot be told apart. */
export function fitRegression(
  form: Regression,
  matchups: Matchup[],
): Record<string, number[]> | undefined {
  const shareOf = (name: string, pixel: Pixel): number => shareAt(form.equations[name], pixel);
  const sizeOf = (name: string): number => form.equations[name].coefficients.length;
  const names = Object.keys(form.equations);
  const free = names.filter(
    (name) =>
      matchups.filter(({ pixel }) => shareOf(name, pixel) > 0.5).length >=
      ROWS_PER_COEFFICIENT * sizeOf(name),
  );
  if (free.length === 0) return {};

  function termsOf(name: string, pixel: Pixel): number[] {
    const share = shareOf(name, pixel);
    return predictorsAt(form.equations[name], pixel).map((term) =>
      share === 0 ? 0 : share * term,
    );
  }

  const rows = matchups.map(({ pixel }) => free.flatMap((name) => termsOf(name, pixel)));
  const neverVaries = (_: number, at: number): boolean => rows.every((row) => row[at] === 0);
  if (rows[0].some(neverVaries)) return undefined;
  const problem = new LeastSquares(rows[0].length);
  for (const [at, { pixel, truthK }] of matchups.entries()) {
    const fixedK = names
      .filter((name) => !free.includes(name))
      .flatMap((name) =>
        termsOf(name, pixel).map((term, one) => term * form.equations[name].coefficients[one]),
      )
      .reduce((sum, part) => sum + part, offsetOf(form));
    problem.add(rows[at], truthK - fixedK);
  }
  const solution = problem.solve(RIDGE);
  return (
    solution && Object.fromEntries(free.map((name) => [name, solution.splice(0, sizeOf(name))]))
  );
}
