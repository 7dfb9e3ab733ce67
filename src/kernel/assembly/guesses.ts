/**
 * Guesses the next key from the last row's order, as Fad.js and Mison do. A guess is text that has been checked once, from the
 * `{` or `,` before a key to its value, so one comparison takes the place of finding, checking and looking up the key.
 *
 * Guesses live in a table by hash, and overwrite each other freely. Each is true in itself, for the objects that its tag names,
 * so a stale link costs only time.
 */
import { GUESS_COUNT, GUESSES } from "../layout";
import { bitmapBias } from "./bitmap";
import { byteAt, COLON, QUOTE } from "./bytes";
import { checksKeys, noteKey, wholeKeyHash } from "./distinct";
import { childAt, childInAnyCase, hashOf, isRefused } from "./keys";
import { unescapeToScratch } from "./rewrite";
import { scratch } from "./space";
import { endOfEscapedString, expect, GIVE_UP, LONGEST_KEY, nextStop, skipSpace } from "./tokens";

const LONGEST_TEXT: u32 = 32;
// Offsets in a guess, which starts with its text.
const MASK = 32;
const LENGTH = 36;
const TAG = 40;
const CHILD = 44;
/** The link to the guess for the key after this one. */
export const NEXT = 48;
/** The link to the guess for the first key in this one's value. */
export const FIRST = 52;
/** The key's hash, where the scan checks for repeated keys. */
const KEY_HASH = 56;

// A tag is the address of a trie node, plus any of these.
/** The text starts with `{`, not with `,`. */
export const OPENS: u32 = 1;
/** The object is anywhere that the trie does not reach, and the node is the trie's root. */
export const UNWANTED: u32 = 2;

// @inline
export function guessAt(hash: u32): u32 {
  return GUESSES + ((hash & (GUESS_COUNT - 1)) << 6);
}

// @inline
export function isRight(guess: u32, at: u32, tag: u32): bool {
  const low = i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(guess)));
  const high = i8x16.bitmask(i8x16.eq(v128.load(at, 16), v128.load(guess, 16)));
  return ((~(low | (high << 16)) & load<i32>(guess, MASK)) | (tag ^ load<u32>(guess, TAG))) === 0;
}

/** The trie node under the key, or 0. */
// @inline
export function childOf(guess: u32): u32 {
  return load<u32>(guess, CHILD);
}

/**
 * Reads the key after the `{` or `,` at `from` the long way, and makes it the guess at `link`. `owner` is the guess whose value this
 * object is in. Returns the new guess, or GIVE_UP.
 */
export function learn<Keys>(from: u32, link: u32, owner: u32, tag: u32): u32 {
  const start = expect(from + 1, QUOTE);
  if (start === GIVE_UP) return GIVE_UP;
  const stop = nextStop(start, bitmapBias);
  const isPlain = byteAt(stop) === QUOTE;
  const end = isPlain ? stop + 1 : endOfEscapedString(stop);
  const afterColon = expect(end, COLON);
  if (afterColon === GIVE_UP || end - start > LONGEST_KEY) return GIVE_UP;

  const hash = checksKeys<Keys>() ? hashOfQuoted(start, end) : 0;
  let child: u32 = 0;
  if ((tag & UNWANTED) === 0) {
    const node = tag & ~OPENS;
    const key = isPlain ? start : scratch;
    const keyLength = (isPlain ? stop : unescapeToScratch(start)) - key;
    child = childAt(node, key, keyLength);
    if (child === 0) {
      if (isRefused(node, key, keyLength, scratch)) return GIVE_UP;
      child = childInAnyCase(node, key, keyLength, scratch);
    }
  }

  const length = skipSpace(afterColon) - from;
  const guess = guessAt(hashOf(start, end - 1 - start) + (owner >> 6) * 7 + (tag >> 6) * 31 + (tag & 3));
  v128.store(guess, v128.load(from));
  v128.store(guess, v128.load(from, 16), 16);
  store<u32>(guess, u32((u64(1) << length) - 1), MASK);
  store<u32>(guess, length, LENGTH);
  // Text that is too long to compare is never guessed, but still links the keys around it.
  store<u32>(guess, length <= LONGEST_TEXT ? tag : 0, TAG);
  store<u32>(link, guess);
  store<u32>(guess, child, CHILD);
  if (checksKeys<Keys>()) store<u32>(guess, hash, KEY_HASH);
  return guess;
}

/** From just after a key's opening quote to just after its closing one. However it is escaped, a key has one hash. */
export function hashOfQuoted(start: u32, end: u32): u32 {
  const isPlain = nextStop(start, bitmapBias) === end - 1;
  return isPlain ? wholeKeyHash(start, end - 1 - start) : wholeKeyHash(scratch, unescapeToScratch(start) - scratch);
}

/** Moves from the `{` or `,` before a key to its value. */
// @inline
export function passGuessed<Keys>(at: u32, guess: u32): u32 {
  if (checksKeys<Keys>()) noteKey<Keys>(load<u32>(guess, KEY_HASH));
  return at + load<u32>(guess, LENGTH);
}
