import { JOB, JOB_ROOT, OPEN_STACK, OPEN_STACK_END } from "../layout";
import { bitmapBias } from "./bitmap";
import { byteAt, CLOSE_ARRAY, CLOSE_OBJECT, COMMA, cell, OPEN_ARRAY, OPEN_OBJECT, QUOTE, SPACE, startsNumber } from "./bytes";
import { checksKeys, closeObject, openObject } from "./distinct";
import { FIRST, isRight, learn, NEXT, OPENS, passGuessed, UNWANTED } from "./guesses";
import { passNumber, passString, passWord } from "./scalars";
import { GIVE_UP, isSpace, skipSpace } from "./tokens";

const IS_OBJECT: u32 = 1;

/**
 * Passes a value that nobody wants, checking all of it: Spark answers null for a row that is broken anywhere.
 * `owner` is the guess for the key that it stands under.
 */
export function skipValue<Keys>(from: u32, owner: u32): u32 {
  const bias = bitmapBias;
  const tag = cell(JOB, JOB_ROOT) | UNWANTED;
  let at = from;
  let key = owner;
  // The innermost open container, as the key that it stands under plus IS_OBJECT, or 0. Those around it are on the stack.
  let open: u32 = 0;
  let stack: u32 = OPEN_STACK;
  while (true) {
    const byte = byteAt(at);
    if (byte === QUOTE) at = passString(at, bias, 0, 0);
    else if (startsNumber(byte)) at = passNumber(at, byte, 0, 0);
    else if (byte === OPEN_OBJECT) {
      if (stack === OPEN_STACK_END) return GIVE_UP;
      store<u32>(stack, open);
      stack += 4;
      open = key | IS_OBJECT;
      openObject<Keys>();
      const guess = load<u32>(key, FIRST);
      if (isRight(guess, at, tag | OPENS)) {
        key = guess;
        at = passGuessed<Keys>(at, guess);
        continue;
      }
      if (byteAt(skipSpace(at + 1)) !== CLOSE_OBJECT) {
        key = learn<Keys>(at, key + FIRST, key, tag | OPENS);
        if (key === GIVE_UP) return GIVE_UP;
        at = passGuessed<Keys>(at, key);
        continue;
      }
      at = skipSpace(at + 1);
    } else if (byte === OPEN_ARRAY) {
      if (stack === OPEN_STACK_END) return GIVE_UP;
      store<u32>(stack, open);
      stack += 4;
      open = key;
      at = skipSpace(at + 1);
      if (byteAt(at) !== CLOSE_ARRAY) continue;
    } else if (byte > SPACE) at = passWord(at, 0, 0);
    else {
      if (!isSpace(byte)) return GIVE_UP;
      at++;
      continue;
    }

    while (true) {
      if (open === 0) return at;
      const after = byteAt(at);
      if (after === COMMA) break;
      if (after === CLOSE_ARRAY + (open & IS_OBJECT) * (CLOSE_OBJECT - CLOSE_ARRAY)) {
        if (checksKeys<Keys>() && (open & IS_OBJECT) !== 0 && !closeObject<Keys>()) return GIVE_UP;
        key = open & ~IS_OBJECT;
        stack -= 4;
        open = load<u32>(stack);
      } else if (!isSpace(after)) return GIVE_UP;
      at++;
    }
    if ((open & IS_OBJECT) === 0) at++;
    else {
      const guess = load<u32>(key, NEXT);
      if (isRight(guess, at, tag)) key = guess;
      else {
        key = learn<Keys>(at, key + NEXT, open, tag);
        if (key === GIVE_UP) return GIVE_UP;
      }
      at = passGuessed<Keys>(at, key);
    }
  }
}
