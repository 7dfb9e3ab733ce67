import { limitExceeded } from "../errors/arguments.js";
import type { Span } from "../errors/query-error.js";
import { unclosedComment, unclosedQuote } from "../errors/syntax.js";
import { MAX_TEXT_LENGTH } from "./limits.js";

export interface Token extends Span {
  /** A `word` is a keyword or a plain name; `quoted` is a name in backticks. */
  readonly kind: "word" | "quoted" | "string" | "number" | "symbol" | "end";
  /** As written, but without the quotes and escapes of a string or a quoted name. */
  readonly text: string;
  /** What a parser matches on: a word in upper case, a symbol, or else nothing. */
  readonly key: string;
}

const SPACE = /[ \t\n\f\r\v\u00a0\u1680\u2000-\u200a\u2028\u202f\u205f\u3000]+/y;
const WORD = /[\p{L}\d_]+/uy;
// `1.x` is a field of 1, and `a.1b` a field of a.
const FRACTION = /(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?(?:bd|[df])?(?!\w)/iy;
const WHOLE = /\d+(?:e[+-]?\d+(?:bd|[df])?|bd|[lsydf])?/iy;
// `>>` is two tokens, since it also closes two types.
const SYMBOL = /<=>|<>|<=|<<|>=|==|=>|![=<>]|\|[|>]|::|->|./suy;
const LINE_END = /(?<!\\)\n|\r|$/g;
const COMMENT_MARK = /\/\*(?!\+)|\*\//g;

/** Splits SQL or DDL by Spark's rules. Comments and hints are dropped, and the last token is `end`. */
export function tokenize(text: string): Token[] {
  if (text.length > MAX_TEXT_LENGTH) throw limitExceeded("the length of the text", `${MAX_TEXT_LENGTH} characters`);
  const tokens: Token[] = [];
  let at = skipBlanks(text, 0);
  while (at < text.length) {
    const token = readToken(text, at);
    tokens.push(token);
    at = skipBlanks(text, token.end);
  }
  tokens.push({ kind: "end", text: "", key: "", start: at, end: at });
  return tokens;
}

function match(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}

function skipBlanks(text: string, start: number): number {
  let at = start;
  for (;;) {
    at += match(SPACE, text, at).length;
    if (text.startsWith("--", at)) {
      match(LINE_END, text, at);
      at = LINE_END.lastIndex;
    } else if (text.startsWith("/*", at)) at = commentEnd(text, at);
    else return at;
  }
}

function commentEnd(text: string, start: number): number {
  let at = start + 2;
  for (let depth = 1; depth > 0; at = COMMENT_MARK.lastIndex) {
    const mark = match(COMMENT_MARK, text, at);
    if (mark === "") throw unclosedComment().at({ span: { start, end: start + 2 } });
    depth += mark === "/*" ? 1 : -1;
  }
  return at;
}

function readToken(text: string, start: number): Token {
  const first = text[start];
  if (first === "'" || first === '"' || first === "`") return readQuoted(text, start);
  const word = match(WORD, text, start);
  if ((word === "r" || word === "R") && (text[start + 1] === "'" || text[start + 1] === '"')) return readRawString(text, start);
  const number = match(FRACTION, text, start) || match(WHOLE, text, start);
  if (number !== "" && number.length >= word.length)
    return { kind: "number", text: number, key: "", start, end: start + number.length };
  if (word !== "") return { kind: "word", text: word, key: word.toUpperCase(), start, end: start + word.length };
  const symbol = match(SYMBOL, text, start);
  return { kind: "symbol", text: symbol, key: symbol, start, end: start + symbol.length };
}

function readRawString(text: string, start: number): Token {
  const quote = text[start + 1];
  const close = text.indexOf(quote, start + 2);
  if (close < 0) throw unclosedQuote(quote).at({ span: { start, end: start + 2 } });
  return { kind: "string", text: text.slice(start + 2, close), key: "", start, end: close + 1 };
}

function readQuoted(text: string, start: number): Token {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === quote && text[at + 1] !== quote) {
      const body = text.slice(start + 1, at);
      const span = { start, end: at + 1 };
      if (quote === "`") return { kind: "quoted", text: body.replaceAll("``", "`"), key: "", ...span };
      return { kind: "string", text: unescapeString(body, quote), key: "", ...span };
    }
    if (text[at] === quote || (text[at] === "\\" && quote !== "`")) at++;
  }
  throw unclosedQuote(quote).at({ span: { start, end: start + 1 } });
}

const ESCAPE = /\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|[01][0-7]{2}|.)|''|""/gs;
// `\%` and `\_` keep their backslash, for LIKE.
const ESCAPED: Readonly<Record<string, string>> = {
  0: "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
  "%": "\\%",
  _: "\\_",
};

function unescapeString(body: string, quote: string): string {
  return body.replace(ESCAPE, (sequence) => {
    if (sequence[0] !== "\\") return sequence[0] === quote ? quote : sequence;
    if (sequence.length === 2) return ESCAPED[sequence[1]] ?? sequence[1];
    const codePoint = sequence.length === 4 ? Number.parseInt(sequence.slice(1), 8) : Number.parseInt(sequence.slice(2), 16);
    // Past the last code point Spark makes two bad surrogates.
    return codePoint > 0x10ffff ? "??" : String.fromCodePoint(codePoint);
  });
}
