/** Snappy's compressor, by the method of Google's: a table of where each four bytes were last seen, in blocks of 64 KiB. */
import { SNAPPY_TABLE_BYTES } from "../layout";
import { copyLoosely } from "./copy";

const BLOCK_BYTES: u32 = 1 << 16;
/** No repeat is sought in this many bytes at a block's end. */
const MARGIN: u32 = 16;
const LONGEST_REPEAT: u32 = 64;

// @inline
function slotFor(table: u32, at: u32): u32 {
  return table + (((load<u32>(at) * 0x1e35a7bd) >> 16) & (SNAPPY_TABLE_BYTES - 2));
}

// @inline
function writeLiteral(start: u32, end: u32, to: u32): u32 {
  const length = end - start;
  if (length === 0) return to;
  const tagBytes: u32 = length <= 60 ? 1 : length <= 256 ? 2 : 3;
  store<u32>(to, tagBytes === 1 ? (length - 1) << 2 : ((58 + tagBytes) << 2) | ((length - 1) << 8));
  copyLoosely(to + tagBytes, start, length);
  return to + tagBytes + length;
}

// @inline
function writeRepeat(distance: u32, length: u32, first: u32): u32 {
  let to = first;
  let rest = length;
  for (; rest > LONGEST_REPEAT; rest -= LONGEST_REPEAT, to += 3)
    store<u32>(to, ((LONGEST_REPEAT - 1) << 2) | 2 | (distance << 8));
  const isNear = rest - 4 < 8 && distance < 2048;
  const near = 1 | ((rest - 4) << 2) | ((distance >> 8) << 5) | (distance << 8);
  store<u32>(to, select<u32>(near, ((rest - 1) << 2) | 2 | (distance << 8), isNear));
  return to + 3 - <u32>isNear;
}

// @inline
function commonLength(earlier: u32, at: u32, end: u32): u32 {
  let length: u32 = 0;
  let differs: u64 = 0;
  do {
    differs = load<u64>(earlier + length) ^ load<u64>(at + length);
    length += <u32>ctz(differs) >> 3;
  } while (differs === 0 && at + length < end);
  return min(length, end - at);
}

function compressBlock(start: u32, end: u32, table: u32, first: u32): u32 {
  memory.fill(table, 0, SNAPPY_TABLE_BYTES);
  let to = first;
  let written = start;
  // Each 32 misses in a row lengthen the step, so that bytes which do not repeat pass quickly.
  let misses: u32 = 32;
  for (let at = start + 1; at + MARGIN < end; ) {
    const slot = slotFor(table, at);
    const earlier = start + <u32>load<u16>(slot);
    store<u16>(slot, at - start);
    if (load<u32>(earlier) !== load<u32>(at)) {
      at += misses++ >> 5;
      continue;
    }
    const length = commonLength(earlier, at, end);
    to = writeRepeat(at - earlier, length, writeLiteral(written, at, to));
    at += length;
    written = at;
    misses = 32;
    store<u16>(slotFor(table, at - 1), at - 1 - start);
  }
  return writeLiteral(written, end, to);
}

/** Returns where the output ends. It needs room for a sixth more than the input. */
export function compressSnappy(start: u32, end: u32, table: u32, first: u32): u32 {
  let to = first;
  let length = end - start;
  for (; length >= 0x80; length >>= 7) store<u8>(to++, length | 0x80);
  store<u8>(to++, length);
  for (let at = start; at < end; at += BLOCK_BYTES) to = compressBlock(at, min(at + BLOCK_BYTES, end), table, to);
  return to;
}
