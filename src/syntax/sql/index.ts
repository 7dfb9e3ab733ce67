import { emptyQuery } from "../../errors/syntax.js";
import type { Dialect } from "../../types/dialect.js";
import type { ExpressionSyntax, QuerySyntax } from "../tree.js";
import { parseNamedExpression, SqlTokens } from "./expression.js";
import { parseStatement } from "./query.js";

/** A `SELECT`, or a bare select list. */
export function parseQuery(text: string, dialect: Dialect): QuerySyntax {
  const tokens = new SqlTokens(text, dialect);
  if (text.trim() === "") throw tokens.here(emptyQuery());
  const query = parseStatement(tokens);
  while (tokens.at(";")) tokens.next();
  tokens.expectEnd('",", another clause or the end of the query');
  return query;
}

/** One item of a select list. */
export function parseColumn(text: string, dialect: Dialect): ExpressionSyntax {
  const tokens = new SqlTokens(text, dialect);
  const column = parseNamedExpression(tokens);
  tokens.expectEnd("the end of the expression");
  return column;
}
