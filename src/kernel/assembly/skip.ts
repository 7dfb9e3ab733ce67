import { bitmapBias } from "./bitmap";
import { byteAt, CLOSE_ARRAY, CLOSE_OBJECT, COMMA, isDigit, MINUS, OPEN_ARRAY, OPEN_OBJECT, QUOTE, SPACE } from "./bytes";
import { endOfFraction, endOfInteger, endOfString, endOfWord, GIVE_UP, isSpace, skipKey, skipSpace } from "./tokens";

/** Passes a value that nobody wants, checking all of it: Spark answers null for a row that is broken anywhere. */
export function skipValue(from: u32): u32 {
  const bias = bitmapBias;
  // One bit for each open container, set for an object, under a leading 1.
  let open: u64 = 1;
  let at = from;
  while (true) {
    let byte = byteAt(at);
    if (byte === SPACE) byte = byteAt(++at);
    if (byte === QUOTE) at = endOfString(at + 1, bias);
    else if (isDigit(byte) || byte === MINUS) at = endOfFraction(endOfInteger(at));
    else if (byte === OPEN_OBJECT) {
      at = skipSpace(at + 1);
      if (byteAt(at) !== CLOSE_OBJECT) {
        if (i64(open) < 0) return GIVE_UP;
        open = (open << 1) | 1;
        at = skipKey(at, bias);
        continue;
      }
      at++;
    } else if (byte === OPEN_ARRAY) {
      at = skipSpace(at + 1);
      if (byteAt(at) !== CLOSE_ARRAY) {
        if (i64(open) < 0) return GIVE_UP;
        open <<= 1;
        continue;
      }
      at++;
    } else if (isSpace(byte)) {
      at = skipSpace(at);
      continue;
    } else at = endOfWord(at);

    while (true) {
      if (open === 1) return at;
      byte = byteAt(at);
      if (byte === COMMA) break;
      if (byte === ((open & 1) !== 0 ? CLOSE_OBJECT : CLOSE_ARRAY)) open >>= 1;
      else if (!isSpace(byte)) return GIVE_UP;
      at++;
    }
    at++;
    if ((open & 1) !== 0) at = skipKey(at, bias);
  }
}
