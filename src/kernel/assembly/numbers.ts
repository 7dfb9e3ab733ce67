/** Reads and rewrites numbers that the scan has checked already. */
import { byteAt, copy, DOT, isDigit, MINUS, PLUS, put, UPPER_E, ZERO } from "./bytes";
import { parseDouble, rewriteDouble } from "./host";
import { nearestDouble, scaledDigits, shortestDecimal } from "./long-decimals";
import { endOfDigits } from "./tokens";

const POWERS_OF_TEN: u32 = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
]);
/** A double keeps every decimal of this many digits, so such a decimal is its own shortest form. */
const SAFE_DIGITS = 15;
const MOST_DIGITS = 24;
const DIGITS: u32 = memory.data(64);

function sizeOfInteger(digits: u32, end: u32): u64 {
  let size: u64 = 0;
  for (let at = digits; at < end; at++) size = size * 10 + (byteAt(at) - ZERO);
  return size;
}

/** Most integers are too short to need reading for this. */
// @inline
export function fitsBits(start: u32, end: u32, bits: u32): bool {
  if ((end - start) * 10 <= (bits - 1) * 3) return true;
  const isNegative = u32(byteAt(start) === MINUS);
  return end - start - isNegative <= 19 && sizeOfInteger(start + isNegative, end) < (u64(1) << (bits - 1)) + u64(isNegative);
}

export function readLong(start: u32, end: u32): i64 {
  return byteAt(start) === MINUS ? -sizeOfInteger(start + 1, end) : sizeOfInteger(start, end);
}

// What `readDecimal` found: the number is `digits` times ten to the `exponent`, if `digitCount` is at most 19.
let digits: u64 = 0;
let digitCount: i32 = 0;
let exponent: i32 = 0;

function readDecimal(start: u32, end: u32): void {
  let value: u64 = 0;
  let count = 0;
  let point: u32 = 0;
  let at = start + u32(byteAt(start) === MINUS);
  for (; at < end; at++) {
    const byte = byteAt(at);
    if (isDigit(byte)) {
      value = value * 10 + (byte - ZERO);
      count += i32(count > 0 || byte !== ZERO);
    } else if (byte === DOT) point = at + 1;
    else break;
  }
  digits = value;
  digitCount = count;
  exponent = (point === 0 ? 0 : i32(point - at)) + readExponent(at, end);
}

/** From its `e`, or 0 if the number ends there. */
// @inline
export function readExponent(from: u32, end: u32): i32 {
  if (from === end) return 0;
  const sign = byteAt(from + 1);
  const size = i32(sizeOfInteger(from + 1 + u32(sign === MINUS || sign === PLUS), end));
  return sign === MINUS ? -size : size;
}

/** The size of the decimal just read, if it is too long for one division, or 0 if that is for the host to say. */
function longDouble(): f64 {
  return digitCount <= 19 && u32(-exponent) <= 22 ? nearestDouble(digits, load<f64>(POWERS_OF_TEN + (-exponent << 3))) : 0;
}

export function readDouble(start: u32, end: u32): f64 {
  readDecimal(start, end);
  let size: f64;
  if (digitCount <= 19 && digits <= u64(1) << 53 && abs(exponent) <= 22) {
    // Both operands are exact, so the one rounding is the right one.
    const scale = load<f64>(POWERS_OF_TEN + (abs(exponent) << 3));
    size = exponent < 0 ? f64(digits) / scale : f64(digits) * scale;
  } else {
    size = longDouble();
    if (size === 0) return parseDouble(start, end);
  }
  return byteAt(start) === MINUS ? -size : size;
}

/** Where an integer starts as Jackson reads it, which has no `-0`. */
// @inline
export function withoutMinusZero(start: u32): u32 {
  return start + u32(load<u16>(start) === (MINUS | (ZERO << 8)));
}

// @inline
export function writeInteger(start: u32, end: u32, out: u32): u32 {
  return copy(withoutMinusZero(start), end, out);
}

/** Writes a number as Java's `Double.toString` does. */
export function writeFraction(start: u32, end: u32, out: u32): u32 {
  const first = start + u32(byteAt(start) === MINUS);
  const point = endOfDigits(first);
  const isPlain = byteAt(point) === DOT && endOfDigits(point + 1) === end;
  const isInRange = point - first <= 7 && !(load<u32>(first) === 0x30302e30 && byteAt(first + 4) === ZERO);
  const isShortest = i32(end - first) <= SAFE_DIGITS + 1 && (byteAt(end - 1) !== ZERO || end - point === 2);
  return isPlain && isInRange && isShortest ? copy(start, end, out) : reformat(start, end, out);
}

function reformat(start: u32, end: u32, to: u32): u32 {
  readDecimal(start, end);
  let value = digits;
  if (digitCount > SAFE_DIGITS) {
    value = longDouble() === 0 ? 0 : shortestDecimal(digits, digitCount - SAFE_DIGITS);
    if (value === 0) return rewriteDouble(start, end, to);
  }
  return writeDecimal(value, exponent, byteAt(start) === MINUS ? put(to, MINUS) : to);
}

/** Writes a double as Java does. Returns 0 for one that is very small, very large or close to a tie, which the caller must write. */
export function writeDouble(value: f64, to: u32): u32 {
  const size = abs(value);
  // 1233 / 4096 is the logarithm of 2, so this power of ten gives 17 or 18 digits before the point.
  const power = 16 - (((i32(reinterpret<u64>(size) >> 52) - 1023) * 1233) >> 12);
  if (u32(power) > 22) return 0;
  const scaled = scaledDigits(size, load<f64>(POWERS_OF_TEN + (power << 3)));
  const shortest = scaled === 0 ? 0 : shortestDecimal(scaled, scaled < 100000000000000000 ? 2 : 3);
  store<u8>(to, MINUS);
  return shortest === 0 ? 0 : writeDecimal(shortest, -power, to + u32(value < 0));
}

/** Writes a number under 10 ** 8 as eight digits, by dividing both of its halves at once, and then all four quarters. */
function writeEightDigits(value: u64, to: u32): void {
  const halves = (value / 10000) | ((value % 10000) << 32);
  const hundreds = ((halves * 5243) >> 19) & 0x0000007f0000007f;
  const quarters = hundreds | ((halves - hundreds * 100) << 16);
  const tens = ((quarters * 103) >> 10) & 0x000f000f000f000f;
  store<u64>(to, tens | ((quarters - tens * 10) << 8) | 0x3030303030303030);
}

/** Writes `value` times ten to the `power`, in Java's style. */
function writeDecimal(value: u64, power: i32, to: u32): u32 {
  // The digits end at the same place in the buffer whatever their number, and zeros lie on both sides of them.
  const upper = value / 100000000;
  writeEightDigits(upper / 100000000, DIGITS);
  writeEightDigits(upper % 100000000, DIGITS + 8);
  writeEightDigits(value - upper * 100000000, DIGITS + 16);
  const zeros = i8x16.splat(i8(ZERO));
  v128.store(DIGITS + MOST_DIGITS, zeros);
  const others =
    i8x16.bitmask(i8x16.ne(v128.load(DIGITS), zeros)) | (i8x16.bitmask(i8x16.ne(v128.load(DIGITS, 16), zeros)) << 16);
  const skipped = others === 0 ? MOST_DIGITS - 1 : ctz(others);
  const first = DIGITS + skipped;
  const count = 32 - clz(others | (1 << skipped)) - skipped;
  // How many digits stand before the point.
  const whole = others === 0 ? 1 : MOST_DIGITS - skipped + power;

  let out = to;
  if (whole > 7 || whole < -2) return writeExponent(whole - 1, put(writeWithPoint(first, 1, count, out), UPPER_E));
  if (whole > 0) return writeWithPoint(first, whole, count, out);
  out = put(put(out, ZERO), DOT);
  for (let place = whole; place < 0; place++) out = put(out, ZERO);
  return copy(first, first + count, out);
}

function writeWithPoint(first: u32, whole: i32, count: i32, out: u32): u32 {
  const point = first + whole;
  return copy(point, point + max(count - whole, 1), put(copy(first, point, out), DOT));
}

export function writeExponent(power: i32, to: u32): u32 {
  let out = power < 0 ? put(to, MINUS) : to;
  const size = u32(abs(power));
  if (size >= 100) out = put(out, ZERO + size / 100);
  if (size >= 10) out = put(out, ZERO + ((size / 10) % 10));
  return put(out, ZERO + (size % 10));
}
