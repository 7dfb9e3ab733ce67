import { BACKSLASH, byteAt, NEWLINE, QUOTE, RETURN, TAB } from "./copy";

const LOWER_U: u32 = 0x75;
const REPLACEMENT_CHARACTER: u32 = 0xfffd;

/** Where the text that `unescapeString` last made ends. */
export let unescapedEnd: u32 = 0;

/** Removes the escapes from the rest of a valid JSON string, where it lies. Returns where its closing quote is. */
export function unescapeString(start: u32): u32 {
  let at = start;
  let to = start;
  while (byteAt(at) !== QUOTE) {
    if (byteAt(at) !== BACKSLASH) store<u8>(to++, byteAt(at++));
    else if (byteAt(at + 1) !== LOWER_U) {
      store<u8>(to++, escapedBy(byteAt(at + 1)));
      at += 2;
    } else {
      let point = unitAt(at);
      at += 6;
      if (point >> 10 === 0x36 && byteAt(at) === BACKSLASH && byteAt(at + 1) === LOWER_U && unitAt(at) >> 10 === 0x37) {
        point = 0x10000 + ((point & 0x3ff) << 10) + (unitAt(at) & 0x3ff);
        at += 6;
      }
      to = writeUtf8(point >> 11 === 0x1b ? REPLACEMENT_CHARACTER : point, to);
    }
  }
  unescapedEnd = to;
  return at;
}

function escapedBy(letter: u32): u32 {
  if (letter === 0x6e /* n */) return NEWLINE;
  if (letter === 0x72 /* r */) return RETURN;
  if (letter === 0x74 /* t */) return TAB;
  if (letter === 0x62 /* b */) return 8;
  return letter === 0x66 /* f */ ? 12 : letter;
}

function unitAt(backslash: u32): u32 {
  let unit: u32 = 0;
  for (let at = backslash + 2; at < backslash + 6; at++) unit = 16 * unit + (byteAt(at) & 15) + 9 * (byteAt(at) >> 6);
  return unit;
}

function writeUtf8(point: u32, to: u32): u32 {
  const following: u32 = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  store<u8>(to, following === 0 ? point : (0xff80 >> following) | (point >> (6 * following)));
  for (let index: u32 = 1; index <= following; index++) store<u8>(to + index, 0x80 | ((point >> (6 * (following - index))) & 63));
  return to + following + 1;
}
