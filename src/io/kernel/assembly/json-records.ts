/** Takes the space out of JSON objects and gives each a line, 64 bytes at a time. Each mask has a bit for each of those bytes. */
import { COMPACTED_INPUT, COMPACTED_LINES, COMPACTED_OUTPUT, COMPACTED_WORDS } from "../layout";
import { byteAt, NEWLINE, RETURN, SPACE, TAB } from "./copy";

const COMMA: u32 = 0x2c;
const OPEN_OBJECT: u32 = 0x7b;

// Each set is a table that has a member at the place of its low four bits. The first place of a set must not hold 0.
const QUOTES: u32 = memory.data<u8>([1, 0, 0x22, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], 16);
const BACKSLASHES: u32 = memory.data<u8>([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x5c, 0, 0, 0], 16);
const SPACES: u32 = memory.data<u8>([0x20, 0, 0, 0, 0, 0, 0, 0, 0, 0x09, 0x0a, 0, 0, 0x0d, 0, 0], 16);
/** A newline, and the record separator of RFC 7464. */
const BREAKS: u32 = memory.data<u8>([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x0a, 0, 0, 0, 0x1e, 0], 16);
const SEPARATORS: u32 = memory.data<u8>([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x3a, 0, 0x2c, 0, 0, 0], 16);
/** What may start a comment or a string of another kind. */
const OPENERS: u32 = memory.data<u8>([1, 0, 0, 0, 0, 0, 0, 0x27, 0, 0, 0, 0, 0, 0, 0, 0x2f], 16);
const BRACES: u32 = memory.data<u8>([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x7b, 0, 0x7d, 0, 0], 16);
const SPLATS: u32 = memory.data<u8>([0x0f, 0x20]);

/** Where the output ends, and how many newlines were passed, after the last object that `compactObject` took. */
let objectOutput: u32 = 0;
let objectLines: u32 = 0;

/**
 * Takes objects, and the commas and spaces between them, up to one that is unfinished or unusual. Returns how many it took.
 * `report` gets the words that the layout names, and then for each object the number of newlines before it.
 * `packings` has eight bytes for each mask of eight bits: the places of its set bits.
 */
export function compactRecords(start: u32, end: u32, output: u32, report: u32, packings: u32): u32 {
  let count: u32 = 0;
  let lines: u32 = 0;
  let at = start;
  let out = output;
  while (at < end) {
    const byte = byteAt(at);
    if (byte === OPEN_OBJECT) {
      const next = compactObject(at, end, out, packings);
      if (next === 0) break;
      store<u32>(report + ((COMPACTED_WORDS + count++) << 2), lines);
      at = next;
      out = objectOutput;
      lines += objectLines;
    } else if (byte === SPACE || byte === COMMA || byte === NEWLINE || byte === RETURN || byte === TAB) {
      lines += u32(byte === NEWLINE);
      at++;
    } else break;
  }
  store<u32>(report + (COMPACTED_INPUT << 2), at - start);
  store<u32>(report + (COMPACTED_OUTPUT << 2), out - output);
  store<u32>(report + (COMPACTED_LINES << 2), lines);
  return count;
}

/** Returns where the object ends, or 0 to give up. */
function compactObject(start: u32, end: u32, output: u32, packings: u32): u32 {
  let out = output;
  let lines: u32 = 0;
  let depth = 0;
  // What the end of the last block means for the start of the next.
  let stringCarry: u64 = 0;
  let escapeCarry: u64 = 0;
  let wordCarry: u64 = 0;
  let gapCarry: u64 = 0;
  for (let at = start; at < end; at += 64) {
    const backslashes = membersOf(BACKSLASHES, at);
    let escaped = escapeCarry;
    escapeCarry = 0;
    for (let rest = backslashes & ~escaped; rest !== 0; ) {
      const bit = rest & -rest;
      escaped |= bit << 1;
      escapeCarry = bit >> 63;
      rest &= ~(bit | (bit << 1));
    }
    const quotes = membersOf(QUOTES, at) & ~escaped;
    const inString = runningParity(quotes) ^ stringCarry;
    stringCarry = u64(i64(inString) >> 63);
    const spaces = membersOf(SPACES, at) & ~inString;
    const breaks = membersOf(BREAKS, at);
    const brackets = bracketsAt(at) & ~inString;

    // Adding the first bit of a run of spaces carries to the byte after the run. Between two words, as in `1 2`, a space must stay.
    const words = ~(inString | quotes | spaces | brackets | membersOf(SEPARATORS, at));
    const afterGaps = spaces + (((words << 1) | wordCarry) & spaces) + gapCarry;
    wordCarry = words >> 63;
    gapCarry = u64(afterGaps < spaces);
    const unusual = (afterGaps & words) | (breaks & ~spaces) | ((backslashes | membersOf(OPENERS, at)) & ~inString);

    let taken: u64 = -1;
    for (let rest = brackets; rest !== 0; rest &= rest - 1) {
      // Of the brackets, only the opening ones have this bit.
      depth += i32(byteAt(at + u32(ctz(rest))) & 2) - 1;
      if (depth !== 0) continue;
      taken = rest ^ (rest - 1);
      break;
    }
    if ((unusual & taken) !== 0) return 0;
    lines += u32(popcnt(breaks & taken));
    out = copyKept(at, taken & ~spaces, out, packings);
    if (depth !== 0) continue;
    const next = at + u32(popcnt(taken));
    store<u8>(out, NEWLINE);
    objectOutput = out + 1;
    objectLines = lines;
    return next <= end ? next : 0;
  }
  return 0;
}

// @inline
function membersIn(set: v128, bytes: v128): u64 {
  return u64(i8x16.bitmask(i8x16.eq(bytes, i8x16.swizzle(set, v128.and(bytes, v128.load8_splat(SPLATS))))));
}

// @inline
function membersOfFour(table: u32, first: v128, second: v128, third: v128, fourth: v128): u64 {
  const set = v128.load(table);
  return membersIn(set, first) | (membersIn(set, second) << 16) | (membersIn(set, third) << 32) | (membersIn(set, fourth) << 48);
}

// @inline
function membersOf(table: u32, at: u32): u64 {
  return membersOfFour(table, v128.load(at), v128.load(at, 16), v128.load(at, 32), v128.load(at, 48));
}

/** Square brackets differ from braces in one bit. */
// @inline
function bracketsAt(at: u32): u64 {
  const bit = v128.load8_splat(SPLATS + 1);
  const first = v128.or(v128.load(at), bit);
  const second = v128.or(v128.load(at, 16), bit);
  return membersOfFour(BRACES, first, second, v128.or(v128.load(at, 32), bit), v128.or(v128.load(at, 48), bit));
}

/** Sets each bit that has an odd number of set bits at and below it. */
// @inline
function runningParity(mask: u64): u64 {
  let parity = mask ^ (mask << 1);
  parity ^= parity << 2;
  parity ^= parity << 4;
  parity ^= parity << 8;
  parity ^= parity << 16;
  return parity ^ (parity << 32);
}

// @inline
function copyKept(from: u32, kept: u64, to: u32, packings: u32): u32 {
  let out = to;
  let rest = kept;
  for (let at = from; at < from + 64; at += 16, rest >>= 16) {
    out = copyEight(at + 8, u32(rest >> 8) & 0xff, copyEight(at, u32(rest) & 0xff, out, packings), packings);
  }
  return out;
}

// @inline
function copyEight(from: u32, kept: u32, to: u32, packings: u32): u32 {
  v128.store64_lane(to, i8x16.swizzle(v128.load64_zero(from), v128.load64_zero(packings + (kept << 3))), 0);
  return to + popcnt(kept);
}
