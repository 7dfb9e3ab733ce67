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
  NODE_TWIN,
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
import { checksKeys, closeObject, noteKey, openObject } from "./distinct";
import { childOf, FIRST, guessAt, hashOfQuoted, isRight, learn, NEXT, OPENS, passGuessed } from "./guesses";
import { found, passNumber, passString, passWord } from "./scalars";
import { skipValue } from "./skip";
import { newFrame } from "./space";
import { expect, GIVE_UP, LONGEST_KEY, skipSpace } from "./tokens";

/** Passes one value, from any space before it, and fills the node's part of the frame. The node may be 0. */
// @inline
function pass<Keys>(at: u32, bias: u32, node: u32, frame: u32, owner: u32): u32 {
  const byte = byteAt(at);
  if (byte === QUOTE) return passString(at, bias, node, frame);
  if (startsNumber(byte)) return passNumber(at, byte, node, frame);
  if ((byte | LOWER_CASE) === OPEN_OBJECT)
    return node === 0 ? skipValue<Keys>(at, owner) : visitContainer<Keys>(at, node, frame, owner);
  return byte > SPACE ? passWord(at, node, frame) : visit<Keys>(at, node, frame, owner);
}

function visit<Keys>(from: u32, node: u32, frame: u32, owner: u32): u32 {
  const start = skipSpace(from);
  return byteAt(start) > SPACE ? pass<Keys>(start, bitmapBias, node, frame, owner) : GIVE_UP;
}

export function visitContainer<Keys>(start: u32, node: u32, frame: u32, owner: u32): u32 {
  const isObject = byteAt(start) === OPEN_OBJECT;
  const list = cell(node, isObject ? NODE_ENTRIES : NODE_ELEMENTS);
  let end = start;
  if (list !== 0) {
    end = visitAll<Keys>(start, list, frame, owner);
    if (end === GIVE_UP) return GIVE_UP;
  }
  if (cell(node, isObject ? NODE_KEY_LENGTHS : NODE_INDEXES) !== 0) {
    end = isObject
      ? visitKeys<Keys>(start, node, frame, owner)
      : visitIndexes<Keys>(start, cell(node, NODE_INDEXES), frame, owner);
  } else if (list === 0) end = skipValue<Keys>(start, owner);
  const twin = cell(node, NODE_TWIN);
  if (twin !== 0 && end !== GIVE_UP) end = visitContainer<Keys>(start, twin, frame, guessAt(twin >> 6));
  return found(node, frame, isObject ? KIND_OBJECT : KIND_ARRAY, start, end);
}

// @inline
function visitKeys<Keys>(start: u32, node: u32, frame: u32, owner: u32): u32 {
  const bias = bitmapBias;
  let at = start;
  let key = load<u32>(owner, FIRST);
  if (!isRight(key, at, node | OPENS)) {
    const inside = skipSpace(start + 1);
    if (byteAt(inside) === CLOSE_OBJECT) return inside + 1;
    key = learn<Keys>(at, owner + FIRST, owner, node | OPENS);
    if (key === GIVE_UP) return GIVE_UP;
  }
  openObject<Keys>();
  while (true) {
    at = pass<Keys>(passGuessed<Keys>(at, key), bias, childOf(key), frame, key);
    if (byteAt(at) !== COMMA) {
      at = skipSpace(at);
      if (byteAt(at) === CLOSE_OBJECT) return closeObject<Keys>() ? at + 1 : GIVE_UP;
      if (byteAt(at) !== COMMA) return GIVE_UP;
    }
    const guess = load<u32>(key, NEXT);
    if (isRight(guess, at, node)) key = guess;
    else {
      key = learn<Keys>(at, key + NEXT, owner, node);
      if (key === GIVE_UP) return GIVE_UP;
    }
  }
}

function visitIndexes<Keys>(start: u32, indexes: u32, frame: u32, owner: u32): u32 {
  let at = skipSpace(start + 1);
  if (byteAt(at) === CLOSE_ARRAY) return at + 1;
  let wanted = indexes;
  for (let index: u32 = 0; ; index++) {
    if (index === cell(wanted, 0)) {
      // Its keys have another tag than its neighbours', so they hang from a guess of their own.
      at = visit<Keys>(at, cell(wanted, 1), frame, guessAt(wanted >> 3));
      wanted += 8;
    } else at = skipValue<Keys>(at, owner);
    at = skipSpace(at);
    if (byteAt(at) !== COMMA) break;
    at++;
  }
  return byteAt(at) === CLOSE_ARRAY ? at + 1 : GIVE_UP;
}

/** Gives each element or entry a frame of its own. */
function visitAll<Keys>(start: u32, list: u32, frame: u32, owner: u32): u32 {
  const isObject = byteAt(start) === OPEN_OBJECT;
  const closer = isObject ? CLOSE_OBJECT : CLOSE_ARRAY;
  let at = skipSpace(start + 1);
  if (byteAt(at) === closer) return at + 1;
  const head = frame + (cell(list, LIST_CELL) << 2);
  let link = head;
  openObject<Keys>();
  while (true) {
    const item = newFrame(cell(list, LIST_FRAME_CELLS));
    if (item === 0) return GIVE_UP;
    setCell(link, 0, item >> 2);
    setCell(head, 1, cell(head, 1) + 1);
    link = item + (ITEM_NEXT << 2);
    if (isObject) at = passKey<Keys>(at, cell(list, LIST_KEY_NODE), item);
    at = skipSpace(visit<Keys>(at, cell(list, LIST_NODE), item, owner));
    if (byteAt(at) !== COMMA) return byteAt(at) === closer && closeObject<Keys>() ? at + 1 : GIVE_UP;
    at++;
  }
}

// @inline
function passKey<Keys>(from: u32, node: u32, item: u32): u32 {
  const start = skipSpace(from);
  if (byteAt(start) !== QUOTE) return GIVE_UP;
  const end = passString(start, bitmapBias, node, item);
  if (end - start > LONGEST_KEY) return GIVE_UP;
  if (checksKeys<Keys>()) noteKey<Keys>(hashOfQuoted(start + 1, end));
  return expect(end, COLON);
}
