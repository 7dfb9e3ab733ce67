/** A hash table of distinct values. Its parts are the words that `layout.ts` names. */
import {
  SLOTS_AN_ENTRY,
  TABLE_BYTES,
  TABLE_BYTES_ROOM,
  TABLE_ENTRY_ROOM,
  TABLE_OFFSETS,
  TABLE_SIZE,
  TABLE_SLOTS,
} from "../layout";
import { copyLoosely } from "./copy";

const GOLDEN_RATIO: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

// @inline
function mixed(hash: u64, word: u64): u64 {
  return (rotl(hash, 29) ^ word) * GOLDEN_RATIO;
}

// @inline
function hashOf(start: u32, length: u32): u32 {
  let hash = <u64>length;
  let done: u32 = 0;
  for (; done + 8 <= length; done += 8) hash = mixed(hash, load<u64>(start + done));
  hash = mixed(hash, load<u64>(start + done) & (((<u64>1) << (8 * (length - done))) - 1));
  return <u32>(mixed(hash, 0) >> 40);
}

// @inline
function isSame(one: u32, other: u32, length: u32): bool {
  for (let done: u32 = 0; done < length; done += 16) {
    const differs = i8x16.bitmask(i8x16.ne(v128.load(one + done), v128.load(other + done)));
    if (differs !== 0) return done + ctz(differs) >= length;
  }
  return true;
}

/**
 * Notes the index of each value from `first` to `count`, adding those that are new. The values have one `width`, or if that is 0,
 * `offsets`. Stops at a new value that there is no room for, and returns its position.
 */
export function indexValues(table: u32, values: u32, offsets: u32, width: u32, first: u32, count: u32, indexes: u32): u32 {
  const slots = load<u32>(table, 4 * TABLE_SLOTS);
  const starts = load<u32>(table, 4 * TABLE_OFFSETS);
  const bytes = load<u32>(table, 4 * TABLE_BYTES);
  const entryRoom = load<u32>(table, 4 * TABLE_ENTRY_ROOM);
  const mask = SLOTS_AN_ENTRY * entryRoom - 1;
  for (let position = first; position < count; position++) {
    const offset = width === 0 ? load<u32>(offsets + 4 * position) : position * width;
    const length = width === 0 ? load<u32>(offsets + 4 * position, 4) - offset : width;
    // A slot holds an entry's index plus one, or 0.
    let slot = hashOf(values + offset, length) & mask;
    let entry = <u32>load<u16>(slots + 2 * slot);
    while (entry !== 0) {
      const start = load<u32>(starts + 4 * entry - 4);
      if (load<u32>(starts + 4 * entry) - start === length && isSame(bytes + start, values + offset, length)) break;
      slot = (slot + 1) & mask;
      entry = load<u16>(slots + 2 * slot);
    }
    if (entry === 0) {
      entry = load<u32>(table, 4 * TABLE_SIZE) + 1;
      const used = load<u32>(starts + 4 * entry - 4);
      if (entry > entryRoom || used + length > load<u32>(table, 4 * TABLE_BYTES_ROOM)) return position;
      copyLoosely(bytes + used, values + offset, length);
      store<u32>(starts + 4 * entry, used + length);
      store<u16>(slots + 2 * slot, entry);
      store<u32>(table, entry, 4 * TABLE_SIZE);
    }
    store<u16>(indexes + 2 * position, entry - 1);
  }
  return count;
}
