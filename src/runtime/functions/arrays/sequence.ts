import { sequenceNeverEnds } from "../../../errors/collections.js";
import { checkCount } from "../limits.js";

/** How many values lie from `start` to `stop`, both included, `step` apart. */
export function sequenceLength(start: bigint, stop: bigint, step: bigint): number {
  if (start === stop) return 1;
  if (step === 0n || stop > start !== step > 0n) throw sequenceNeverEnds();
  const length = 1n + (stop - start) / step;
  checkCount("sequence", length);
  return Number(length);
}

export function integerSequence(start: number, stop: number, step = start <= stop ? 1 : -1): number[] {
  const length = sequenceLength(BigInt(start), BigInt(stop), BigInt(step));
  const values: number[] = [];
  for (let value = start; values.length < length; value += step) values.push(value);
  return values;
}

export function bigintSequence(start: bigint, stop: bigint, step = start <= stop ? 1n : -1n): bigint[] {
  const length = sequenceLength(start, stop, step);
  const values: bigint[] = [];
  for (let value = start; values.length < length; value += step) values.push(value);
  return values;
}
