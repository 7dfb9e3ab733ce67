import type { Row } from "../runtime/cursor.js";
import { parseQuery } from "../sql/index.js";
import { QueryError } from "../types/errors/query-error.js";
import { analyse } from "./analyse/index.js";
import { type CompileOptions, resolveOptions } from "./options.js";
import { createQuery, type Query } from "./query.js";

/** Compiles a `SELECT` or a bare select list. */
export function compile<Result = Row>(query: string, given: CompileOptions = {}): Query<Result> {
  const options = resolveOptions(given);
  try {
    const syntax = parseQuery(query, options.dialect);
    const { plan, warnings } = analyse(syntax, options);
    return createQuery(plan, options, warnings, query) as Query<Result>;
  } catch (error) {
    throw error instanceof QueryError ? withLineAndColumn(error, query) : error;
  }
}

function withLineAndColumn(error: QueryError, text: string): QueryError {
  if (!error.span) return error;
  const lines = text.slice(0, error.span.start).split("\n");
  return error.at({ line: lines.length, column: [...lines[lines.length - 1]].length + 1 });
}
