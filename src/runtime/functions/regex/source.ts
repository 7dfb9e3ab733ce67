import type { QueryError } from "../../../errors/query-error.js";
import { invalidRegex, unsupportedRegex } from "../../../errors/strings.js";

const QUOTATION = /\\Q(.*?)(?:\\E|$)|\\./gs;
const IGNORED = /(?:[ \t-\r]|#[^\n\r\u0085\u2028\u2029]*)*/y;
const IGNORED_WITH_UNIX_LINES = /(?:[ \t-\r]|#[^\n]*)*/y;

/** A position in a Java pattern, with the inline flags that hold there. */
export class PatternSource {
  /** The letters of the flags that are on. */
  flags = "";
  readonly #pattern: string;
  readonly #text: string;
  #at = 0;

  constructor(pattern: string) {
    this.#pattern = pattern;
    // As in Java, \Q…\E becomes escapes before anything else is read.
    this.#text = pattern.replace(QUOTATION, (whole, quotation?: string) =>
      quotation === undefined ? whole : escaped(quotation),
    );
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** Reads the `im-s` of `(?im-s)`. */
  readFlags(): void {
    const [, on, off = ""] = this.match(/([imsducxU]*)(?:-([imsducxU]*))?/y) as RegExpExecArray;
    if (on.includes("c")) throw this.unsupported("the flag (?c)");
    const implied = (letters: string): string => letters.replace("U", "Uu");
    this.flags = [...new Set(this.flags + implied(on))].filter((flag) => !implied(off).includes(flag)).join("");
  }

  /** The next character that counts, or "" at the end. */
  peek(): string {
    if (this.has("x")) this.match(this.has("d") ? IGNORED_WITH_UNIX_LINES : IGNORED);
    return this.#at < this.#text.length ? String.fromCodePoint(this.#text.codePointAt(this.#at) as number) : "";
  }

  next(): string {
    const character = this.peek();
    this.#at += character.length;
    return character;
  }

  take(character: string): boolean {
    return this.peek() === character && this.next() !== "";
  }

  /** Passes what a sticky expression matches right here, spaces and comments included. */
  match(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.#at;
    const match = expression.exec(this.#text);
    if (match) this.#at = expression.lastIndex;
    return match;
  }

  invalid(fault: string): QueryError {
    return invalidRegex(this.#pattern, fault);
  }

  unsupported(syntax: string): QueryError {
    return unsupportedRegex(this.#pattern, syntax);
  }
}

function escaped(text: string): string {
  return text.replace(/^\d|[^\dA-Za-z]/gu, (character) => `\\x{${character.codePointAt(0)?.toString(16)}}`);
}
