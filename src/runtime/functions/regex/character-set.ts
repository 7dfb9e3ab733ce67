/** The characters that one step of a pattern takes. JavaScript's engine decides that, so both engines agree on Unicode. */
import { boundedCache } from "../../memory/bounded-cache.js";

/** A rough set of characters: a bit for each of ASCII, and one more for all the rest together. */
export type Mask = bigint;

export const BEYOND_ASCII = 128;
export const EVERY_CHARACTER: Mask = 0x1_ffffffff_ffffffff_ffffffff_ffffffffn;

/** Negation, a property, or an escape past 0x7f. */
const MAY_LEAVE_ASCII = /\^|\\[pPSWD]|\\x[89a-f]|\\u(?!\{[0-7]?[\da-f]\})/;
const CACHED_SETS = 512;

export interface CharacterSet {
  readonly mask: Mask;
  readonly table: Uint8Array;
  /** Sticky, for the characters that the table cannot tell apart. */
  readonly expression: RegExp;
}

/** `source` is a letter, an escape or a class. */
export const characterSetOf = /* @__PURE__ */ boundedCache(CACHED_SETS, (source): CharacterSet => {
  const expression = new RegExp(source, "yv");
  let mask = MAY_LEAVE_ASCII.test(source) ? 1n << BigInt(BEYOND_ASCII) : 0n;
  for (let code = 0; code < BEYOND_ASCII; code++) {
    expression.lastIndex = 0;
    if (expression.test(String.fromCharCode(code))) mask |= 1n << BigInt(code);
  }
  return { mask, table: tableOf(mask), expression };
});

/** The bits of a mask, to be read by `mayHold`. */
export function tableOf(mask: Mask): Uint8Array {
  const table = new Uint8Array(BEYOND_ASCII + 1);
  const bits = mask.toString(2);
  for (let code = 0; code < bits.length; code++) table[code] = bits[bits.length - 1 - code] === "1" ? 1 : 0;
  return table;
}

export function mayHold(table: Uint8Array, unit: number): boolean {
  return table[Math.min(unit, BEYOND_ASCII)] === 1;
}
