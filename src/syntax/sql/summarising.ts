/** `GROUP BY`, `ORDER BY`, and the clauses that follow an aggregate's arguments. */

import type { CallModifiers, ClauseSyntax, ExpressionSyntax, KeySyntax, SelectSyntax, SortKeySyntax } from "../tree.js";
import { parseExpression, type SqlTokens } from "./expression.js";
import { refusal } from "./keywords.js";

export function parseGrouping(tokens: SqlTokens): Pick<SelectSyntax, "groupBy" | "having"> {
  const groupBy = tokens.accept("GROUP", "BY") ? tokens.list(() => parseGroupKey(tokens)) : undefined;
  if (groupBy) refuseGroupingSets(tokens, ["WITH", "ROLLUP"], ["WITH", "CUBE"], ["GROUPING", "SETS"]);
  return { groupBy, having: tokens.accept("HAVING") ? parseExpression(tokens) : undefined };
}

function parseGroupKey(tokens: SqlTokens): KeySyntax {
  refuseGroupingSets(tokens, ["ROLLUP", "("], ["CUBE", "("], ["GROUPING", "SETS"]);
  return parseKey(tokens);
}

function refuseGroupingSets(tokens: SqlTokens, ...forms: string[][]): void {
  const form = forms.find((keys) => tokens.at(...keys));
  if (form) throw refusal(tokens, form.filter((key) => key !== "(").join(" "));
}

/** A plain `INT` is a position in the select list. */
function parseKey(tokens: SqlTokens): KeySyntax {
  const isAll = tokens.at("ALL");
  const key = parseExpression(tokens);
  if (key.kind === "literal" && key.dataType.kind === "int")
    return { kind: "position", position: key.value as number, span: key.span };
  return isAll && key.kind === "name" && key.parts.length === 1 ? { ...key, isAll } : key;
}

export function parseOrderBy(tokens: SqlTokens): ClauseSyntax[] {
  return tokens.accept("ORDER", "BY")
    ? [{ kind: "order", keys: tokens.list(() => withDirection(parseKey(tokens), tokens)) }]
    : [];
}

function withDirection<Key extends KeySyntax>(key: Key, tokens: SqlTokens): SortKeySyntax<Key> {
  const isDescending = !tokens.accept("ASC") && tokens.accept("DESC");
  if (!tokens.accept("NULLS")) return { key, isDescending, nullsFirst: !isDescending };
  const nullsFirst = tokens.accept("FIRST");
  if (!nullsFirst) tokens.expect("LAST", "FIRST or LAST");
  return { key, isDescending, nullsFirst };
}

/** From just after a call's closing bracket. The analyser checks that the function takes them. */
export function parseModifiers(tokens: SqlTokens, isDistinct: boolean): CallModifiers | undefined {
  const order = tokens.accept("WITHIN", "GROUP") ? parseWithinGroup(tokens) : undefined;
  const filter = tokens.accept("FILTER", "(", "WHERE") ? parseExpression(tokens) : undefined;
  if (filter) tokens.expect(")");
  const nulls = tokens.accept("IGNORE", "NULLS") ? "ignore" : tokens.accept("RESPECT", "NULLS") ? "respect" : undefined;
  if (tokens.at("OVER", "(")) throw refusal(tokens, "a window (OVER)");
  return isDistinct || order || filter || nulls ? { ...(isDistinct && { isDistinct }), order, filter, nulls } : undefined;
}

function parseWithinGroup(tokens: SqlTokens): SortKeySyntax<ExpressionSyntax>[] {
  for (const key of ["(", "ORDER", "BY"]) tokens.expect(key);
  const keys = tokens.list(() => withDirection(parseExpression(tokens), tokens));
  tokens.expect(")", '"," or ")"');
  return keys;
}
