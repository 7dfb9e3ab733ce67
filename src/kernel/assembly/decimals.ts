/** Rewrites checked numbers as decimals, which keep the digits that a double would lose. */
import { byteAt, copy, DOT, MINUS, PLUS, put, UPPER_E, ZERO } from "./bytes";
import { readExponent, writeExponent, writeFraction } from "./numbers";
import { endOfDigits } from "./tokens";

const MOST_PRECISION = 38;

// What `measure` found in a number, apart from its exponent.
/** The first digit that is not 0, or else the last. */
let first: u32 = 0;
let digitsEnd: u32 = 0;
/** How many digits there are from `first` on. */
let precision: i32 = 0;
/** How many stand after the point. */
let scale: i32 = 0;

function measure(start: u32): void {
  first = start + u32(byteAt(start) === MINUS);
  const point = endOfDigits(first);
  digitsEnd = byteAt(point) === DOT ? endOfDigits(point + 1) : point;
  scale = max(i32(digitsEnd - point) - 1, 0);
  while (first + 1 < digitsEnd && byteAt(first) <= ZERO) first++;
  precision = digitsEnd - first - u32(first < point && scale > 0);
}

/** As Java's `BigDecimal.toString` does. */
export function writeAllDigits(start: u32, end: u32, to: u32): u32 {
  measure(start);
  const places = scale - readExponent(digitsEnd, end);
  const power = precision - 1 - places;
  const isPlain = places >= 0 && power >= -6;
  let out = byteAt(start) === MINUS && byteAt(first) !== ZERO ? put(to, MINUS) : to;
  let beforePoint = isPlain ? power + 1 : 1;
  if (beforePoint <= 0) {
    out = put(put(out, ZERO), DOT);
    for (let zeros = beforePoint; zeros < 0; zeros++) out = put(out, ZERO);
    beforePoint = -1;
  }
  for (let at = first; at < digitsEnd; at++) {
    if (byteAt(at) !== DOT) out = put(beforePoint-- === 0 ? put(out, DOT) : out, byteAt(at));
  }
  if (isPlain) return out;
  out = put(out, UPPER_E);
  return writeExponent(power, power < 0 ? out : put(out, PLUS));
}

/** As a variant holds it: a decimal less the zeros that end its fraction, or a double if it has an exponent or is too long. */
export function writeVariantNumber(start: u32, end: u32, to: u32): u32 {
  measure(start);
  if (digitsEnd !== end || max(precision, scale) > MOST_PRECISION) return writeFraction(start, end, to);
  if (byteAt(first) === ZERO) return put(to, ZERO);
  let last = end - 1;
  while (scale > 0 && byteAt(last) === ZERO) last--;
  return copy(start, last + u32(byteAt(last) !== DOT), to);
}
