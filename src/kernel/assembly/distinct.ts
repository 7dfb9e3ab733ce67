/**
 * Makes sure that no object in a row has a key twice, as a variant needs. The hashes of the open objects' keys are kept on a stack,
 * and compared when their object closes. Two keys with one hash only make the scan give up on the row.
 *
 * The walk is compiled twice, for `AnyKeys` and for `DistinctKeys`. In the first, all that is here compiles to nothing.
 */
import { KEY_HASHES, KEY_STAMP_COUNT, KEY_STAMPS, MOST_OPEN_KEYS } from "../layout";

export type AnyKeys = u8;
export type DistinctKeys = u32;

const STACK_BYTES: u32 = MOST_OPEN_KEYS << 2;

// Offsets in the stack: where the innermost open object's hashes start, and where they end.
let bottom: u32 = 0;
let top: u32 = 0;
/** Marks the entries of the table that belong to the object being checked, so that none need be cleared. Odd, and so never 0. */
let stamp: u32 = 1;

// @inline
export function checksKeys<Keys>(): bool {
  return sizeof<Keys>() === sizeof<DistinctKeys>();
}

// @inline
export function startKeyCheck(): void {
  top = 0;
}

/** Of every byte, since the keys of one object often differ only in the middle. */
export function wholeKeyHash(key: u32, length: u32): u32 {
  let hash = u64(length);
  let done: u32 = 0;
  for (; done + 8 < length; done += 8) hash = rotl((hash ^ load<u64>(key + done)) * 0x9e3779b97f4a7c15, 29);
  const last = length === 0 ? 0 : load<u64>(key + done) << (64 - ((length - done) << 3));
  hash = (hash ^ last ^ (last >> 32)) * 0x9e3779b97f4a7c15;
  return u32(((hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15) >> 32);
}

/** A full stack wraps around, which `closeObject` notices. */
// @inline
export function noteKey<Keys>(hash: u32): void {
  if (!checksKeys<Keys>()) return;
  store<u32>(top & (STACK_BYTES - 1), hash, KEY_HASHES);
  top += 4;
}

// @inline
export function openObject<Keys>(): void {
  if (!checksKeys<Keys>()) return;
  noteKey<Keys>(bottom);
  bottom = top;
}

/** Whether the object's keys were surely all different. */
// @inline
export function closeObject<Keys>(): bool {
  return checksKeys<Keys>() ? areDistinct() : true;
}

function areDistinct(): bool {
  if (top > STACK_BYTES) return false;
  const start = KEY_HASHES + bottom;
  const end = KEY_HASHES + top;
  const mark = stamp;
  stamp = mark + 2;
  for (let at = start; at < end; at += 4) {
    const hash = load<u32>(at);
    let entry = KEY_STAMPS + ((hash & (KEY_STAMP_COUNT - 1)) << 3);
    for (let probe = hash + 1; load<u32>(entry) === mark; probe++) {
      if (load<u32>(entry, 4) === hash) return false;
      entry = KEY_STAMPS + ((probe & (KEY_STAMP_COUNT - 1)) << 3);
    }
    store<u32>(entry, mark);
    store<u32>(entry, hash, 4);
  }
  top = bottom - 4;
  bottom = load<u32>(start - 4);
  return true;
}
