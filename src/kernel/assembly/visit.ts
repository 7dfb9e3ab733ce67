/** Walks a row and the trie together. The trie's depth bounds the recursion. `owner` is the guess for the key that a value is under. */
import {
  ITEM_NEXT,
  KIND_ARRAY,
  KIND_OBJECT,
  LIST_CELL,
  LIST_FRAME_CELLS,
  LIST_KEY_NODE,
  LIST_NODE,
  NODE_ELEMENTS,
  NODE_ENTRIES,
  NODE_INDEXES,
  NODE_KEY_LENGTHS,
} from "../layout";
import { bitmapBias } from "./bitmap";
import {
  byteAt,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  cell,
  LOWER_CASE,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
  setCell,
  startsNumber,
} from "./bytes";
import { childOf, FIRST, guessAt, isRight, learn, lengthOf, NEXT, OPENS } from "./guesses";
import { found, passNumber, passString, passWord } from "./scalars";
import { skipValue } from "./skip";
import { newFrame } from "./space";
import { expect, GIVE_UP, LONGEST_KEY, skipSpace } from "./tokens";

/** Passes one value, from any space before it, and fills the node's part of the frame. The node may be 0. */
// @inline
function pass(at: u32, bias: u32, node: u32, frame: u32, owner: u32): u32 {
  const byte = byteAt(at);
  if (byte === QUOTE) return passString(at, bias, node, frame);
  if (startsNumber(byte)) return passNumber(at, byte, node, frame);
  if ((byte | LOWER_CASE) === OPEN_OBJECT) return node === 0 ? skipValue(at, owner) : visitContainer(at, node, frame, owner);
  return byte > SPACE ? passWord(at, node, frame) : visit(at, node, frame, owner);
}

function visit(from: u32, node: u32, frame: u32, owner: u32): u32 {
  const start = skipSpace(from);
  return byteAt(start) > SPACE ? pass(start, bitmapBias, node, frame, owner) : GIVE_UP;
}

export function visitContainer(start: u32, node: u32, frame: u32, owner: u32): u32 {
  const isObject = byteAt(start) === OPEN_OBJECT;
  const list = cell(node, isObject ? NODE_ENTRIES : NODE_ELEMENTS);
  let end = start;
  if (list !== 0) {
    end = visitAll(start, list, frame, owner);
    if (end === GIVE_UP) return GIVE_UP;
  }
  if (cell(node, isObject ? NODE_KEY_LENGTHS : NODE_INDEXES) !== 0) {
    end = isObject ? visitKeys(start, node, frame, owner) : visitIndexes(start, cell(node, NODE_INDEXES), frame, owner);
  } else if (list === 0) end = skipValue(start, owner);
  return found(node, frame, isObject ? KIND_OBJECT : KIND_ARRAY, start, end);
}

// @inline
function visitKeys(start: u32, node: u32, frame: u32, owner: u32): u32 {
  const bias = bitmapBias;
  let at = start;
  let key = load<u32>(owner, FIRST);
  if (!isRight(key, at, node | OPENS)) {
    const inside = skipSpace(start + 1);
    if (byteAt(inside) === CLOSE_OBJECT) return inside + 1;
    key = learn(at, owner + FIRST, owner, node | OPENS);
    if (key === GIVE_UP) return GIVE_UP;
  }
  while (true) {
    at = pass(at + lengthOf(key), bias, childOf(key), frame, key);
    if (byteAt(at) !== COMMA) {
      at = skipSpace(at);
      if (byteAt(at) === CLOSE_OBJECT) return at + 1;
      if (byteAt(at) !== COMMA) return GIVE_UP;
    }
    const guess = load<u32>(key, NEXT);
    if (isRight(guess, at, node)) key = guess;
    else {
      key = learn(at, key + NEXT, owner, node);
      if (key === GIVE_UP) return GIVE_UP;
    }
  }
}

function visitIndexes(start: u32, indexes: u32, frame: u32, owner: u32): u32 {
  let at = skipSpace(start + 1);
  if (byteAt(at) === CLOSE_ARRAY) return at + 1;
  let wanted = indexes;
  for (let index: u32 = 0; ; index++) {
    if (index === cell(wanted, 0)) {
      // Its keys have another tag than its neighbours', so they hang from a guess of their own.
      at = visit(at, cell(wanted, 1), frame, guessAt(wanted >> 3));
      wanted += 8;
    } else at = skipValue(at, owner);
    at = skipSpace(at);
    if (byteAt(at) !== COMMA) break;
    at++;
  }
  return byteAt(at) === CLOSE_ARRAY ? at + 1 : GIVE_UP;
}

/** Gives each element or entry a frame of its own. */
function visitAll(start: u32, list: u32, frame: u32, owner: u32): u32 {
  const isObject = byteAt(start) === OPEN_OBJECT;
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
    if (isObject) at = passKey(at, cell(list, LIST_KEY_NODE), item);
    at = skipSpace(visit(at, cell(list, LIST_NODE), item, owner));
    if (byteAt(at) !== COMMA) return byteAt(at) === closer ? at + 1 : GIVE_UP;
    at++;
  }
}

// @inline
function passKey(from: u32, node: u32, item: u32): u32 {
  const start = skipSpace(from);
  if (byteAt(start) !== QUOTE) return GIVE_UP;
  const end = passString(start, bitmapBias, node, item);
  return end - start <= LONGEST_KEY ? expect(end, COLON) : GIVE_UP;
}
