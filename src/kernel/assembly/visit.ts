/** Walks a row and the trie together. The trie's depth bounds the recursion. */
import {
  ITEM_KEY,
  ITEM_NEXT,
  KIND_ARRAY,
  KIND_ESCAPED_STRING,
  KIND_FALSE,
  KIND_FRACTION,
  KIND_INTEGER,
  KIND_NULL,
  KIND_OBJECT,
  KIND_STRING,
  KIND_TRUE,
  LIST_CELL,
  LIST_FRAME_CELLS,
  LIST_NODE,
  NODE_ACCEPTS,
  NODE_CAPTURES,
  NODE_ELEMENTS,
  NODE_ENTRIES,
  NODE_INDEXES,
  NODE_KEY_LENGTHS,
  NODE_SLOT,
  SLOT_END,
  SLOT_KIND,
  SLOT_START,
} from "../layout";
import { bitmapBias } from "./bitmap";
import {
  byteAt,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  cell,
  isDigit,
  MINUS,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
  setCell,
  WORD_NULL,
  WORD_TRUE,
} from "./bytes";
import { capture, unescapeToScratch } from "./capture";
import { childAt } from "./keys";
import { skipValue } from "./skip";
import { gather, newFrame, scratch } from "./space";
import {
  endOfFraction,
  endOfInteger,
  endOfString,
  endOfWord,
  escapedStrings,
  expect,
  GIVE_UP,
  LONGEST_KEY,
  skipSpace,
} from "./tokens";

/** Passes one value, from any space before it, and fills the node's part of the frame. */
export function visit(from: u32, node: u32, frame: u32): u32 {
  const start = skipSpace(from);
  const byte = byteAt(start);
  let kind: i32;
  let end: u32;
  if (byte === QUOTE) {
    const escapedBefore = escapedStrings;
    end = endOfString(start + 1, bitmapBias);
    kind = escapedStrings === escapedBefore ? KIND_STRING : KIND_ESCAPED_STRING;
  } else if (isDigit(byte) || byte === MINUS) {
    const integerEnd = endOfInteger(start);
    end = endOfFraction(integerEnd);
    kind = end === integerEnd ? KIND_INTEGER : KIND_FRACTION;
  } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
    kind = byte === OPEN_OBJECT ? KIND_OBJECT : KIND_ARRAY;
    end = visitContainer(start, node, frame, kind === KIND_OBJECT);
  } else {
    const word = load<u32>(start);
    end = endOfWord(start);
    kind = word === WORD_NULL ? KIND_NULL : word === WORD_TRUE ? KIND_TRUE : KIND_FALSE;
  }

  const slot = frame + (cell(node, NODE_SLOT) << 2);
  // A slot that is filled already means a repeated key, on which Spark's functions each go their own way.
  if (end === GIVE_UP || cell(slot, SLOT_KIND) !== 0 || ((cell(node, NODE_ACCEPTS) >> kind) & 1) === 0) return GIVE_UP;
  setCell(slot, SLOT_KIND, kind);
  setCell(slot, SLOT_START, start);
  setCell(slot, SLOT_END, end);
  const captures = cell(node, NODE_CAPTURES);
  return captures === 0 || capture(captures, frame, kind, start, end) ? end : GIVE_UP;
}

// @inline
function visitContainer(start: u32, node: u32, frame: u32, isObject: bool): u32 {
  const list = cell(node, isObject ? NODE_ENTRIES : NODE_ELEMENTS);
  const end = list === 0 ? start : visitAll(start, list, frame, isObject);
  if (end === GIVE_UP) return GIVE_UP;
  if (isObject && cell(node, NODE_KEY_LENGTHS) !== 0) return visitKeys(start, node, frame);
  if (!isObject && cell(node, NODE_INDEXES) !== 0) return visitIndexes(start, cell(node, NODE_INDEXES), frame);
  return list === 0 ? skipValue(start) : end;
}

/** Most values that nobody wants are scalars, which are passed without a call. */
// @inline
function skipUnwanted(from: u32, bias: u32): u32 {
  let at = from;
  let byte = byteAt(at);
  if (byte === SPACE) byte = byteAt(++at);
  if (byte === QUOTE) return endOfString(at + 1, bias);
  return isDigit(byte) || byte === MINUS ? endOfFraction(endOfInteger(at)) : skipValue(at);
}

function visitKeys(start: u32, node: u32, frame: u32): u32 {
  const bias = bitmapBias;
  let at = skipSpace(start + 1);
  if (byteAt(at) === CLOSE_OBJECT) return at + 1;
  while (true) {
    const key = expect(at, QUOTE);
    if (key === GIVE_UP) return GIVE_UP;
    const escapedBefore = escapedStrings;
    at = endOfString(key, bias);
    const length = at - 1 - key;
    if (length > LONGEST_KEY) return GIVE_UP;
    const child =
      escapedStrings === escapedBefore ? childAt(node, key, length) : childAt(node, scratch, unescapeToScratch(key) - scratch);
    at = expect(at, COLON);
    at = child === 0 ? skipUnwanted(at, bias) : visit(at, child, frame);
    if (byteAt(at) !== COMMA) {
      at = skipSpace(at);
      if (byteAt(at) !== COMMA) return byteAt(at) === CLOSE_OBJECT ? at + 1 : GIVE_UP;
    }
    at++;
  }
}

function visitIndexes(start: u32, indexes: u32, frame: u32): u32 {
  let at = skipSpace(start + 1);
  if (byteAt(at) === CLOSE_ARRAY) return at + 1;
  let wanted = indexes;
  for (let index: u32 = 0; ; index++) {
    if (index === cell(wanted, 0)) {
      at = visit(at, cell(wanted, 1), frame);
      wanted += 8;
    } else at = skipValue(at);
    at = skipSpace(at);
    if (byteAt(at) !== COMMA) break;
    at++;
  }
  return byteAt(at) === CLOSE_ARRAY ? at + 1 : GIVE_UP;
}

/** Gives each element or entry a frame of its own. */
function visitAll(start: u32, list: u32, frame: u32, isObject: bool): u32 {
  const closer = isObject ? CLOSE_OBJECT : CLOSE_ARRAY;
  let at = skipSpace(start + 1);
  if (byteAt(at) === closer) return at + 1;
  const head = frame + (cell(list, LIST_CELL) << 2);
  let link = head;
  while (true) {
    const item = newFrame(cell(list, LIST_FRAME_CELLS));
    if (item === 0) return GIVE_UP;
    setCell(link, 0, item >> 2);
    setCell(head, 1, cell(head, 1) + 1);
    link = item + (ITEM_NEXT << 2);
    if (isObject) at = gatherKey(at, item + (ITEM_KEY << 2));
    at = skipSpace(visit(at, cell(list, LIST_NODE), item));
    if (byteAt(at) !== COMMA) return byteAt(at) === closer ? at + 1 : GIVE_UP;
    at++;
  }
}

function gatherKey(from: u32, range: u32): u32 {
  const key = expect(from, QUOTE);
  if (key === GIVE_UP) return GIVE_UP;
  const end = endOfString(key, bitmapBias);
  return end - key <= LONGEST_KEY && gather(scratch, unescapeToScratch(key), range) ? expect(end, COLON) : GIVE_UP;
}
