const rotated = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

function mixed(hash: number, word: number): number {
  const scrambled = Math.imul(rotated(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotated(hash ^ scrambled, 13), 5) + 0xe6546b64) | 0;
}

/** MurmurHash3 of 32 bits, as Spark has it: each byte after the last whole word counts as a word of its own, with its sign. */
export function murmur3(bytes: DataView, length: number, seed: number): number {
  let hash = seed;
  let at = 0;
  for (; at + 4 <= length; at += 4) hash = mixed(hash, bytes.getInt32(at, true));
  for (; at < length; at++) hash = mixed(hash, bytes.getInt8(at));
  hash ^= length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
