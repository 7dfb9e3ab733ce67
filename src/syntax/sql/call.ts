/** Calls, and the forms that look like calls but have a syntax of their own. */

import { noNamedArguments } from "../../errors/arguments.js";
import { aggregateSyntax } from "../../errors/syntax.js";
import type { CallSyntax, ExpressionSyntax } from "../tree.js";
import { parseType } from "../type-parser.js";
import { parseExpression, parseNamedExpression, parseValue, refuseSubquery, type SqlTokens } from "./expression.js";
import { endsItem } from "./keywords.js";
import { stringSyntax } from "./literals.js";
import { parseModifiers } from "./summarising.js";
import { callWithUnit } from "./time-units.js";

const TRIM_SIDES = new Map([
  ["BOTH", "trim"],
  ["LEADING", "ltrim"],
  ["TRAILING", "rtrim"],
]);
const ARRAY_BRACKETS = "ARRAY[…]";

/** From the opening bracket after a function's name. */
export function parseCall(tokens: SqlTokens, written: string): ExpressionSyntax {
  const name = written.toLowerCase().replace(/^(?:system\.)?builtin\./, "");
  tokens.expect("(");
  refuseSubquery(tokens);
  const isDistinct = !endsItem(tokens, 1) && tokens.accept("DISTINCT");
  const call = parseInside(tokens, name);
  tokens.expect(")", call.kind === "cast" ? '")"' : '"," or ")"');
  const modifiers = parseModifiers(tokens, isDistinct);
  if (modifiers && call.kind !== "call") throw aggregateSyntax(name, "the clauses of an aggregate");
  return modifiers && call.kind === "call" ? { ...call, modifiers } : call;
}

function parseInside(tokens: SqlTokens, name: string): ExpressionSyntax {
  if (name === "cast" || name === "try_cast") return parseCast(tokens, name);
  if (name === "trim") return parseTrim(tokens);
  if (name === "substring" || name === "substr") return parseSubstring(tokens, name);
  if (name === "struct") return call(name, tokens.at(")") ? [] : tokens.list(() => parseNamedExpression(tokens)));
  if (name === "row" && tokens.dialect === "extended") return { ...call("struct", parseRowFields(tokens)), extension: "ROW(…)" };
  if (name === "position") return parsePosition(tokens);
  if (name === "overlay") return parseOverlay(tokens);
  if (name === "extract" && tokens.atName() && tokens.peek(1).key === "FROM") return parseExtract(tokens);
  const names: (string | undefined)[] = [];
  const args = parseArguments(tokens, name, names);
  if (names.some((given) => given !== undefined)) return { ...call(name, args), names };
  const withUnit = callWithUnit(name, args);
  if (withUnit) return withUnit;
  // Only the bracket form counts, because Spark's map(array(…), array(…)) is a map of one entry.
  const isKeysAndValues = args.length === 2 && args.every((arg) => arg.kind === "call" && arg.extension === ARRAY_BRACKETS);
  return call(name === "map" && isKeysAndValues ? "map_from_arrays" : name, args);
}

function call(name: string, args: readonly ExpressionSyntax[]): CallSyntax {
  return { kind: "call", name, args };
}

/** With a list of `names` to fill, an argument may be written as `name => value`. */
function parseArguments(tokens: SqlTokens, name: string, names?: (string | undefined)[]): ExpressionSyntax[] {
  if (tokens.at(")")) return [];
  if (tokens.at("ALL") && tokens.peek(1).kind !== "symbol") tokens.next();
  return tokens.list(() => {
    const isNamed = tokens.peek(1).key === "=>";
    if (isNamed && !names) throw tokens.here(noNamedArguments(name));
    names?.push(isNamed ? tokens.name("a parameter's name") : undefined);
    if (isNamed) tokens.next();
    return parseExpression(tokens);
  });
}

function parseCast(tokens: SqlTokens, name: string): ExpressionSyntax {
  const child = parseExpression(tokens);
  tokens.expect("AS");
  return { kind: "cast", child, dataType: parseType(tokens, "lenient"), ...(name === "try_cast" && { mode: "try" }) };
}

/** `trim([BOTH | LEADING | TRAILING] [characters] FROM text)`, or a plain call. */
function parseTrim(tokens: SqlTokens): CallSyntax {
  const side = endsItem(tokens, 1) ? undefined : TRIM_SIDES.get(tokens.peek().key);
  if (side) tokens.next();
  const args = tokens.at("FROM") && !endsItem(tokens, 1) ? [] : parseArguments(tokens, "trim");
  if (side || (args.length <= 1 && tokens.at("FROM"))) {
    tokens.expect("FROM");
    args.push(tokens.nested(() => parseValue(tokens)));
  }
  return call(side ?? "trim", args);
}

/** `substring(text FROM position [FOR length])`. A comma may stand for either word. */
function parseSubstring(tokens: SqlTokens, name: string): CallSyntax {
  const args = parseArguments(tokens, name);
  const plain = args.length;
  if (args.length === 1 && tokens.accept("FROM")) args.push(parseExpression(tokens));
  if (args.length === 2 && (tokens.accept("FOR") || tokens.accept(","))) args.push(parseExpression(tokens));
  return call(args.length > plain ? "substring" : name, args);
}

/** `extract(field FROM source)`. */
function parseExtract(tokens: SqlTokens): CallSyntax {
  const field = stringSyntax(tokens.name());
  tokens.expect("FROM");
  return call("extract", [field, tokens.nested(() => parseValue(tokens))]);
}

/** `position(part IN text)`, or a plain call. */
function parsePosition(tokens: SqlTokens): CallSyntax {
  if (!hasBareIn(tokens)) return call("position", parseArguments(tokens, "position"));
  const part = tokens.nested(() => parseValue(tokens));
  tokens.expect("IN");
  return call("locate", [part, tokens.nested(() => parseValue(tokens))]);
}

/** Whether the first argument has an `IN` outside all brackets and `CASE`s. */
function hasBareIn(tokens: SqlTokens): boolean {
  for (let ahead = 0, depth = 0; depth >= 0; ahead++) {
    const { kind, key } = tokens.peek(ahead);
    if (kind === "end" || (depth === 0 && (key === "," || key === "IN"))) return key === "IN";
    if (key === "(" || key === "[" || key === "CASE") depth++;
    else if (key === ")" || key === "]" || (key === "END" && depth > 0)) depth--;
  }
  return false;
}

/** `overlay(text PLACING part FROM position [FOR length])`, or a plain call. */
function parseOverlay(tokens: SqlTokens): CallSyntax {
  const args = parseArguments(tokens, "overlay");
  if (args.length === 1 && tokens.accept("PLACING")) {
    args.push(parseExpression(tokens));
    tokens.expect("FROM");
    args.push(parseExpression(tokens));
    if (tokens.accept("FOR")) args.push(parseExpression(tokens));
  }
  return call("overlay", args);
}

/** In `ROW(1, "a")`, a lone double-quoted string names the value before it, if that has no name yet. */
function parseRowFields(tokens: SqlTokens): ExpressionSyntax[] {
  if (tokens.at(")")) return [];
  return tokens.list(() => {
    const child = parseNamedExpression(tokens);
    const isNamed = child.kind !== "alias" && tokens.at(",") && tokens.text[tokens.peek(1).start] === '"' && endsItem(tokens, 2);
    if (!isNamed) return child;
    tokens.next();
    return { kind: "alias", child, name: tokens.string(), span: child.span };
  });
}

/** From just after `ARRAY[`. */
export function parseArrayBrackets(tokens: SqlTokens): CallSyntax {
  const elements = tokens.at("]") ? [] : tokens.list(() => parseExpression(tokens));
  tokens.expect("]", '"," or "]"');
  return { ...call("array", elements), extension: ARRAY_BRACKETS };
}
