/** `uuid` and `shuffle`. */
import type { Value } from "../../types/value.js";

/** Gives 32 random bits at each call. */
export type Chance = () => number;

const STATE_SIZE = 624;
const TWIST_OFFSET = 397;

/** `_call` only keeps apart the generators of two calls in one query. */
export function chanceOf(seed: bigint | null, _call: number): Chance {
  return seed === null
    ? unpredictable()
    : mersenneTwister([Number(BigInt.asUintN(32, seed >> 32n)), Number(BigInt.asUintN(32, seed))]);
}

function unpredictable(): Chance {
  const pool = new Uint32Array(256);
  let left = 0;
  return () => {
    if (left === 0) left = crypto.getRandomValues(pool).length;
    return pool[--left];
  };
}

function seededState(key: readonly number[]): Uint32Array {
  const state = new Uint32Array(STATE_SIZE);
  const spread = (index: number, factor: number): number => Math.imul(state[index - 1] ^ (state[index - 1] >>> 30), factor);
  state[0] = 19650218;
  for (let index = 1; index < STATE_SIZE; index++) state[index] = spread(index, 1812433253) + index;
  // Twice round the state: once to stir the key in, and once more without it.
  for (let turn = 0; turn < 2 * STATE_SIZE - 1; turn++) {
    const index = 1 + (turn % (STATE_SIZE - 1));
    const word = turn % key.length;
    if (turn < STATE_SIZE) state[index] = (state[index] ^ spread(index, 1664525)) + key[word] + word;
    else state[index] = (state[index] ^ spread(index, 1566083941)) - index;
    if (index === STATE_SIZE - 1) state[0] = state[index];
  }
  state[0] = 0x80000000;
  return state;
}

/** MT19937, which Spark draws from. */
function mersenneTwister(key: readonly number[]): Chance {
  const state = seededState(key);
  let index = 0;
  return () => {
    const next = (index + 1) % STATE_SIZE;
    const joined = (state[index] & 0x80000000) | (state[next] & 0x7fffffff);
    let bits = state[(index + TWIST_OFFSET) % STATE_SIZE] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    state[index] = bits;
    index = next;
    bits ^= bits >>> 11;
    bits ^= (bits << 7) & 0x9d2c5680;
    bits ^= (bits << 15) & 0xefc60000;
    return (bits ^ (bits >>> 18)) >>> 0;
  };
}

let hexPairs: string[] | undefined;

/** `toString(16)` is far slower than a table. */
function hexOfHalf(bits: number): string {
  hexPairs ??= Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));
  return hexPairs[(bits >>> 8) & 255] + hexPairs[bits & 255];
}

const hexOfWord = (bits: number): string => hexOfHalf(bits >>> 16) + hexOfHalf(bits);

/** Of version 4. */
export function randomUuid(chance: Chance): string {
  const first = hexOfWord(chance());
  const second = (chance() & ~0xf000) | 0x4000;
  const third = (chance() & 0x3fffffff) | 0x80000000;
  return `${first}-${hexOfHalf(second >>> 16)}-${hexOfHalf(second)}-${hexOfHalf(third >>> 16)}-${hexOfHalf(third)}${hexOfWord(chance())}`;
}

/** From 0 up to `bound`, drawn as Java's `nextInt` does. */
function below(bound: number, chance: Chance): number {
  if ((bound & -bound) === bound) return Math.floor((bound * (chance() >>> 1)) / 2 ** 31);
  for (;;) {
    const bits = chance() >>> 1;
    if (bits - (bits % bound) + bound <= 2 ** 31) return bits % bound;
  }
}

export function shuffleElements(array: readonly Value[], chance: Chance): Value[] {
  const shuffled = array.slice();
  for (let index = 0; index < array.length; index++) {
    const other = below(index + 1, chance);
    shuffled[index] = shuffled[other];
    shuffled[other] = array[index];
  }
  return shuffled;
}
