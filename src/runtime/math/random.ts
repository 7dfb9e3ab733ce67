/** `rand` and `randn`. */
import { murmur3 } from "../functions/hashes/murmur3.js";

/** Gives the next number of a series. */
export type Draws = () => number;

/** What Scala starts the hash of an array from. */
const ARRAY_SEED = 0x3c074a61;

/** Spark's `XORShiftRandom`, with its 64 bits in two words. */
function seededDraws(seed: bigint): Draws {
  const bytes = new DataView(new ArrayBuffer(8));
  bytes.setBigInt64(0, seed);
  let low = murmur3(bytes, 8, ARRAY_SEED);
  let high = murmur3(bytes, 8, low);
  const shiftIn = (count: number): void => {
    high ^= (high << count) | (low >>> (32 - count));
    low ^= low << count;
  };
  const next = (bits: number): number => {
    shiftIn(21);
    low ^= high >>> 3;
    shiftIn(4);
    return low & ((1 << bits) - 1);
  };
  return () => (next(26) * 2 ** 27 + next(27)) / 2 ** 53;
}

/** `_call` only keeps apart the series of two calls in one query. */
export function uniformDraws(seed: bigint | null, _call: number): Draws {
  return seed === null ? Math.random : seededDraws(seed);
}

/** Marsaglia's polar method, as Java has it. It makes two numbers at a time. */
export function normalDraws(seed: bigint | null, call: number): Draws {
  const uniform = uniformDraws(seed, call);
  let spare: number | undefined;
  return () => {
    const kept = spare;
    spare = undefined;
    if (kept !== undefined) return kept;
    for (;;) {
      const x = 2 * uniform() - 1;
      const y = 2 * uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      spare = y * factor;
      return x * factor;
    }
  };
}

export function nextDraw(draws: Draws): number {
  return draws();
}
