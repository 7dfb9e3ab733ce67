/** What operators apply to: literals, names, calls and brackets, with the subscripts and casts after them. */

import { unboundParameter } from "../../errors/syntax.js";
import { BooleanType, NullType } from "../../types/data-type.js";
import type { Tokens } from "../tokens.js";
import type { ExpressionSyntax, NameSyntax } from "../tree.js";
import { parseCollation, parseType } from "../type-parser.js";
import { parseArrayBrackets, parseCall } from "./call.js";
import { parseExpression, parseNamedExpression, parseValue, refuseSubquery, type SqlTokens } from "./expression.js";
import { atInterval, parseInterval } from "./interval.js";
import { parseColonPath, refuseOutsideTable } from "./json-paths.js";
import { acceptKeyword, endsItem } from "./keywords.js";
import { literalSyntax, numberLiteral, stringSyntax, typedLiteral } from "./literals.js";

/** Words after which a string is an operand, and so does not make a typed literal. */
const BEFORE_OPERANDS = new Set(["CASE", "FROM"]);
const AFTER_OPERANDS = new Set([
  "AS",
  "FROM",
  "WHERE",
  "LIMIT",
  "IS",
  "IN",
  "AND",
  "OR",
  "LIKE",
  "BETWEEN",
  "THEN",
  "ELSE",
  "END",
]);
/** How far to look for the `WHEN` that tells `CASE -a WHEN …` from `case - a`, and `CASE :a WHEN …` from `case:a`. */
const SIGNED_OPERAND_TOKENS = 32;

export function parsePrimary(tokens: SqlTokens): ExpressionSyntax {
  const { start } = tokens.peek();
  let child = tokens.placing(() => parseAtom(tokens));
  for (;;) {
    child = { span: tokens.spanFrom(start), ...child };
    const outer = parseSuffix(tokens, child);
    if (!outer) return child;
    child = outer;
  }
}

function parseSuffix(tokens: SqlTokens, child: ExpressionSyntax): ExpressionSyntax | undefined {
  if (tokens.accept("::")) return { kind: "cast", child, dataType: parseType(tokens, "lenient") };
  if (tokens.accept(".")) {
    const field = tokens.name("a field's name");
    // Spark reads `(s).a` as the name `s.a`, which shows in the column's name.
    if (child.kind === "name" && tokens.peek(-3).key === ")") return { kind: "name", parts: [...child.parts, field] };
    return { kind: "extract", child, key: stringSyntax(field) };
  }
  if (acceptKeyword(tokens, "COLLATE"))
    return { kind: "call", name: "collate", args: [child, stringSyntax(parseCollation(tokens))] };
  if (!tokens.accept("[")) return parseColonPath(tokens, child);
  const key = tokens.nested(() => parseValue(tokens));
  tokens.expect("]");
  return { kind: "extract", child, key };
}

function parseAtom(tokens: SqlTokens): ExpressionSyntax {
  const { kind, key } = tokens.peek();
  if (kind === "string") return stringSyntax(tokens.string());
  if (kind === "number") return numberLiteral(tokens.next().text);
  if (tokens.accept("-")) return numberLiteral(`-${tokens.next().text}`);
  if (atLambda(tokens)) return parseLambda(tokens);
  if (tokens.accept("(")) return parseBrackets(tokens);
  if (tokens.accept("*")) return parseStar(tokens, []);
  if (tokens.atName()) return parseKeywordForm(tokens) ?? parseNameOrCall(tokens);
  if (tokens.accept(":")) return { kind: "parameter", name: tokens.name("a parameter's name") };
  if (key === "?") throw tokens.here(unboundParameter());
  throw tokens.unexpected("an expression", key === "$" ? "put a JSON path in quotes, as in '$.name'" : undefined);
}

function parseKeywordForm(tokens: SqlTokens): ExpressionSyntax | undefined {
  const { key } = tokens.peek();
  const after = tokens.peek(1);

  if (atInterval(tokens)) return parseInterval(tokens);
  if (after.kind === "string" && !BEFORE_OPERANDS.has(key))
    return typedLiteral(tokens.text.slice(tokens.peek().start, tokens.next().end), tokens.next().text);
  if (tokens.accept("NULL")) return literalSyntax(null, NullType());
  if (key === "TRUE" || key === "FALSE") return literalSyntax(tokens.next().key === "TRUE", BooleanType());
  if (tokens.dialect === "extended" && tokens.accept("ARRAY", "[")) return parseArrayBrackets(tokens);
  return atCase(tokens) ? parseCase(tokens) : undefined;
}

/** A column may be called `case`. It is the keyword if `WHEN` or the start of an operand comes next. */
function atCase(tokens: Tokens): boolean {
  if (!tokens.at("CASE") || endsItem(tokens, 1)) return false;
  const { kind, key } = tokens.peek(1);
  if (kind !== "symbol") return !AFTER_OPERANDS.has(key) && !endsItem(tokens, 2) && tokens.peek(2).key !== "FROM";
  if (key !== "-" && key !== "+" && key !== ":") return key === "(" || key === "!" || key === "~";
  let ahead = 2;
  while (ahead < SIGNED_OPERAND_TOKENS && !["WHEN", "FROM", "AS", ","].includes(tokens.peek(ahead).key)) ahead++;
  return tokens.peek(ahead).key === "WHEN" || tokens.peek(2).key === "(" || tokens.peek(3).key === "(";
}

function parseCase(tokens: SqlTokens): ExpressionSyntax {
  tokens.expect("CASE");
  const child = tokens.at("WHEN") ? undefined : parseExpression(tokens);
  const args: ExpressionSyntax[] = [];
  do {
    tokens.expect("WHEN");
    args.push(parseExpression(tokens));
    tokens.expect("THEN");
    args.push(parseExpression(tokens));
  } while (tokens.at("WHEN"));
  const hasElse = tokens.accept("ELSE");
  if (hasElse) args.push(parseExpression(tokens));
  tokens.expect("END", hasElse ? "END" : "WHEN, ELSE or END");
  return child ? { kind: "case", child, args } : { kind: "call", name: "when", args };
}

function parseNameOrCall(tokens: SqlTokens): ExpressionSyntax {
  const parts = [tokens.name()];
  while (tokens.accept(".")) {
    if (tokens.accept("*")) return parseStar(tokens, parts);
    parts.push(tokens.name("a field's name"));
  }
  if (tokens.at("(")) refuseOutsideTable(tokens, parts[0], false);
  return tokens.at("(") ? parseCall(tokens, parts.join(".")) : { kind: "name", parts };
}

function parseStar(tokens: Tokens, target: readonly string[]): ExpressionSyntax {
  if (!tokens.at("EXCEPT", "(") || tokens.peek(2).key === "SELECT") return { kind: "star", target, except: [] };
  tokens.accept("EXCEPT", "(");
  const except = tokens.list((): NameSyntax => {
    const { start } = tokens.peek();
    return { kind: "name", parts: tokens.list(() => tokens.newName(), "."), span: tokens.spanFrom(start) };
  });
  tokens.expect(")", '"," or ")"');
  return { kind: "star", target, except };
}

function parseBrackets(tokens: SqlTokens): ExpressionSyntax {
  refuseSubquery(tokens);
  const fields = tokens.list(() => parseNamedExpression(tokens));
  if (fields.length === 1 && fields[0].kind === "alias") throw tokens.unexpected('","', "move the alias out of the brackets");
  tokens.expect(")");
  return fields.length === 1 ? fields[0] : { kind: "row", fields };
}

function atLambda(tokens: Tokens): boolean {
  if (!tokens.at("(")) return tokens.atName() && tokens.peek(1).key === "->";
  let ahead = 1;
  while (tokens.atName(ahead) && tokens.peek(ahead + 1).key === ",") ahead += 2;
  return tokens.atName(ahead) && tokens.peek(ahead + 1).key === ")" && tokens.peek(ahead + 2).key === "->";
}

function parseLambda(tokens: SqlTokens): ExpressionSyntax {
  const bracketed = tokens.accept("(");
  const parameters = tokens.list(() => tokens.name());
  if (bracketed && parameters.length === 1)
    throw tokens.unexpected('","', "write a lone parameter without brackets, as in x -> x + 1");
  if (bracketed) tokens.expect(")");
  tokens.expect("->");
  return { kind: "lambda", parameters, body: parseExpression(tokens) };
}
