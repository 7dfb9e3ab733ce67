/** `WITH`, `SELECT` and `FROM`. */

import { duplicateCte, emptySelectList, trailingComma } from "../../errors/syntax.js";
import type { Tokens } from "../tokens.js";
import type { CallSyntax, ClauseSyntax, ExpressionSyntax, QuerySyntax, TableAlias } from "../tree.js";
import { parseCall } from "./call.js";
import { parseExpression, parseNamedExpression, parseNameList, type SqlTokens } from "./expression.js";
import { parseJsonTable, refuseOutsideTable } from "./json-paths.js";
import {
  acceptKeyword,
  atAlias,
  atClause,
  atQuery,
  endsItem,
  NOT_TABLE_ALIASES,
  refusal,
  refuseOtherClauses,
} from "./keywords.js";
import { stringSyntax } from "./literals.js";
import { parseGrouping, parseOrderBy } from "./summarising.js";

const INPUT: QuerySyntax = { with: [], from: [], clauses: [] };

/** A query, or a select list without its `SELECT`. */
export function parseStatement(tokens: SqlTokens): QuerySyntax {
  let brackets = 0;
  while (tokens.peek(brackets).key === "(") brackets++;
  if (atQuery(tokens, brackets) || atOtherQuery(tokens)) return parseQuery(tokens);
  const quantifier = atDistinctList(tokens) ? parseQuantifier(tokens) : [];
  const items = parseSelectList(tokens);
  if (tokens.at("FROM")) throw tokens.unexpected("the end of the select list", "begin a query that has FROM with SELECT");
  return followedBy(INPUT, ...parseSelection(tokens, items), ...quantifier, ...parseEnding(tokens));
}

/** Whether a bare select list begins with `DISTINCT`, rather than with a column of that name. */
function atDistinctList(tokens: Tokens): boolean {
  const { kind, key } = tokens.peek(1);
  if (!tokens.at("DISTINCT")) return false;
  if (kind === "symbol") return key === "(" || (key === "*" && (endsItem(tokens, 2) || atClause(tokens, 2)));
  return !atClause(tokens, 1) && !["AS", "IS", "IN", "NOT", "AND", "OR", "LIKE", "BETWEEN"].includes(key);
}

/** Whether `FROM t …`, `TABLE t` or `VALUES …` comes next, rather than a column of that name. */
function atOtherQuery(tokens: Tokens): boolean {
  const after = tokens.peek(1);
  if (tokens.at("VALUES")) return after.key === "(" || after.kind === "number" || after.kind === "string";
  return (
    (tokens.at("FROM") || tokens.at("TABLE")) && (after.key === "(" || tokens.atName(1)) && !["AS", "IS"].includes(after.key)
  );
}

function followedBy(query: QuerySyntax, ...clauses: ClauseSyntax[]): QuerySyntax {
  return { ...query, clauses: [...query.clauses, ...clauses] };
}

function parseQuery(tokens: SqlTokens): QuerySyntax {
  return tokens.nested(() => {
    const definitions = tokens.accept("WITH") ? parseWith(tokens) : [];
    const body = parseBody(tokens);
    return followedBy({ ...body, with: [...definitions, ...body.with] }, ...parseEnding(tokens));
  });
}

function parseWith(tokens: SqlTokens): QuerySyntax["with"] {
  if (tokens.at("RECURSIVE") && tokens.atName(1) && tokens.peek(1).key !== "AS") throw refusal(tokens, "WITH RECURSIVE");
  const names = new Set<string>();
  return tokens.list(() => {
    const { start } = tokens.peek();
    const name = tokens.newName();
    if (names.has(name.toLowerCase())) throw duplicateCte(name).at({ span: tokens.spanFrom(start) });
    names.add(name.toLowerCase());
    const columns = tokens.at("(") && !atQuery(tokens, 1) ? parseNameList(tokens) : undefined;
    const span = tokens.spanFrom(start);
    tokens.accept("AS");
    return { name, query: followedBy(parseBracketedQuery(tokens), { kind: "alias", name, columns, span }) };
  });
}

function parseBracketedQuery(tokens: SqlTokens): QuerySyntax {
  tokens.expect("(");
  const query = parseQuery(tokens);
  tokens.expect(")");
  return query;
}

function parseBody(tokens: SqlTokens): QuerySyntax {
  if (tokens.at("(")) return parseBracketedQuery(tokens);
  if (tokens.at("VALUES") || tokens.accept("TABLE")) return withStar(parseRelation(tokens));
  const leadingFrom = tokens.accept("FROM") ? parseFrom(tokens) : undefined;
  if (leadingFrom && !tokens.at("SELECT")) return withStar(leadingFrom);
  tokens.expect("SELECT");
  const quantifier = parseQuantifier(tokens);
  const items = parseSelectList(tokens);
  const source = leadingFrom ?? (tokens.accept("FROM") ? parseFrom(tokens) : INPUT);
  return followedBy(source, ...parseLateralViews(tokens), ...parseSelection(tokens, items), ...quantifier);
}

/** `DISTINCT` or `ALL`, before a select list. */
function parseQuantifier(tokens: Tokens): ClauseSyntax[] {
  if (endsItem(tokens, 1) || ["FROM", "AS", "."].includes(tokens.peek(1).key) || tokens.accept("ALL")) return [];
  const { start } = tokens.peek();
  return tokens.accept("DISTINCT") ? [{ kind: "distinct", span: tokens.spanFrom(start) }] : [];
}

function withStar(query: QuerySyntax): QuerySyntax {
  return followedBy(query, { kind: "select", items: [{ kind: "star", target: [], except: [] }] });
}

function parseSelectList(tokens: SqlTokens): ExpressionSyntax[] {
  return tokens.list(() => {
    // A column may be called `from`, but `FROM t` at the very end is a slip.
    const slip = tokens.at("FROM") && tokens.atName(1) && tokens.peek(1).key !== "AS";
    if (
      slip &&
      ["", ";", ")", "WHERE", "GROUP", "ORDER", "LIMIT", "LATERAL"].includes(tokens.peek(2).key) &&
      !tokens.at("FROM", "FROM")
    ) {
      throw tokens.here(tokens.peek(-1).key === "," ? trailingComma() : emptySelectList());
    }
    return parseNamedExpression(tokens);
  });
}

/** `WHERE`, `GROUP BY` and `HAVING`, with the select list that came before them. */
function parseSelection(tokens: SqlTokens, items: readonly ExpressionSyntax[]): ClauseSyntax[] {
  const where: ClauseSyntax[] = tokens.accept("WHERE") ? [{ kind: "where", condition: parseExpression(tokens) }] : [];
  return [...where, { kind: "select", items, ...parseGrouping(tokens) }];
}

/** `ORDER BY`, `LIMIT` and `OFFSET`. The last is written after `LIMIT`, but applies before it. */
function parseEnding(tokens: SqlTokens): ClauseSyntax[] {
  const order = parseOrderBy(tokens);
  refuseOtherClauses(tokens);
  const limited = tokens.accept("LIMIT") && !tokens.accept("ALL");
  const limit: ClauseSyntax[] = limited ? [{ kind: "limit", count: parseExpression(tokens) }] : [];
  const offset: ClauseSyntax[] = tokens.accept("OFFSET") ? [{ kind: "offset", count: parseExpression(tokens) }] : [];
  refuseOtherClauses(tokens);
  return [...order, ...offset, ...limit];
}

function parseFrom(tokens: SqlTokens): QuerySyntax {
  const relation = parseRelation(tokens);
  const clauses = [...relation.clauses];
  const lateralJoins = [[","], ["CROSS", "JOIN"]];
  while (lateralJoins.some((join) => tokens.accept(...join, "LATERAL")) || (tokens.at(",", "JSON_TABLE") && tokens.accept(",")))
    clauses.push(parseTableFunction(tokens));
  if (tokens.at(",")) throw refusal(tokens, "a JOIN of several tables", "before a generator, write LATERAL");
  return { ...relation, clauses: [...clauses, ...parseLateralViews(tokens)] };
}

function parseRelation(tokens: SqlTokens): QuerySyntax {
  const noColumns: ClauseSyntax = { kind: "select", items: [] };
  if (tokens.at("VALUES") && !endsItem(tokens, 1)) return followedBy(INPUT, noColumns, parseValues(tokens));
  if (tokens.atName() && tokens.peek(1).key === "(") return followedBy(INPUT, noColumns, parseTableFunction(tokens));
  const query = tokens.at("(")
    ? parseSubquery(tokens)
    : { ...INPUT, from: tokens.list(() => tokens.newName("a table or a subquery"), ".") };
  const { start } = tokens.peek();
  const alias = parseTableAlias(tokens);
  // Even without a name, an alias closes a subquery, so that the names inside it are out of reach.
  const isClosed = query.clauses.length === 0 || query.clauses.at(-1)?.kind === "alias";
  return isClosed && alias.name === undefined
    ? query
    : followedBy(query, { kind: "alias", ...alias, span: tokens.spanFrom(start) });
}

/** A query in brackets, or a relation with needless ones. */
function parseSubquery(tokens: SqlTokens): QuerySyntax {
  if (atQuery(tokens, 1) || ["FROM", "TABLE", "VALUES"].includes(tokens.peek(1).key)) return parseBracketedQuery(tokens);
  tokens.expect("(");
  const relation = followedBy(
    tokens.nested(() => parseRelation(tokens)),
    ...parseEnding(tokens),
  );
  tokens.expect(")");
  return relation;
}

function parseTableAlias(tokens: Tokens): TableAlias {
  if (!acceptKeyword(tokens, "AS") && (!atAlias(tokens) || tokens.peek(1).key === "FROM")) return {};
  if (NOT_TABLE_ALIASES.has(tokens.peek().key)) throw tokens.unexpected("an alias", "put this word in backticks");
  return { name: tokens.name("an alias"), columns: tokens.at("(") ? parseNameList(tokens) : undefined };
}

/** `VALUES (1, 'a'), (2, 'b')` is `inline` of an array of those rows. */
function parseValues(tokens: SqlTokens): ClauseSyntax {
  const { start } = tokens.next();
  const rows = tokens.list(() => {
    const row = parseExpression(tokens);
    const cells = row.kind === "row" ? row.fields : row.kind === "call" && row.name === "struct" ? row.args : [row];
    return tokens.call(
      "named_struct",
      cells.flatMap((cell, index) => [stringSyntax(`col${index + 1}`), cell]),
      start,
    );
  });
  const generator = tokens.call("inline", [tokens.call("array", rows, start)], start);
  return { kind: "lateral", form: "values", generator, ...parseTableAlias(tokens), span: tokens.spanFrom(start) };
}

function parseTableFunction(tokens: SqlTokens): ClauseSyntax {
  const { start } = tokens.peek();
  if (tokens.at("(")) throw refusal(tokens, "a LATERAL subquery", "use LATERAL VIEW");
  const generator = tokens.at("JSON_TABLE", "(") ? parseJsonTable(tokens) : parseGenerator(tokens);
  return { kind: "lateral", form: "table", generator, ...parseTableAlias(tokens), span: tokens.spanFrom(start) };
}

function parseGenerator(tokens: SqlTokens): CallSyntax {
  const { start } = tokens.peek();
  const name = tokens.name("a generator such as explode");
  const call = tokens.placing(() => parseCall(tokens, name));
  return call.kind === "call" ? { ...call, span: tokens.spanFrom(start) } : tokens.call(name, [], start);
}

function parseLateralViews(tokens: SqlTokens): ClauseSyntax[] {
  const views: ClauseSyntax[] = [];
  while (tokens.at("LATERAL", "VIEW")) {
    const { start } = tokens.next();
    tokens.next();
    const outer = tokens.accept("OUTER");
    tokens.placing(() => refuseOutsideTable(tokens, tokens.peek().text, true));
    const generator = parseGenerator(tokens);
    // The table's name cannot be left out, so in `explode(a) AS x` it is "AS".
    const name = tokens.name("a name for the view");
    const columns = acceptKeyword(tokens, "AS") || atAlias(tokens) ? tokens.list(() => tokens.name()) : undefined;
    views.push({ kind: "lateral", form: "view", generator, outer, name, columns, span: tokens.spanFrom(start) });
  }
  return views;
}
