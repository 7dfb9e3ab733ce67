/**
 * A `BIGINT`, a `DECIMAL`'s digits or a timestamp in generated code: a number wherever that is exact, and a bigint only past
 * 2^53 - 1. Each value has one form, and it is never -0, so `===` and `<` work across both.
 */
export type Compact = number | bigint;

const MOST_EXACT = BigInt(Number.MAX_SAFE_INTEGER);

export function compact(value: bigint): Compact {
  return value <= MOST_EXACT && value >= -MOST_EXACT ? Number(value) : value;
}
