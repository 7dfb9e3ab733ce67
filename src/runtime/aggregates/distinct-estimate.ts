import type { Value } from "../../types/value.js";
import { heap } from "../memory/heap.js";
import { identityOf } from "../summary/equality.js";
import type { Fold } from "../summary/summary.js";

const [FIRST_HIGH, FIRST_LOW] = [0x243f6a88, 0x13198a2e];
const HASH_BYTES = 56;
const LEAST_KEPT = 2 ** 16;
const MOST_KEPT = 2 ** 22;

interface Sample {
  hashes: Set<number>;
  /** It holds every hash below this that it has seen. */
  bound: number;
}

/** A fraction from 0 to 1, of 53 bits, that depends only on the value. */
export function fractionalHash(value: Value): number {
  const text = String(identityOf(value));
  let [high, low] = [FIRST_HIGH, FIRST_LOW];
  for (let index = 0; index < text.length; index++) {
    high = scrambled(high ^ text.charCodeAt(index));
    low = scrambled(low + high);
  }
  return fractionOf(high, low);
}

/** The same for a span. It declines any but ASCII, whose bytes are its code units. */
export function fractionalHashOfSpan(start: number, end: number): number | undefined {
  const { bytes } = heap;
  let [high, low] = [FIRST_HIGH, FIRST_LOW];
  for (let at = start; at < end; at++) {
    if (bytes[at] >= 0x80) return undefined;
    high = scrambled(high ^ bytes[at]);
    low = scrambled(low + high);
  }
  return fractionOf(high, low);
}

function fractionOf(high: number, low: number): number {
  return ((scrambled(high + low) >>> 11) * 2 ** 32 + (low >>> 0)) / 2 ** 53;
}

function scrambled(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/**
 * Takes `fractionalHash`es, and counts the different ones. When they grow too many it keeps those under half the bound, and
 * they then stand for twice as many. The relative error is about one over the root of how many it keeps.
 */
export function distinctEstimate(relativeError: number): Fold<Sample | null, number> {
  const most = 2 * Math.min(Math.max(4 / relativeError ** 2, LEAST_KEPT), MOST_KEPT);
  return {
    start: () => null,
    add(state, hash, memory) {
      if (!state) memory.countObjects(4 * HASH_BYTES);
      const sample = state ?? { hashes: new Set<number>(), bound: 1 };
      const { size } = sample.hashes;
      if (hash < sample.bound) sample.hashes.add(hash);
      if (sample.hashes.size > most) {
        sample.bound /= 2;
        sample.hashes = new Set([...sample.hashes].filter((kept) => kept < sample.bound));
      }
      memory.countObjects((sample.hashes.size - size) * HASH_BYTES);
      return sample;
    },
    result: (sample) => BigInt(sample ? sample.hashes.size / sample.bound : 0),
  };
}
