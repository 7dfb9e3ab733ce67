/** Java's ideas of a line and of a word's edge, as JavaScript source. */
import { allBut, shorthandMembers } from "./named-classes.js";
import type { PatternSource } from "./source.js";

const LINE_ENDS = "\\n\\r\\x85\\u2028\\u2029";
const NOT_INSIDE_CRLF = "(?!(?<=\\r)\\n)";
const ANY = "[\\s\\S]";

/** The start of the text, spelt so that it can be found again in the translation. */
export const TEXT_START = "(?:^)";
export const LINE_BREAK = `(?:\\r\\n|[\\v\\f${LINE_ENDS}])`;

export function dot(source: PatternSource): string {
  if (source.has("s")) return ANY;
  return allBut(source.has("d") ? "\\n" : LINE_ENDS);
}

/** The source for `^`, `$`, or the letter of an anchor such as `\b`. */
export function anchor(symbol: string, source: PatternSource): string {
  const isUnix = source.has("d");
  const ends = isUnix ? "\\n" : LINE_ENDS;
  const whole = isUnix ? "" : NOT_INSIDE_CRLF;
  if (symbol === "^" && source.has("m")) return `(?:${TEXT_START}|(?<=[${ends}])${whole})(?!$)`;
  if (symbol === "$" && source.has("m")) return `(?=$|[${ends}])${whole}`;
  if (symbol === "^" || symbol === "A") return TEXT_START;
  if (symbol === "$" || symbol === "Z") return isUnix ? "(?=\\n?$)" : `(?=(?:\\r\\n|[${ends}])?$)${whole}`;
  if (symbol === "z") return "$";
  if (!source.has("U")) return `\\${symbol}`;
  const word = `[${shorthandMembers("w", true)}]`;
  return boundary(symbol, word, word);
}

/** Java counts an accent on a letter or digit as part of a word, so text that has one needs more than the native `\b`. */
export function withAccentedBoundaries(translation: string): string {
  const accented = "[\\p{L}\\p{Nd}]\\p{Mn}+";
  return translation.replace(/\\([bB])/g, (_, symbol) => boundary(symbol, `\\w|${accented}`, `\\w|\\p{Mn}(?<=${accented})`));
}

function boundary(symbol: string, before: string, after: string): string {
  const [afterWord, afterOther] = symbol === "b" ? ["!", "="] : ["=", "!"];
  return `(?:(?<=${before})(?${afterWord}${after})|(?<!${before})(?${afterOther}${after}))`;
}
