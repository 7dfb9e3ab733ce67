/** Java's fixed-width integers. TINYINT to INT are numbers, and BIGINT is a bigint. */

const MAX_LONG = 0x7fff_ffff_ffff_ffffn;
const MIN_LONG = -0x8000_0000_0000_0000n;

/** Keeps the low bits, up to 32. */
export function wrapInteger(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}

export function wrapLong(value: bigint): bigint {
  return BigInt.asIntN(64, value);
}

/** Drops any fraction; null if the rest does not fit. */
export function fitInteger(value: number, bits: number): number | null {
  const wrapped = wrapInteger(value, bits);
  return wrapped === Math.trunc(value) ? wrapped : null;
}

export function fitLong(value: bigint): bigint | null {
  return BigInt.asIntN(64, value) === value ? value : null;
}

export function clampLong(value: bigint): bigint {
  return value > MAX_LONG ? MAX_LONG : value < MIN_LONG ? MIN_LONG : value;
}

export function floorDivide(dividend: bigint, positiveDivisor: bigint): bigint {
  return (dividend < 0n ? dividend - positiveDivisor + 1n : dividend) / positiveDivisor;
}
