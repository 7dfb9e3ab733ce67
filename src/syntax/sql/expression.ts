/** Spark's operators, from the loosest binding to the tightest. */

import { bangForNot, emptyList, invalidEscape } from "../../errors/syntax.js";
import { BooleanType } from "../../types/data-type.js";
import type { Dialect } from "../../types/dialect.js";
import { Tokens } from "../tokens.js";
import { balanced, type CallSyntax, type ExpressionSyntax } from "../tree.js";
import { acceptKeyword, atAlias, atQuery, endsItem, refusal } from "./keywords.js";
import { literalSyntax, stringSyntax } from "./literals.js";
import { parsePrimary } from "./primary.js";

export class SqlTokens extends Tokens {
  readonly dialect: Dialect;

  constructor(text: string, dialect: Dialect) {
    super(text);
    this.dialect = dialect;
  }

  /** A call that reaches from `start` to the last token read. */
  call(name: string, args: readonly ExpressionSyntax[], start: number): CallSyntax {
    return { kind: "call", name, args, span: this.spanFrom(start) };
  }
}

const COMPARISON = 1;
const BITWISE_OR = 2;
const BITWISE_XOR = 3;
const BITWISE_AND = 4;
const SHIFT = 5;
const SUM = 6;
const PRODUCT = 7;

const BINARY_OPERATORS = new Map<string, readonly [name: string, precedence: number]>([
  ...["=", "!=", "<", "<=", ">", ">=", "<=>"].map((name) => [name, [name, COMPARISON]] as const),
  ["==", ["=", COMPARISON]],
  ["<>", ["!=", COMPARISON]],
  ["!>", ["<=", COMPARISON]],
  ["!<", [">=", COMPARISON]],
  ["|", ["|", BITWISE_OR]],
  ["^", ["^", BITWISE_XOR]],
  ["&", ["&", BITWISE_AND]],
  ...["<<", ">>", ">>>"].map((name) => [name, [name, SHIFT]] as const),
  ["+", ["+", SUM]],
  ["-", ["-", SUM]],
  ["||", ["concat", SUM]],
  ...["*", "/", "%", "DIV"].map((key) => [key, [key.toLowerCase(), PRODUCT]] as const),
]);
const NEGATABLE = new Set(["BETWEEN", "IN", "LIKE", "ILIKE", "RLIKE", "REGEXP"]);

export function parseExpression(tokens: SqlTokens): ExpressionSyntax {
  return tokens.nested(() => parseChain(tokens, "OR", () => parseChain(tokens, "AND", () => parseNot(tokens))));
}

/** An expression with any alias: `a`, `a b`, `a AS b` or `a AS (b, c)`. */
export function parseNamedExpression(tokens: SqlTokens): ExpressionSyntax {
  const { start } = tokens.peek();
  const child = parseExpression(tokens);
  const hasAs = acceptKeyword(tokens, "AS");
  if (!hasAs && !tokens.at("(") && !atAlias(tokens)) return child;
  const name = tokens.at("(") ? parseNameList(tokens) : tokens.newName("an alias");
  return { kind: "alias", child, name, span: tokens.spanFrom(start) };
}

export function parseNameList(tokens: Tokens): string[] {
  tokens.expect("(");
  const names = tokens.list(() => tokens.newName());
  tokens.expect(")", '"," or ")"');
  return names;
}

/** Spark balances these chains too, which shows in the names of columns. */
function parseChain(tokens: SqlTokens, keyword: "AND" | "OR", parseOperand: () => ExpressionSyntax): ExpressionSyntax {
  const { start } = tokens.peek();
  const operands = [parseOperand()];
  while (acceptKeyword(tokens, keyword)) operands.push(parseOperand());
  return balanced(operands, (left, right) => tokens.call(keyword.toLowerCase(), [left, right], start));
}

function parseNot(tokens: SqlTokens): ExpressionSyntax {
  const { start } = tokens.peek();
  if (!acceptKeyword(tokens, "NOT") && !tokens.accept("!")) return parsePredicate(tokens);
  return tokens.call("not", [tokens.nested(() => parseNot(tokens))], start);
}

function parsePredicate(tokens: SqlTokens): ExpressionSyntax {
  const { start } = tokens.peek();
  const value = parseValue(tokens);
  if (acceptKeyword(tokens, "IS")) return parseIs(tokens, value, start);
  const negated = NEGATABLE.has(tokens.peek(1).key) && acceptNot(tokens);
  const { key } = tokens.peek();
  if (!NEGATABLE.has(key) || (!negated && endsItem(tokens, 1))) return value;
  tokens.next();
  if ((key === "LIKE" || key === "ILIKE") && ["ANY", "SOME", "ALL"].includes(tokens.peek().key) && tokens.peek(1).key === "(") {
    const quantifier = tokens.next().key === "ALL" ? "all" : "any";
    const patterns = parseValueList(tokens, "LIKE");
    const name = key === "LIKE" ? "like" : "ilike";
    return { kind: "quantified", child: value, name, negated, quantifier, patterns, span: tokens.spanFrom(start) };
  }
  const test = tokens.call(key === "REGEXP" ? "rlike" : key.toLowerCase(), [value, ...parseOperandsOf(tokens, key)], start);
  return negated ? tokens.call("not", [test], start) : test;
}

function acceptNot(tokens: Tokens): boolean {
  if (tokens.at("!")) throw tokens.here(bangForNot());
  return tokens.accept("NOT");
}

function parseOperandsOf(tokens: SqlTokens, predicate: string): ExpressionSyntax[] {
  if (predicate === "IN") return parseValueList(tokens, predicate);
  const first = parseValue(tokens);
  if (predicate === "BETWEEN") {
    tokens.expect("AND");
    return [first, parseValue(tokens)];
  }
  if (predicate[0] === "R" || tokens.peek(1).kind !== "string" || !tokens.accept("ESCAPE")) return [first];
  return tokens.placing(() => {
    const character = tokens.string();
    if (character.length !== 1) throw invalidEscape(character);
    return [first, stringSyntax(character)];
  });
}

function parseValueList(tokens: SqlTokens, predicate: "IN" | "LIKE"): ExpressionSyntax[] {
  tokens.expect("(");
  if (tokens.at(")")) throw tokens.here(emptyList(predicate));
  refuseSubquery(tokens);
  const values = tokens.list(() => parseExpression(tokens));
  tokens.expect(")", '"," or ")"');
  return values;
}

export function refuseSubquery(tokens: Tokens): void {
  if (atQuery(tokens) && !endsItem(tokens, 1)) throw refusal(tokens, "a subquery in an expression", "move it into FROM or WITH");
}

function parseIs(tokens: SqlTokens, value: ExpressionSyntax, start: number): ExpressionSyntax {
  let negated = acceptNot(tokens);
  if (tokens.accept("NULL") || tokens.accept("UNKNOWN")) return tokens.call(negated ? "isnotnull" : "isnull", [value], start);
  let other: ExpressionSyntax;
  if (tokens.accept("DISTINCT", "FROM")) {
    other = parseValue(tokens);
    negated = !negated;
  } else if (tokens.at("TRUE") || tokens.at("FALSE")) other = literalSyntax(tokens.next().key === "TRUE", BooleanType());
  else throw tokens.unexpected("NULL, TRUE, FALSE, UNKNOWN or DISTINCT FROM");
  const test = tokens.call("<=>", [value, other], start);
  return negated ? tokens.call("not", [test], start) : test;
}

/** Arithmetic and comparisons: what a predicate takes as an operand. */
export function parseValue(tokens: SqlTokens, lowest = COMPARISON): ExpressionSyntax {
  const { start } = tokens.peek();
  let left = parseUnary(tokens);
  for (;;) {
    const shift = rightShiftLength(tokens);
    const [name, precedence = 0] = BINARY_OPERATORS.get(shift > 1 ? ">".repeat(shift) : tokens.peek().key) ?? [];
    if (!name || precedence < lowest || (name === "div" && endsItem(tokens, 1))) return left;
    for (let count = Math.max(shift, 1); count > 0; count--) tokens.next();
    left = tokens.call(name, [left, parseValue(tokens, precedence + 1)], start);
  }
}

function parseUnary(tokens: SqlTokens): ExpressionSyntax {
  const { key, start } = tokens.peek();
  const isSign = key === "+" || key === "~" || (key === "-" && tokens.peek(1).kind !== "number");
  if (!isSign) return parsePrimary(tokens);
  tokens.next();
  const operand = tokens.nested(() => parseUnary(tokens));
  return key === "-"
    ? { ...tokens.call("negative", [operand], start), prefix: true }
    : tokens.call(key === "~" ? key : "positive", [operand], start);
}

/** How many `>` touch each other here. The lexer keeps them apart, since they also close types. */
function rightShiftLength(tokens: Tokens): number {
  let length = 0;
  while (length < 3 && tokens.peek(length).key === ">" && tokens.peek(length).start === tokens.peek().start + length) length++;
  return length;
}
