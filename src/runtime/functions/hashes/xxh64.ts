const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;
const STRIPE = 32;
const LANE_ROTATIONS = [1n, 7n, 12n, 18n];

const wrapped = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotated = (word: bigint, bits: bigint): bigint => wrapped(word << bits) | (word >> (64n - bits));
const round = (lane: bigint, word: bigint): bigint => wrapped(rotated(wrapped(lane + word * PRIME_2), 31n) * PRIME_1);

function hashOfStripes(bytes: DataView, end: number, seed: bigint): bigint {
  const lanes = [seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1];
  for (let at = 0; at < end; at += 8) lanes[(at >> 3) & 3] = round(lanes[(at >> 3) & 3], bytes.getBigUint64(at, true));
  const sum = wrapped(lanes.reduce((total, lane, index) => total + rotated(lane, LANE_ROTATIONS[index]), 0n));
  return lanes.reduce((hash, lane) => wrapped((hash ^ round(0n, lane)) * PRIME_1 + PRIME_4), sum);
}

/** XXH64, as a signed number. */
export function xxh64(bytes: DataView, length: number, seed: bigint): bigint {
  let at = length - (length % STRIPE);
  let hash = wrapped((at > 0 ? hashOfStripes(bytes, at, seed) : seed + PRIME_5) + BigInt(length));
  for (; at + 8 <= length; at += 8)
    hash = wrapped(rotated(hash ^ round(0n, bytes.getBigUint64(at, true)), 27n) * PRIME_1 + PRIME_4);
  for (; at + 4 <= length; at += 4)
    hash = wrapped(rotated(hash ^ wrapped(BigInt(bytes.getUint32(at, true)) * PRIME_1), 23n) * PRIME_2 + PRIME_3);
  for (; at < length; at++) hash = wrapped(rotated(hash ^ wrapped(BigInt(bytes.getUint8(at)) * PRIME_5), 11n) * PRIME_1);
  hash = wrapped((hash ^ (hash >> 33n)) * PRIME_2);
  hash = wrapped((hash ^ (hash >> 29n)) * PRIME_3);
  return BigInt.asIntN(64, hash ^ (hash >> 32n));
}
