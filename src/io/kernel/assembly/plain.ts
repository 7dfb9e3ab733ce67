import { copyLoosely } from "./copy";

/**
 * Packs Parquet's plain byte arrays, each of which has its length before it, and notes where each ends, counting from `base`.
 * Stops after `count`, or before one that runs past `end`. Returns how many it packed.
 */
export function stripLengths(start: u32, end: u32, count: u32, ends: u32, base: u32, to: u32): u32 {
  let at = start;
  let packed: u32 = 0;
  let index: u32 = 0;
  for (; index < count && end - at >= 4; index++) {
    const length = load<u32>(at);
    if (length > end - at - 4) break;
    copyLoosely(to + packed, at + 4, length);
    at += 4 + length;
    packed += length;
    store<u32>(ends + 4 * index, base + packed);
  }
  return index;
}

/** The opposite, for `count` values whose offsets from `start` are at `offsets`. */
export function addLengths(start: u32, offsets: u32, count: u32, first: u32): void {
  let to = first;
  for (let entry = offsets; entry < offsets + 4 * count; entry += 4) {
    const length = load<u32>(entry, 4) - load<u32>(entry);
    store<u32>(to, length);
    copyLoosely(to + 4, start + load<u32>(entry), length);
    to += 4 + length;
  }
}
