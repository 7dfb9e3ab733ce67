/** Snappy and LZ4, which both spell text as literals and as repeats of what came before. */
import { byteAt, copyLoosely } from "./copy";

const FAILED = -1;

/** The source may overlap the copy, as when a short pattern goes on for long. */
// @inline
function repeat(to: u32, distance: u32, length: u32): void {
  if (distance >= 16) copyLoosely(to, to - distance, length);
  else if (distance >= 8)
    for (let done: u32 = 0; done < length; done += 8) store<u64>(to + done, load<u64>(to + done - distance));
  else for (let done: u32 = 0; done < length; done++) store<u8>(to + done, load<u8>(to + done - distance));
}

/** Fills the output exactly, and returns how many bytes that took, or -1. */
export function expandSnappy(start: u32, end: u32, first: u32, last: u32): i32 {
  let at = start;
  let to = first;
  while (to < last) {
    if (at >= end) return FAILED;
    const tag = byteAt(at);
    const word = load<u32>(at + 1);
    const kind = tag & 3;
    let length = (tag >> 2) + 1;
    if (kind === 0) {
      at++;
      if (length > 60) {
        const bytes = length - 60;
        length = (word & (<u32>0xffffffff >> (32 - 8 * bytes))) + 1;
        at += bytes;
        if (at > end || length === 0) return FAILED;
      }
      if (length > end - at || length > last - to) return FAILED;
      copyLoosely(to, at, length);
      at += length;
    } else {
      const isNear = kind === 1;
      const far = select<u32>(word & 0xffff, word, kind === 2);
      const distance = select<u32>(((tag >> 5) << 8) | (word & 0xff), far, isNear);
      length = select<u32>(((tag >> 2) & 7) + 4, length, isNear);
      at += select<u32>(5, kind + 1, kind === 3);
      if (distance - 1 >= to - first || length > last - to) return FAILED;
      repeat(to, distance, length);
    }
    to += length;
  }
  return at > end ? FAILED : at - start;
}

/** Expands one block, whose repeats may reach back to `history`. Returns its length, or -1. */
export function expandLz4(start: u32, end: u32, history: u32, first: u32, limit: u32): i32 {
  let at = start;
  let to = first;
  while (at < end) {
    const token = byteAt(at++);
    let length = token >> 4;
    for (let more = length === 15; more && at < end && length < limit; more = byteAt(at++) === 255) length += byteAt(at);
    if (length > end - at || length > limit - to) return FAILED;
    copyLoosely(to, at, length);
    at += length;
    to += length;
    if (at === end) break;
    const distance = <u32>load<u16>(at);
    at += 2;
    length = (token & 15) + 4;
    for (let more = length === 19; more && at < end && length < limit; more = byteAt(at++) === 255) length += byteAt(at);
    if (at > end || distance - 1 >= to - history || length > limit - to) return FAILED;
    repeat(to, distance, length);
    to += length;
  }
  return to - first;
}
