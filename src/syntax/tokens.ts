import { limitExceeded } from "../errors/arguments.js";
import { QueryError, type Span } from "../errors/query-error.js";
import { invalidIdentifier, unexpectedToken } from "../errors/syntax.js";
import { type Token, tokenize } from "./lexer.js";
import { MAX_NESTING } from "./limits.js";

/** A parser's place in SQL or DDL. A `key` is a keyword in upper case, or a symbol. */
export class Tokens {
  readonly text: string;
  readonly #tokens: readonly Token[];
  #index = 0;
  #depth = 0;

  constructor(text: string) {
    this.text = text;
    this.#tokens = tokenize(text);
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.max(0, Math.min(this.#index + ahead, this.#tokens.length - 1))];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.#index++;
    return token;
  }

  /** Whether these keys come next, in this order. */
  at(...keys: string[]): boolean {
    return keys.every((key, ahead) => this.peek(ahead).key === key);
  }

  atName(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === "word" || kind === "quoted";
  }

  /** Steps over the keys if they come next. */
  accept(...keys: string[]): boolean {
    if (!this.at(...keys)) return false;
    this.#index += keys.length;
    return true;
  }

  expect(key: string, expected = /^\w/.test(key) ? key : `"${key}"`): void {
    if (!this.accept(key)) throw this.unexpected(expected);
  }

  expectEnd(expected: string): void {
    if (this.peek().kind !== "end") throw this.unexpected(expected);
  }

  name(expected = "a name"): string {
    if (!this.atName()) throw this.unexpected(expected);
    const { kind, text, start, end } = this.next();
    if (kind === "word" && /\W/.test(text)) throw invalidIdentifier(text).at({ span: { start, end } });
    return text;
  }

  /** A name that is being defined, where a hyphen cannot be a minus. */
  newName(expected = "a name"): string {
    const { start } = this.peek();
    const name = this.name(expected);
    if (!this.at("-") || !this.atName(1)) return name;
    while (this.at("-") && this.atName(1)) this.#index += 2;
    const span = this.spanFrom(start);
    throw invalidIdentifier(this.text.slice(start, span.end)).at({ span });
  }

  /** Adjacent strings are one. */
  string(): string {
    if (this.peek().kind !== "string") throw this.unexpected("a string");
    let text = "";
    while (this.peek().kind === "string") text += this.next().text;
    // Spark holds strings as UTF-8, and Java encodes half a surrogate pair as a question mark.
    return text.replace(/\p{Surrogate}/gu, "?");
  }

  /** One or more of `item`, with `separator` between them. */
  list<Item>(item: () => Item, separator = ","): Item[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  /** Every recursion of a parser passes through here, so that deep text is refused before the stack runs out. */
  nested<Result>(parse: () => Result): Result {
    if (this.#depth++ > MAX_NESTING) throw this.here(limitExceeded("the nesting", `${MAX_NESTING} levels`));
    const result = parse();
    this.#depth--;
    return result;
  }

  /** Runs `parse`, and places any error from it on the tokens that it read. */
  placing<Result>(parse: () => Result): Result {
    const { start } = this.peek();
    try {
      return parse();
    } catch (error) {
      throw error instanceof QueryError ? error.at({ span: this.spanFrom(start) }) : error;
    }
  }

  /** From `start` to the end of the last token read. */
  spanFrom(start: number): Span {
    return { start, end: Math.max(start, this.peek(-1).end) };
  }

  /** Places an error on the next token. */
  here(error: QueryError): QueryError {
    const { start, end } = this.peek();
    return error.at({ span: { start, end } });
  }

  unexpected(expected: string, hint?: string): QueryError {
    const { start, end } = this.peek();
    return this.here(unexpectedToken(this.text.slice(start, end), expected, hint));
  }
}
