/** `factorial`, and `pmod` for each way in which Java adds. */
import { addCompacts, type Compact, remainderOfCompacts } from "../numbers/compact.js";
import { wrapLong } from "../numbers/integers.js";

export function factorialOf(count: number): bigint | null {
  if (count < 0 || count > 20) return null;
  let product = 1n;
  for (let factor = BigInt(count); factor > 1n; factor--) product *= factor;
  return product;
}

export function positiveRemainder(a: number, b: number, kind: string): number {
  const rest = a % b;
  if (kind === "double") return rest < 0 ? (rest + b) % b : rest;
  if (kind === "float") return rest < 0 ? Math.fround(rest + b) % b : rest;
  return (rest < 0 ? ((rest + b) | 0) % b : rest) | 0;
}

export function positiveBigRemainder(a: bigint, b: bigint, kind: string): bigint {
  const rest = a % b;
  return rest >= 0n ? rest : (kind === "bigint" ? wrapLong(rest + b) : rest + b) % b;
}

export function positiveRemainderOfCompacts(a: Compact | undefined, b: Compact | undefined): number | undefined {
  const rest = remainderOfCompacts(a, b);
  return rest === undefined || rest >= 0 ? rest : remainderOfCompacts(addCompacts(rest, b), b);
}
