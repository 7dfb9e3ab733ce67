import { EXACT_POWERS } from "./round.js";

/**
 * A `BIGINT`, a `DECIMAL`'s digits or a timestamp in generated code: a number wherever that is exact, and a bigint only past
 * 2^53 - 1. Each value has one form, and it is never -0, so `===` and `<` work across both.
 */
export type Compact = number | bigint;

const MOST_EXACT = BigInt(Number.MAX_SAFE_INTEGER);

export function compact(value: bigint): Compact {
  return value <= MOST_EXACT && value >= -MOST_EXACT ? Number(value) : value;
}

// Each of the following serves only numbers whose result is exact, and declines the rest. One may be given another's result.
type Attempt = Compact | undefined;

function ifExact(value: number): number | undefined {
  // Adding zero turns -0 into 0.
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value + 0 : undefined;
}

export function addCompacts(a: Attempt, b: Attempt): number | undefined {
  return typeof a === "number" && typeof b === "number" ? ifExact(a + b) : undefined;
}

export function subtractCompacts(a: Attempt, b: Attempt): number | undefined {
  return typeof a === "number" && typeof b === "number" ? ifExact(a - b) : undefined;
}

export function multiplyCompacts(a: Attempt, b: Attempt): number | undefined {
  return typeof a === "number" && typeof b === "number" ? ifExact(a * b) : undefined;
}

export function remainderOfCompacts(a: Attempt, b: Attempt): number | undefined {
  return typeof a === "number" && typeof b === "number" ? ifExact(a % b) : undefined;
}

/** Drops the fraction. The remainder goes first, since a rounded quotient could reach the next integer. */
export function divideCompacts(a: Attempt, b: Attempt): number | undefined {
  return typeof a === "number" && typeof b === "number" ? ifExact((a - (a % b)) / b) : undefined;
}

/** Rounds half away from zero. */
export function divideCompactsHalfUp(a: Attempt, b: Attempt): number | undefined {
  if (typeof a !== "number" || typeof b !== "number") return undefined;
  const rest = a % b;
  return ifExact((a - rest) / b + (2 * Math.abs(rest) >= Math.abs(b) ? Math.sign(a) * Math.sign(b) : 0));
}

/** Moves a decimal's point right by `shift` digits, or left with rounding. The result must have at most `precision` digits. */
export function rescaleCompact(value: Attempt, shift: number, precision: number): number | undefined {
  const power = EXACT_POWERS[Math.abs(shift)];
  const moved = shift >= 0 ? multiplyCompacts(value, power) : divideCompactsHalfUp(value, power);
  return moved !== undefined && (precision >= EXACT_POWERS.length || Math.abs(moved) < EXACT_POWERS[precision])
    ? moved
    : undefined;
}

/** For an integer type of up to 32 bits. */
export function narrowCompact(value: Attempt, bits: number): number | undefined {
  return typeof value === "number" && (value << (32 - bits)) >> (32 - bits) === value ? value | 0 : undefined;
}

export function truncateToCompact(value: number): number | undefined {
  return ifExact(Math.trunc(value));
}

/** One division of exact operands rounds correctly. */
export function compactToDouble(value: Compact, scale: number): number | undefined {
  return typeof value === "number" && scale < EXACT_POWERS.length ? value / EXACT_POWERS[scale] : undefined;
}
