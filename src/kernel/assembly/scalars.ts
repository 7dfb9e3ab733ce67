/** Passes a string, a number or a word, and records it if a trie node wants it. */
import {
  ACCEPTS_EMPTY_STRING,
  KIND_ESCAPED_STRING,
  KIND_FALSE,
  KIND_FRACTION,
  KIND_INTEGER,
  KIND_NULL,
  KIND_STRING,
  KIND_TRUE,
  NODE_ACCEPTS,
  NODE_CAPTURES,
  NODE_SLOT,
  SLOT_END,
  SLOT_KIND,
  SLOT_START,
} from "../layout";
import { byteAt, cell, DOT, LOWER_CASE, LOWER_E, MINUS, QUOTE, setCell, WORD_FALS, WORD_NULL, WORD_TRUE } from "./bytes";
import { capture } from "./capture";
import { endOfEscapedString, endOfFraction, endOfInteger, GIVE_UP, nextStop } from "./tokens";

// Adding the first moves the digits to the bottom of the signed range, where the second is the highest of them.
const DIGIT_SHIFT: u32 = memory.data<u32>([0x50505050, 0x50505050, 0x50505050, 0x50505050], 16);
const HIGHEST_DIGIT: u32 = memory.data<u32>([0x89898989, 0x89898989, 0x89898989, 0x89898989], 16);

/** Fills a node's part of the frame, if there is a node. Returns `end`, unless the row is to be given up. */
// @inline
export function found(node: u32, frame: u32, kind: i32, start: u32, end: u32): u32 {
  if (node === 0) return end;
  const slot = frame + (cell(node, NODE_SLOT) << 2);
  // A slot that is filled already means a repeated key, on which Spark's functions each go their own way.
  if ((cell(slot, SLOT_KIND) | (~cell(node, NODE_ACCEPTS) & (1 << kind))) !== 0) {
    if (kind !== KIND_STRING || end - start !== 2) return GIVE_UP;
    if ((cell(slot, SLOT_KIND) | (~cell(node, NODE_ACCEPTS) & ACCEPTS_EMPTY_STRING)) !== 0) return GIVE_UP;
  }
  setCell(slot, SLOT_KIND, kind);
  setCell(slot, SLOT_START, start);
  setCell(slot, SLOT_END, end);
  const captures = cell(node, NODE_CAPTURES);
  return captures === 0 ? end : capture(captures, frame, kind, start, end);
}

// @inline
export function passString(start: u32, bias: u32, node: u32, frame: u32): u32 {
  const stop = nextStop(start + 1, bias);
  if (byteAt(stop) === QUOTE) return found(node, frame, KIND_STRING, start, stop + 1);
  return passEscapedString(start, stop, node, frame);
}

function passEscapedString(start: u32, stop: u32, node: u32, frame: u32): u32 {
  return found(node, frame, KIND_ESCAPED_STRING, start, endOfEscapedString(stop));
}

/** One mask of sixteen bytes gives the ends of both parts of most numbers, with no branch that depends on their length. */
// @inline
export function passNumber(start: u32, byte: u32, node: u32, frame: u32): u32 {
  const first = start + u32(byte === MINUS);
  const others = i8x16.bitmask(i8x16.gt_s(i8x16.add(v128.load(first), v128.load(DIGIT_SHIFT)), v128.load(HIGHEST_DIGIT)));
  let length = u32(ctz(others));
  let kind = KIND_INTEGER;
  const mayHaveLeadingZero = (load<u16>(first) & 0xf0ff) === 0x3030;
  if ((u32(length - 1 >= 15) | u32(mayHaveLeadingZero)) !== 0) return passAnyNumber(start, node, frame);
  if (byteAt(first + length) === DOT) {
    const end = u32(ctz(others & (others - 1)));
    if (end - length - 2 >= 14) return passAnyNumber(start, node, frame);
    length = end;
    kind = KIND_FRACTION;
  }
  if ((byteAt(first + length) | LOWER_CASE) === LOWER_E) return passAnyNumber(start, node, frame);
  return found(node, frame, kind, start, first + length);
}

function passAnyNumber(start: u32, node: u32, frame: u32): u32 {
  const integerEnd = endOfInteger(start);
  const end = endOfFraction(integerEnd);
  return found(node, frame, end === integerEnd ? KIND_INTEGER : KIND_FRACTION, start, end);
}

// @inline
export function passWord(start: u32, node: u32, frame: u32): u32 {
  const word = load<u32>(start);
  if (word === WORD_NULL) return found(node, frame, KIND_NULL, start, start + 4);
  // True and false take the same branches, since nothing predicts which comes.
  const isFalse = u32(word === WORD_FALS) & u32(byteAt(start + 4) === LOWER_E);
  if ((isFalse | u32(word === WORD_TRUE)) === 0) return GIVE_UP;
  return found(node, frame, KIND_TRUE + isFalse * (KIND_FALSE - KIND_TRUE), start, start + 4 + isFalse);
}
