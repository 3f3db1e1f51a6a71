/** Trigonometry in double precision, two pixels at a time. Errors are under 1e-12. These write nothing past the end. */
import { storeTwo, twoDoubles } from './lanes';

/** Taylor's series within 45°, highest power first. */
const SINE = memory.data<f64>([
  1.0 / 6227020800,
  -1.0 / 39916800,
  1.0 / 362880,
  -1.0 / 5040,
  1.0 / 120,
  -1.0 / 6,
  1,
]);
const COSINE = memory.data<f64>([
  1.0 / 479001600,
  -1.0 / 3628800,
  1.0 / 40320,
  -1.0 / 720,
  1.0 / 24,
  -1.0 / 2,
  1,
]);

/** For x up to 0.5 and z = x², asin(x) = x + x P(z) / Q(z): the rational fit that fdlibm uses. */
const ARCSINE_P = memory.data<f64>([
  3.479331075960212e-5, 7.915349942898145e-4, -4.005553450067941e-2, 0.20121253213486293,
  -0.3255658186224009, 0.16666666666666666, 0,
]);
const ARCSINE_Q = memory.data<f64>([
  7.703815055590194e-2, -0.6882839716054533, 2.0209457602335057, -2.403394911734414, 1,
]);

/** V8 builds a vector constant anew each time round a loop, but loads one in a single step. */
const CONSTANTS = memory.data<f64>([1.0 / 90, 90, Math.PI / 180, 6755399441055744, 0.5, 1, 180]);
const PER_QUARTER = CONSTANTS;
const QUARTER = CONSTANTS + 8;
const RADIANS = CONSTANTS + 16;
/** Adding 1.5 × 2⁵² leaves the nearest whole number in the low bits of a double. */
const ROUNDER = CONSTANTS + 24;
const HALF = CONSTANTS + 32;
const ONE = CONSTANTS + 40;
const HALF_TURN = CONSTANTS + 48;

function both(constant: usize): v128 {
  return v128.load64_splat(constant);
}

function hornerStep(sum: v128, x: v128, coefficient: usize): v128 {
  return f64x2.add(f64x2.mul(sum, x), both(coefficient));
}

function quartic(x: v128, coefficients: usize): v128 {
  let sum = hornerStep(both(coefficients), x, coefficients + 8);
  sum = hornerStep(sum, x, coefficients + 16);
  sum = hornerStep(sum, x, coefficients + 24);
  return hornerStep(sum, x, coefficients + 32);
}

function sextic(x: v128, coefficients: usize): v128 {
  return hornerStep(
    hornerStep(quartic(x, coefficients), x, coefficients + 40),
    x,
    coefficients + 48,
  );
}

/** For each two pixels it writes two sines and two cosines, and then leaves as much free. */
function sineAndCosine(parts: usize, count: i32, degrees: usize): void {
  for (let i = 0; i < count; i += 2) {
    const deg = twoDoubles(degrees, i);
    const quarters = f64x2.add(f64x2.mul(deg, both(PER_QUARTER)), both(ROUNDER));
    const wholeDeg = f64x2.mul(f64x2.sub(quarters, both(ROUNDER)), both(QUARTER));
    const x = f64x2.mul(f64x2.sub(deg, wholeDeg), both(RADIANS));
    const square = f64x2.mul(x, x);
    const sine = f64x2.mul(x, sextic(square, SINE));
    const cosine = sextic(square, COSINE);
    // Odd quarters swap the two. The third and fourth negate the sine; the second and third, the cosine.
    const isOdd = i64x2.shl(quarters, 63);
    const isLate = i64x2.shl(i64x2.shr_u(quarters, 1), 63);
    const swap = v128.and(v128.xor(sine, cosine), i64x2.neg(i64x2.shr_u(isOdd, 63)));
    v128.store(parts + 32 * i, v128.xor(v128.xor(sine, swap), isLate));
    v128.store(parts + 32 * i, v128.xor(v128.xor(cosine, swap), v128.xor(isLate, isOdd)), 16);
  }
}

/** For each two pixels: the sines and cosines of their latitudes, then those of their longitudes. */
export function sinesAndCosines(parts: usize, count: i32, lat: usize, lon: usize): void {
  sineAndCosine(parts, count, lat);
  sineAndCosine(parts + 32, count, lon);
}

export function unitVectors(vectors: usize, count: i32, parts: usize): void {
  for (let i = 0; i < count; i++) {
    const at = parts + 64 * (i >> 1) + 8 * (i & 1);
    const x = f32(load<f64>(at, 16) * load<f64>(at, 48));
    store<f32>(vectors + 12 * i, x);
    store<f32>(vectors + 12 * i, f32(load<f64>(at, 16) * load<f64>(at, 32)), 4);
    store<f32>(vectors + 12 * i, F32.isNaN(x) ? x : f32(load<f64>(at)), 8);
  }
}

/** As a unit vector holds it, so that an angle agrees with one that is worked out from that. */
function asFloat(doubles: v128): v128 {
  return f64x2.promote_low_f32x4(f32x4.demote_f64x2_zero(doubles));
}

export function zenithAngles(
  angles: usize,
  count: i32,
  parts: usize,
  x: f64,
  y: f64,
  z: f64,
): void {
  // Two short loops let the processor overlap more pixels than one long one.
  for (let at = parts; at < parts + 32 * count; at += 64) {
    const alongX = asFloat(f64x2.mul(v128.load(at, 16), v128.load(at, 48)));
    const alongY = asFloat(f64x2.mul(v128.load(at, 16), v128.load(at, 32)));
    const level = f64x2.add(f64x2.mul(alongX, f64x2.splat(x)), f64x2.mul(alongY, f64x2.splat(y)));
    v128.store(at, f64x2.add(level, f64x2.mul(asFloat(v128.load(at)), f64x2.splat(z))));
  }
  const degrees = f64x2.splat(180 / Math.PI);
  for (let i = 0; i < count; i += 2) {
    const cosine = v128.load(parts + 32 * i);
    const size = f64x2.pmin(f64x2.abs(cosine), both(ONE));
    // Above 0.5, acos(c) = 2 asin(√((1 − c) / 2)); below, it is 90° − asin(c).
    const isSmall = f64x2.lt(size, both(HALF));
    const halved = f64x2.mul(f64x2.sub(both(ONE), size), both(HALF));
    const square = v128.bitselect(f64x2.mul(size, size), halved, isSmall);
    const sine = v128.bitselect(size, f64x2.sqrt(halved), isSmall);
    const excess = f64x2.div(sextic(square, ARCSINE_P), quartic(square, ARCSINE_Q));
    const arc = f64x2.mul(f64x2.add(sine, f64x2.mul(sine, excess)), degrees);
    const acute = v128.bitselect(f64x2.sub(both(QUARTER), arc), f64x2.add(arc, arc), isSmall);
    const isObtuse = f64x2.lt(cosine, f64x2.splat(0));
    storeTwo(angles, i, count, v128.bitselect(f64x2.sub(both(HALF_TURN), acute), acute, isObtuse));
  }
}

export function leastSquaredChord(count: i32, vectors: usize, x: f64, y: f64, z: f64): f64 {
  let least = f64.POSITIVE_INFINITY;
  for (let at = vectors; at < vectors + 12 * count; at += 12) {
    const alongX = f64(load<f32>(at)) - x;
    const alongY = f64(load<f32>(at, 4)) - y;
    const alongZ = f64(load<f32>(at, 8)) - z;
    const squared = alongX * alongX + alongY * alongY + alongZ * alongZ;
    if (squared < least) least = squared;
  }
  return least;
}
