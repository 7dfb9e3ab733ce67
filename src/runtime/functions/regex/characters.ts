/** The parts of a Java pattern that match one character: escapes and bracketed classes. */
import { limitExceeded } from "../../../errors/arguments.js";
import { characterMembers, rangeMembers } from "./letter-case.js";
import { allBut, escapeClass } from "./named-classes.js";
import type { PatternSource } from "./source.js";

const MAX_DEPTH = 100;
const MAX_CODE_POINT = 0x10ffff;
const CONTROL_ESCAPES: Readonly<Record<string, number>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw limitExceeded("the nesting of a regular expression", `${MAX_DEPTH} levels`, "flatten it");
}

/** Reads what follows a backslash: a code point, or a class as JavaScript source. */
function readEscape(source: PatternSource): number | string {
  const letter = source.match(/./suy)?.[0];
  if (letter === undefined) throw source.invalid("a backslash at its end");
  if (!/[\dA-Za-z]/.test(letter)) return codePointOf(letter);
  if (letter === "N") throw source.unsupported("a character by name");
  const escaped = CONTROL_ESCAPES[letter] ?? escapeClass(letter, source) ?? numericEscape(letter, source);
  if (escaped === undefined) throw source.invalid(`a bad escape at \\${letter}`);
  return escaped;
}

function numericEscape(letter: string, source: PatternSource): number | undefined {
  const number = (digits: RegExp, radix: number): number | undefined => {
    const match = source.match(digits);
    const value = match ? Number.parseInt(match[1] ?? match[0], radix) : Number.NaN;
    return value <= MAX_CODE_POINT ? value : undefined;
  };
  switch (letter) {
    case "0":
      return number(/[0-3][0-7]{2}|[0-7]{1,2}/y, 8);
    case "x":
      return number(/[\da-f]{2}|\{([\da-f]+)\}/iy, 16);
    case "u": {
      const pair = source.match(/([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y);
      if (pair === null) return number(/[\da-f]{4}/iy, 16);
      return codePointOf(String.fromCharCode(Number.parseInt(pair[1], 16), Number.parseInt(pair[2], 16)));
    }
    case "c":
      return source.peek() === "" ? undefined : codePointOf(source.next()) ^ 64;
    default:
      return undefined;
  }
}

/** Reads a class whose `[` has been passed. */
export function readClass(source: PatternSource, depth: number): string {
  checkDepth(depth);
  const isNegated = source.match(/\^/y) !== null;
  const operands = [""];
  // A ] that comes first is an ordinary member.
  while (operands[0] === "" || !source.take("]")) {
    if (source.peek() === "") throw source.invalid("a [ that is never closed");
    if (source.match(/&&/y) === null) operands[operands.length - 1] += readMember(source, depth);
    else if (operands[0] === "" || "&]".includes(source.peek())) throw source.unsupported("an && that lacks a side");
    else operands.push("");
  }
  const members = operands.length === 1 ? operands[0] : operands.map((operand) => `[${operand}]`).join("&&");
  return isNegated ? allBut(members) : `[${members}]`;
}

function readMember(source: PatternSource, depth: number): string {
  if (source.take("[")) return readClass(source, depth + 1);
  // Where it starts a range, \v keeps its old meaning of a vertical tab.
  const first = source.match(/\\v(?=-)/y) ? 11 : readCharacter(source);
  if (typeof first === "string") return first;
  if (source.peek() !== "-" || source.match(/-(?![[\]])/y) === null) return characterMembers(first, source);
  const last = source.match(/\\v/y) ? 11 : readCharacter(source);
  if (typeof last === "string" || last < first) throw source.invalid("a range that is out of order");
  return rangeMembers(first, last, source);
}

/** A code point, or a class as JavaScript source. */
export function readCharacter(source: PatternSource): number | string {
  return source.take("\\") ? readEscape(source) : codePointOf(source.next());
}

function codePointOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}
