/** A trie node's wanted keys, in a hash table that compares their first and last eight bytes. */
import {
  ALL_OTHER_KEYS,
  KEY_ENTRY_CELLS,
  NODE_ANY_CASE_KEYS,
  NODE_KEY_LENGTHS,
  NODE_KEY_MASK,
  NODE_KEY_TABLE,
  NODE_REFUSED_KEYS,
} from "../layout";
import { byteAt, cell, LOWER_CASE, setCell } from "./bytes";
import { lowerCase } from "./host";

const ENTRY_HEAD = 0;
const ENTRY_TAIL = 8;
const ENTRY_LENGTH = 16;
const ENTRY_KEY = 20;
const ENTRY_CHILD = 24;

// @inline
function headOf(key: u32, length: u32): u64 {
  return length >= 8 ? load<u64>(key) : load<u64>(key) & ((u64(1) << (length << 3)) - 1);
}

// @inline
function tailOf(key: u32, length: u32): u64 {
  return length > 8 ? load<u64>(key + length - 8) : 0;
}

// @inline
export function hashOf(key: u32, length: u32): u32 {
  return u32(((headOf(key, length) ^ rotl(tailOf(key, length), 29)) * 0x9e3779b97f4a7c15) >> 44);
}

/** The entry that holds this key, or the empty one where it would go. */
// @inline
function entryFor(node: u32, key: u32, length: u32): u32 {
  const head = headOf(key, length);
  const tail = tailOf(key, length);
  let hash = hashOf(key, length);
  while (true) {
    const entry = cell(node, NODE_KEY_TABLE) + (hash++ & cell(node, NODE_KEY_MASK)) * (KEY_ENTRY_CELLS << 2);
    if (load<u32>(entry, ENTRY_CHILD) === 0) return entry;
    if (
      load<u64>(entry, ENTRY_HEAD) !== head ||
      load<u64>(entry, ENTRY_TAIL) !== tail ||
      load<u32>(entry, ENTRY_LENGTH) !== length
    )
      continue;
    const wanted = load<u32>(entry, ENTRY_KEY);
    let same: u32 = 8;
    while (same + 8 < length && load<u64>(wanted + same) === load<u64>(key + same)) same += 8;
    if (same + 8 >= length) return entry;
  }
}

export function addKey(node: u32, key: u32, length: u32, child: u32): void {
  const entry = entryFor(node, key, length);
  store<u64>(entry, headOf(key, length), ENTRY_HEAD);
  store<u64>(entry, tailOf(key, length), ENTRY_TAIL);
  store<u32>(entry, length, ENTRY_LENGTH);
  store<u32>(entry, key, ENTRY_KEY);
  store<u32>(entry, child, ENTRY_CHILD);
  setCell(node, NODE_KEY_LENGTHS, cell(node, NODE_KEY_LENGTHS) | (1 << length));
}

/** The node under this key, or 0. */
export function childAt(node: u32, key: u32, length: u32): u32 {
  if (((cell(node, NODE_KEY_LENGTHS) >> length) & 1) === 0) return 0;
  return load<u32>(entryFor(node, key, length), ENTRY_CHILD);
}

/** For a key that has no node. `room` is for its lower case, and may be where the key is. */
export function isRefused(node: u32, key: u32, length: u32, room: u32): bool {
  const refused = cell(node, NODE_REFUSED_KEYS);
  if (refused <= u32(ALL_OTHER_KEYS)) return refused === ALL_OTHER_KEYS;
  lowerAscii(key, length, room);
  return childAt(refused, room, length) !== 0;
}

/** The node that wants this key in any letter case, or 0. `room` is as for `isRefused`. */
export function childInAnyCase(node: u32, key: u32, length: u32, room: u32): u32 {
  const table = cell(node, NODE_ANY_CASE_KEYS);
  if (table === 0) return 0;
  return childAt(table, room, lowerAscii(key, length, room) ? length : lowerCase(room, room + length) - room);
}

/** Returns whether the key is all ASCII. */
function lowerAscii(key: u32, length: u32, room: u32): bool {
  let bits: u32 = 0;
  for (let index: u32 = 0; index < length; index++) {
    const byte = byteAt(key + index);
    store<u8>(room + index, byte - 0x41 < 26 ? byte | LOWER_CASE : byte);
    bits |= byte;
  }
  return bits < 0x80;
}
