import { QueryError, quoted } from "./query-error.js";

/** `found` is empty at the end of the text. */
export function unexpectedToken(found: string, expected: string, hint?: string): QueryError {
  const reason = `expected ${expected}, but ${found === "" ? "the text ends" : `found ${quoted(found)}`}`;
  return new QueryError("PARSE_SYNTAX_ERROR", reason, hint);
}

export function unclosedQuote(quote: string): QueryError {
  return new QueryError("PARSE_SYNTAX_ERROR", `this ${quote === "`" ? "name" : "string"} never ends`, `close it with ${quote}`);
}

export function unclosedComment(): QueryError {
  return new QueryError("UNCLOSED_BRACKETED_COMMENT", "this comment never ends", "close it, and each one inside it, with */");
}

export function emptyQuery(): QueryError {
  return new QueryError("PARSE_EMPTY_STATEMENT", "the query is empty", "give a SELECT or a list of expressions");
}

export function emptySelectList(): QueryError {
  return new QueryError(
    "UNRESOLVED_COLUMN.WITHOUT_SUGGESTION",
    "the select list is empty",
    "name a column before FROM, or use *",
  );
}

export function trailingComma(): QueryError {
  return new QueryError("TRAILING_COMMA_IN_SELECT", "the select list ends with a comma", "remove the comma before FROM");
}

export function invalidIdentifier(name: string): QueryError {
  return new QueryError(
    "INVALID_IDENTIFIER",
    `the name ${quoted(name)} has more than ASCII letters, digits and underscores`,
    "put it in backticks",
  );
}

export function bangForNot(): QueryError {
  return new QueryError("SYNTAX_DISCONTINUED.BANG_EQUALS_NOT", "! cannot stand for NOT here", "write NOT");
}

export function emptyList(predicate: "IN" | "LIKE"): QueryError {
  const subclass = predicate === "IN" ? "EMPTY_IN_PREDICATE" : "EMPTY_QUANTIFIED_PATTERN";
  return new QueryError(`INVALID_SQL_SYNTAX.${subclass}`, `the list after ${predicate} is empty`, "give at least one value");
}

export function invalidEscape(text: string): QueryError {
  return new QueryError("INVALID_ESC", `the ESCAPE string ${quoted(text)} is not one character`, "use one, as in ESCAPE '/'");
}

export function aggregateSyntax(name: string, clause: string): QueryError {
  return new QueryError("INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX", `${name} does not take ${clause}`, "remove it");
}

export function unboundParameter(): QueryError {
  return new QueryError(
    "UNBOUND_SQL_PARAMETER",
    "a parameter marker has no name",
    "write :name, and give its value in the parameters option",
  );
}

export function duplicateCte(name: string): QueryError {
  return new QueryError("DUPLICATED_CTE_NAMES", `WITH defines ${quoted(name)} twice`, "rename one");
}

export function extendedOnly(syntax: string): QueryError {
  return new QueryError("PARSE_SYNTAX_ERROR", `Spark has no ${syntax}`, 'use the "extended" dialect, or struct(…) and array(…)');
}

export function numberOutOfRange(text: string, type: string): QueryError {
  return new QueryError("INVALID_NUMERIC_LITERAL_RANGE", `${quoted(text)} does not fit a ${type}`, "use a wider type");
}

export function invalidTypedLiteral(type: string, text: string, sample: string): QueryError {
  return new QueryError(
    "INVALID_TYPED_LITERAL",
    `${quoted(text)} is not a valid ${type} literal`,
    `write it as ${type}'${sample}'`,
  );
}

export function unknownLiteralType(type: string): QueryError {
  return new QueryError(
    "UNSUPPORTED_TYPED_LITERAL",
    `there are no literals of the type ${quoted(type)}`,
    "use DATE, TIMESTAMP, TIMESTAMP_LTZ, TIMESTAMP_NTZ or X, or put a comma before the string",
  );
}
