/** Calls, and the forms that look like calls but have a syntax of their own. */

import { aggregateSyntax, namedArgument } from "../../errors/syntax.js";
import type { CallSyntax, ExpressionSyntax } from "../tree.js";
import { parseType } from "../type-parser.js";
import { parseExpression, parseNamedExpression, parseValue, refuseSubquery, type SqlTokens } from "./expression.js";
import { endsItem, refusal } from "./keywords.js";
import { refuseKnownFunction } from "./refused-functions.js";

const TRIM_SIDES = new Map([
  ["BOTH", "trim"],
  ["LEADING", "ltrim"],
  ["TRAILING", "rtrim"],
]);
const ARRAY_BRACKETS = "ARRAY[…]";

/** From the opening bracket after a function's name. */
export function parseCall(tokens: SqlTokens, written: string): ExpressionSyntax {
  const name = written.toLowerCase().replace(/^(?:system\.)?builtin\./, "");
  refuseKnownFunction(name);
  tokens.expect("(");
  refuseSubquery(tokens);
  const call = parseInside(tokens, name);
  tokens.expect(")", call.kind === "cast" ? '")"' : '"," or ")"');
  refuseAggregateSuffix(tokens, name);
  return call;
}

function parseInside(tokens: SqlTokens, name: string): ExpressionSyntax {
  if (name === "cast" || name === "try_cast") return parseCast(tokens, name);
  if (name === "trim") return parseTrim(tokens);
  if (name === "substring" || name === "substr") return parseSubstring(tokens, name);
  if (name === "struct") return call(name, tokens.at(")") ? [] : tokens.list(() => parseNamedExpression(tokens)));
  if (name === "row" && tokens.dialect === "extended") return { ...call("struct", parseRowFields(tokens)), extension: "ROW(…)" };
  const args = parseArguments(tokens, name);
  // Only the bracket form counts, because Spark's map(array(…), array(…)) is a map of one entry.
  const isKeysAndValues = args.length === 2 && args.every((arg) => arg.kind === "call" && arg.extension === ARRAY_BRACKETS);
  return call(name === "map" && isKeysAndValues ? "map_from_arrays" : name, args);
}

function call(name: string, args: readonly ExpressionSyntax[]): CallSyntax {
  return { kind: "call", name, args };
}

function parseArguments(tokens: SqlTokens, name: string): ExpressionSyntax[] {
  if (tokens.at(")")) return [];
  if (tokens.at("DISTINCT") && !endsItem(tokens, 1)) throw tokens.here(aggregateSyntax(name, "DISTINCT"));
  if (tokens.at("ALL") && tokens.peek(1).kind !== "symbol") tokens.next();
  return tokens.list(() => {
    if (tokens.peek(1).key === "=>") throw tokens.here(namedArgument(name));
    return parseExpression(tokens);
  });
}

function refuseAggregateSuffix(tokens: SqlTokens, name: string): void {
  if (tokens.at("OVER", "(")) throw refusal(tokens, "a window (OVER)");
  for (const keys of [
    ["FILTER", "(", "WHERE"],
    ["IGNORE", "NULLS"],
    ["WITHIN", "GROUP"],
  ]) {
    if (tokens.at(...keys)) throw tokens.here(aggregateSyntax(name, keys[1] === "(" ? keys[0] : keys.join(" ")));
  }
  tokens.accept("RESPECT", "NULLS");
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
