/**
 * Decimals of 16 to 19 digits, as most languages print a computed double. The rounding error of a division is itself computed,
 * almost exactly, and whatever comes close to a tie is left to the host. Distances count units of the decimal's last digit.
 */

const CLOSE = 1e-6;
const MANTISSA: u64 = (u64(1) << 52) - 1;

// Of the last double that was found or scaled: the decimal less the double, and half the gap between the doubles there.
let excess: f64 = 0;
let reach: f64 = 0;

/** The upper 26 bits, so that the product of two such halves is exact. */
// @inline
function upperHalf(value: f64): f64 {
  const spread = value * 134217729;
  return spread - (spread - value);
}

/** Dekker's product: what rounding took from `product`, which is `one * other`. */
// @inline
function lostFrom(product: f64, one: f64, other: f64): f64 {
  const left = upperHalf(one);
  const right = upperHalf(other);
  return left * right - product + left * (other - right) + (one - left) * right + (one - left) * (other - right);
}

/** A double times an exact power of ten, as 17 or 18 digits that `shortestDecimal` can shorten, or 0 if it could not. */
export function scaledDigits(value: f64, scale: f64): u64 {
  const product = value * scale;
  const lost = lostFrom(product, value, scale);
  const bits = reinterpret<u64>(value);
  excess = nearest(lost) - lost;
  reach = (reinterpret<f64>(bits + 1) - value) * 0.5 * scale;
  return (bits & MANTISSA) === 0 ? 0 : u64(i64(product) + i64(nearest(lost)));
}

/** The double nearest to `digits / scale`, or 0 if unsure. `scale` is an exact power of ten. */
export function nearestDouble(digits: u64, scale: f64): f64 {
  const rounded = f64(digits);
  const estimate = rounded / scale;
  const product = estimate * scale;
  const lost = lostFrom(product, estimate, scale);
  const remainder = rounded - product + (f64(i64(digits - u64(rounded))) - lost);

  const value = estimate + remainder / scale;
  const bits = reinterpret<u64>(value);
  excess = remainder - (value - estimate) * scale;
  reach = (reinterpret<f64>(bits + 1) - value) * 0.5 * scale;
  // Below a power of two the gap is half as wide.
  return (bits & MANTISSA) !== 0 && abs(excess) < reach * (1 - CLOSE) ? value : 0;
}

/**
 * The decimal with the fewest digits that gives the double just found, and of those the closest, in the same units as `digits`.
 * At most `spare` digits can go, or 0 comes back if unsure.
 */
export function shortestDecimal(digits: u64, spare: i32): u64 {
  let step: u64 = 1;
  for (let dropped = 0; dropped < spare; dropped++) step *= 10;
  for (; step > 0; step /= 10) {
    const offset = f64(digits % step) - excess;
    const steps = nearest(offset / f64(step));
    const distance = abs(offset - steps * f64(step));
    if (distance > reach * (1 + CLOSE)) continue;
    const isClear = distance < min(reach, f64(step) * 0.5) * (1 - CLOSE);
    return isClear ? (digits / step + i64(steps)) * step : 0;
  }
  return 0;
}
