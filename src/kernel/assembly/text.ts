/** What generated code does to UTF-8 where it lies. Each may read, and those that write may write, up to 16 bytes too many. */
import { byteAt, copy } from "./bytes";

export function copyBytes(start: u32, end: u32, to: u32): u32 {
  return copy(start, end, to);
}

/** The difference of the first bytes that differ, or 0. */
export function compareBytes(one: u32, other: u32, length: u32): i32 {
  for (let done: u32 = 0; done < length; done += 16) {
    const differences = i8x16.bitmask(i8x16.ne(v128.load(one + done), v128.load(other + done)));
    if (differences === 0) continue;
    const first = done + ctz(differences);
    return first < length ? i32(byteAt(one + first) - byteAt(other + first)) : 0;
  }
  return 0;
}

/** Where the sought bytes first stand, or -1. Sixteen places are tried at once, by the first and last byte. */
export function findBytes(start: u32, end: u32, sought: u32, length: u32): i32 {
  if (length === 0) return start;
  const firsts = v128.load8_splat(sought);
  const lasts = v128.load8_splat(sought + length - 1);
  for (let at = start; at + length <= end; at += 16) {
    let likely = i8x16.bitmask(v128.and(i8x16.eq(v128.load(at), firsts), i8x16.eq(v128.load(at + length - 1), lasts)));
    for (; likely !== 0; likely &= likely - 1) {
      const place = at + ctz(likely);
      if (place + length > end) return -1;
      if (compareBytes(place, sought, length) === 0) return place;
    }
  }
  return -1;
}

/** The bits for those of sixteen bytes that lie before the end. */
// @inline
function within(at: u32, end: u32): i32 {
  return (1 << min<u32>(end - at, 16)) - 1;
}

/** Counts every byte but those that continue a character, which as signed numbers are the lowest. */
export function countCodePoints(start: u32, end: u32): u32 {
  const highestContinuing = i8x16.splat(-65);
  let count: u32 = 0;
  for (let at = start; at < end; at += 16)
    count += popcnt(i8x16.bitmask(i8x16.gt_s(v128.load(at), highestContinuing)) & within(at, end));
  return count;
}

/**
 * Copies text, with the other case for the 26 letters from `firstLetter`. Returns whether it has a character that is neither
 * ASCII nor between U+3000 and U+9FFF, where nothing has a case.
 */
export function swapAsciiCase(start: u32, end: u32, to: u32, firstLetter: u32): bool {
  let others = 0;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const isLetter = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(i8(firstLetter))), i8x16.splat(26));
    v128.store(to + at - start, v128.xor(bytes, v128.and(isLetter, i8x16.splat(0x20))));
    const isLead = i8x16.ge_u(bytes, i8x16.splat(i8(0xc0)));
    const isCaseless = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(i8(0xe3))), i8x16.splat(7));
    others |= i8x16.bitmask(v128.andnot(isLead, isCaseless)) & within(at, end);
  }
  return others !== 0;
}
