/** Spark reserves no word, so a keyword is one only where what follows fits. */

import { unsupportedFeature } from "../../errors/arguments.js";
import type { QueryError } from "../../errors/query-error.js";
import type { Tokens } from "../tokens.js";

const ELSEWHERE = "use Spark or DuckDB for this";
const JOIN_WORDS = ["JOIN", "INNER", "CROSS", "LEFT", "RIGHT", "FULL", "NATURAL", "SEMI", "ANTI"];

/** The only words that can never be a table's alias. */
export const NOT_TABLE_ALIASES = new Set([...JOIN_WORDS, "EXCEPT", "INTERSECT", "MINUS", "UNION", "LATERAL", "ON", "USING"]);

/** The clauses that we know only to refuse, by their first word. */
const REFUSED_CLAUSES = new Map<string, string>([
  ...JOIN_WORDS.map((word) => [word, "JOIN"] as const),
  ...["SORT", "CLUSTER", "DISTRIBUTE"].map((word) => [word, `${word} BY`] as const),
  ...["WINDOW", "QUALIFY", "UNION", "INTERSECT", "EXCEPT", "MINUS", "PIVOT", "UNPIVOT", "TABLESAMPLE"].map(
    (word) => [word, word] as const,
  ),
  ["|>", "the pipe operator |>"],
]);

const CLAUSE_WORDS = new Set([
  "SELECT",
  "FROM",
  "WHERE",
  "GROUP",
  "HAVING",
  "ORDER",
  "LIMIT",
  "OFFSET",
  "LATERAL",
  ...REFUSED_CLAUSES.keys(),
]);

/** Whether the token at `ahead` can only come after a whole expression. */
export function endsItem(tokens: Tokens, ahead: number): boolean {
  const { kind, key } = tokens.peek(ahead);
  return kind === "end" || key === "," || key === ")" || key === ";";
}

export function atClause(tokens: Tokens, ahead: number): boolean {
  return CLAUSE_WORDS.has(tokens.peek(ahead).key);
}

/** Steps over `word` if an operand follows it. In `SELECT 1 div, 2` the word is an alias. */
export function acceptKeyword(tokens: Tokens, word: string): boolean {
  return !endsItem(tokens, 1) && tokens.accept(word);
}

/** Whether the next token is an alias without `AS`, rather than the start of a clause. */
export function atAlias(tokens: Tokens): boolean {
  if (!tokens.atName()) return false;
  if (!CLAUSE_WORDS.has(tokens.peek().key) || endsItem(tokens, 1)) return true;
  return tokens.peek(1).key === "FROM" && (tokens.atName(2) || tokens.peek(2).key === "(") && tokens.peek(2).key !== "IS";
}

/** Whether a query starts at `ahead`, rather than an expression. */
export function atQuery(tokens: Tokens, ahead = 0): boolean {
  const { key } = tokens.peek(ahead);
  if (key === "SELECT") return true;
  if (key !== "WITH" || !tokens.atName(ahead + 1)) return false;
  return tokens.peek(ahead + 1).key === "RECURSIVE" || ["AS", "("].includes(tokens.peek(ahead + 2).key);
}

export function refuseOtherClauses(tokens: Tokens): void {
  const clause = REFUSED_CLAUSES.get(tokens.peek().key);
  if (clause) throw refusal(tokens, clause);
}

export function refusal(tokens: Tokens, feature: string, hint = ELSEWHERE): QueryError {
  return tokens.here(unsupportedFeature(feature, hint));
}
