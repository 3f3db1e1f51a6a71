/** One linear step for SST and ln(water vapour), after Koner & Harris 2016. Nothing is allocated. */

/** For each channel: observed minus simulated, and the two columns of the Jacobian. */
export interface Problem {
  departures: Float64Array;
  perSst: Float64Array;
  perLnVapour: Float64Array;
}

export class Solution {
  sstK = 0;
  lnVapour = 0;
  /** MTLS's analytic error, or the standard deviation of OEM's SST. */
  error = 0;
  /** The trace of the resolution matrix. */
  freedom = 0;
  /** Its element for SST: the averaging kernel. MTLS's is for this pixel's λ, held fixed. */
  sensitivity = 0;
  lambda = 0;
  chiSquare = 0;
}

/** Of the symmetric matrix with the diagonal a, b, c and the other elements ab, ac, bc. */
function leastEigenvalue(
  a: number,
  b: number,
  c: number,
  ab: number,
  ac: number,
  bc: number,
): number {
  const mean = (a + b + c) / 3;
  const [x, y, z] = [a - mean, b - mean, c - mean];
  const spread = Math.sqrt((x * x + y * y + z * z + 2 * (ab * ab + ac * ac + bc * bc)) / 6);
  if (spread === 0) return mean;
  const determinant = x * (y * z - bc * bc) - ab * (ab * z - bc * ac) + ac * (ab * bc - y * ac);
  const cosine = Math.max(-1, Math.min(1, determinant / (2 * spread * spread * spread)));
  return Math.max(0, mean + 2 * spread * Math.cos((Math.acos(cosine) + 2 * Math.PI) / 3));
}

/** The same, where one eigenvalue is 0: with two channels, [K Δy] has only two singular values. */
function lesserOfTwo(a: number, b: number, c: number, ab: number, ac: number, bc: number): number {
  const half = (a + b + c) / 2;
  const product = a * b + a * c + b * c - ab * ab - ac * ac - bc * bc;
  return half - Math.sqrt(Math.max(0, half * half - product));
}

/** Eqs. 1 and 2, with γ² = ‖Δy‖ to the power `gammaPower`. `lambda`, if given, replaces its own. */
export function solveMtls(
  { departures, perSst, perLnVapour }: Problem,
  gammaPower: number,
  solution: Solution,
  lambda?: number,
): Solution {
  let ss = 0;
  let sw = 0;
  let ww = 0;
  let sy = 0;
  let wy = 0;
  let yy = 0;
  for (let at = 0; at < departures.length; at++) {
    ss += perSst[at] * perSst[at];
    sw += perSst[at] * perLnVapour[at];
    ww += perLnVapour[at] * perLnVapour[at];
    sy += perSst[at] * departures[at];
    wy += perLnVapour[at] * departures[at];
    yy += departures[at] * departures[at];
  }
  // The squares of the Jacobian's two singular values.
  const great = (ss + ww) / 2 + Math.sqrt(((ss - ww) * (ss - ww)) / 4 + sw * sw);
  const small = (ss * ww - sw * sw) / great;
  const endSquared = (departures.length > 2 ? leastEigenvalue : lesserOfTwo)(
    ss,
    ww,
    yy,
    sw,
    sy,
    wy,
  );
  const gammaSquared = gammaPower === 1 ? Math.sqrt(yy) : yy ** (gammaPower / 2);
  const damping = lambda ?? (yy === 0 ? 0 : (Math.log(great / small) * endSquared) / gammaSquared);

  const determinant = (ss + damping) * (ww + damping) - sw * sw;
  const sst = ((ww + damping) * sy - sw * wy) / determinant;
  const vapour = ((ss + damping) * wy - sw * sy) / determinant;
  // (M − I) Δx is −λ (KᵀK + λ I)⁻¹ Δx.
  const lostSst = ((ww + damping) * sst - sw * vapour) / determinant;
  const lostVapour = ((ss + damping) * vapour - sw * sst) / determinant;
  const misfit =
    yy -
    2 * (sst * sy + vapour * wy) +
    sst * sst * ss +
    2 * sst * vapour * sw +
    vapour * vapour * ww;
  const gain = Math.max(Math.sqrt(great) / (great + damping), Math.sqrt(small) / (small + damping));

  solution.sstK = sst;
  solution.lnVapour = vapour;
  solution.lambda = damping;
  solution.freedom = great / (great + damping) + small / (small + damping);
  solution.sensitivity = ((ww + damping) * ss - sw * sw) / determinant;
  solution.error =
    damping * Math.sqrt(lostSst * lostSst + lostVapour * lostVapour) +
    gain * Math.sqrt(Math.max(0, misfit));
  return solution;
}

export interface Covariances {
  /** The inverse of the channels' error covariance, row by row. */
  precision: Float64Array;
  priorSstK: number;
  priorLnVapour: number;
}

/** Eq. 3, and χ² as Δyᵀ (K Sa Kᵀ + Se)⁻¹ Δy, which is eq. 4 with the residual after the fit. */
export function solveOem(
  { departures, perSst, perLnVapour }: Problem,
  { precision, priorSstK, priorLnVapour }: Covariances,
  solution: Solution,
): Solution {
  const count = departures.length;
  let ss = 1 / (priorSstK * priorSstK);
  let sw = 0;
  let ww = 1 / (priorLnVapour * priorLnVapour);
  let sy = 0;
  let wy = 0;
  let yy = 0;
  for (let row = 0; row < count; row++) {
    let sst = 0;
    let vapour = 0;
    let departure = 0;
    for (let col = 0; col < count; col++) {
      sst += precision[row * count + col] * perSst[col];
      vapour += precision[row * count + col] * perLnVapour[col];
      departure += precision[row * count + col] * departures[col];
    }
    ss += perSst[row] * sst;
    sw += perSst[row] * vapour;
    ww += perLnVapour[row] * vapour;
    sy += perSst[row] * departure;
    wy += perLnVapour[row] * departure;
    yy += departures[row] * departure;
  }
  const determinant = ss * ww - sw * sw;
  solution.sstK = (ww * sy - sw * wy) / determinant;
  solution.lnVapour = (ss * wy - sw * sy) / determinant;
  solution.chiSquare = Math.max(0, yy - solution.sstK * sy - solution.lnVapour * wy);
  // None depends on the departures, but a pixel without them has no retrieval to describe.
  const known = Number.isNaN(yy) ? Number.NaN : 1;
  solution.error = known * Math.sqrt(ww / determinant);
  solution.freedom = known * (2 - (ww / priorSstK ** 2 + ss / priorLnVapour ** 2) / determinant);
  solution.sensitivity = known * (1 - ww / priorSstK ** 2 / determinant);
  return solution;
}
