// Places in `state`, after one for each lane.
const LANES = 4;
const HASH = 4;
const WORD = 5;
const SPARE = 6;
const PRIME_1 = 7;
const PRIME_2 = 8;
const PRIME_3 = 9;
const PRIME_4 = 10;
const PRIME_5 = 11;

const STRIPE = 32;
const LANE_ROTATIONS = [1, 7, 12, 18];

/**
 * V8 computes in registers, with no bigint allocated, where a step reads from this array and writes to it. So the steps below take
 * places in it, and not values.
 */
const state = /* @__PURE__ */ firstState();
const halves = /* @__PURE__ */ new Uint32Array(state.buffer);

function firstState(): BigUint64Array {
  const words = new BigUint64Array(PRIME_5 + 1);
  words.set([0x9e3779b185ebca87n, 0xc2b2ae3d27d4eb4fn, 0x165667b19e3779f9n, 0x85ebca77c2b2ae63n, 0x27d4eb2f165667c5n], PRIME_1);
  return words;
}

function put(place: number, low: number, high = 0): void {
  halves[2 * place] = low;
  halves[2 * place + 1] = high;
}

/** By 1 to 31 bits. */
function rotate(place: number, bits: number): void {
  const low = halves[2 * place];
  const high = halves[2 * place + 1];
  put(place, (low << bits) | (high >>> (32 - bits)), (high << bits) | (low >>> (32 - bits)));
}

/** Mixes the word into a lane. */
function round(lane: number): void {
  state[lane] += state[WORD] * state[PRIME_2];
  rotate(lane, 31);
  state[lane] *= state[PRIME_1];
}

function mixWordIntoHash(): void {
  put(SPARE, 0);
  round(SPARE);
  state[HASH] ^= state[SPARE];
}

/** From the seed, which is in the hash's place. */
function hashStripes(bytes: DataView, end: number): void {
  state[0] = state[HASH] + state[PRIME_1] + state[PRIME_2];
  state[1] = state[HASH] + state[PRIME_2];
  state[2] = state[HASH];
  state[3] = state[HASH] - state[PRIME_1];
  for (let at = 0; at < end; at += 8) {
    put(WORD, bytes.getInt32(at, true), bytes.getInt32(at + 4, true));
    round((at >> 3) % LANES);
  }
  put(HASH, 0);
  for (let lane = 0; lane < LANES; lane++) {
    state[WORD] = state[lane];
    rotate(WORD, LANE_ROTATIONS[lane]);
    state[HASH] += state[WORD];
  }
  for (let lane = 0; lane < LANES; lane++) {
    state[WORD] = state[lane];
    mixWordIntoHash();
    state[HASH] = state[HASH] * state[PRIME_1] + state[PRIME_4];
  }
}

function hashTail(bytes: DataView, start: number, end: number): void {
  let at = start;
  for (; at + 8 <= end; at += 8) {
    put(WORD, bytes.getInt32(at, true), bytes.getInt32(at + 4, true));
    mixWordIntoHash();
    rotate(HASH, 27);
    state[HASH] = state[HASH] * state[PRIME_1] + state[PRIME_4];
  }
  for (; at + 4 <= end; at += 4) {
    put(WORD, bytes.getInt32(at, true));
    state[HASH] ^= state[WORD] * state[PRIME_1];
    rotate(HASH, 23);
    state[HASH] = state[HASH] * state[PRIME_2] + state[PRIME_3];
  }
  for (; at < end; at++) {
    put(WORD, bytes.getUint8(at));
    state[HASH] ^= state[WORD] * state[PRIME_5];
    rotate(HASH, 11);
    state[HASH] *= state[PRIME_1];
  }
}

/** XXH64, as a signed number. */
export function xxh64(bytes: DataView, length: number, seed: bigint): bigint {
  const stripesEnd = length - (length % STRIPE);
  state[HASH] = seed;
  if (stripesEnd > 0) hashStripes(bytes, stripesEnd);
  else state[HASH] += state[PRIME_5];
  put(WORD, length);
  state[HASH] += state[WORD];
  hashTail(bytes, stripesEnd, length);
  state[HASH] = (state[HASH] ^ (state[HASH] >> 33n)) * state[PRIME_2];
  state[HASH] = (state[HASH] ^ (state[HASH] >> 29n)) * state[PRIME_3];
  return BigInt.asIntN(64, state[HASH] ^ (state[HASH] >> 32n));
}
