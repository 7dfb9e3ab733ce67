/** Timestamps to and from counts since 1970. */
import { type Compact, compact, divideCompacts, multiplyCompacts } from "../numbers/compact.js";
import { floorDivide, wrapLong } from "../numbers/integers.js";

/** Rounded down. */
export function unitsSinceEpoch(micros: Compact, microsPerUnit: number): Compact {
  if (typeof micros !== "number") return compact(floorDivide(micros, BigInt(microsPerUnit)));
  const rest = micros % microsPerUnit;
  return (micros - rest) / microsPerUnit - (rest < 0 ? 1 : 0);
}

/** `unix_timestamp` rounds towards 1970, where `unix_seconds` rounds down. */
export function wholeSeconds(micros: Compact): number {
  return divideCompacts(micros, 1e6) ?? Number(BigInt(micros) / 1_000_000n);
}

/** `from_unixtime` lets a count that is too large wrap around. */
export function wrappedMicros(seconds: Compact): Compact {
  return multiplyCompacts(seconds, 1e6) ?? compact(wrapLong(BigInt(seconds) * 1_000_000n));
}
