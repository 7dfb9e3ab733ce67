import type { QueryError } from "../../errors/query-error.js";
import { ambiguousColumn, ambiguousLateralAlias, unresolvedColumn, unresolvedQualifier } from "../../errors/resolution.js";
import type { NoPlaceForAggregate } from "../../errors/summary.js";
import type { Expression } from "../../ir/expression.js";
import type { Analysis } from "./analysis.js";
import { preferExact } from "./exact-name.js";
import type { Grouping } from "./grouping.js";
import { type Column, type NameIndex, positionsOf, qualifies, type Relation } from "./relation.js";

/** The names that an expression can see. */
export interface Scope {
  readonly analysis: Analysis;
  readonly relation: Relation;
  /** The parameters of the lambdas around it, in lower case. */
  readonly parameters?: ReadonlyMap<string, Expression>;
  /** In a select list: the aliases to its left, and the columns of the list's generators. */
  readonly aliases?: NameIndex<Column>;
  readonly generated?: NameIndex<Column>;
  /** Adds the columns of the generators further right to `generated`. */
  readonly lookAhead?: () => void;
  /** In a filter: a name may also be one that an earlier builder step left out. */
  readonly isFilter?: boolean;
  /** What an aggregate adds itself to, or else why there can be none. */
  readonly aggregates?: Grouping | NoPlaceForAggregate;
  /** Set where `aliases` cannot be used. */
  readonly refuseAlias?: (name: string) => QueryError;
  /** How many operands are being resolved around this one. */
  readonly level: number;
}

/** A resolved expression, with what Spark would call it. */
export interface Resolved {
  readonly expression: Expression;
  /** How it reads inside the name of an unaliased column. */
  readonly text: string;
  /** Its name as a whole column, if that is not `text`. */
  readonly columnName?: string;
  /** Set for a `:` path that has a name, which a cast keeps as it keeps a plain column's. */
  readonly isPath?: true;
  /** Its name in `struct(…)`. */
  readonly fieldName?: string;
  /** Set if it is a column and nothing more. */
  readonly column?: Column;
  /** Set if it is a direct call. */
  readonly callee?: string;
}

/** What the start of a dotted name means, and the names of the fields after it. */
export interface Found {
  readonly base: Resolved;
  readonly fields: readonly string[];
  readonly isLateral?: boolean;
}

const MAX_QUALIFIER_PARTS = 3;

/** Whether it names a function that needs no brackets. Only a column that is known to exist hides one. */
export function isBareCall(parts: readonly string[]): boolean {
  return parts.length === 1 && /^current_(?:date|timestamp)$/i.test(parts[0]);
}

/** In Spark's order: lambda parameters, columns, lateral aliases, then generators' columns. Only then is it a new input column. */
export function findName(parts: readonly string[], scope: Scope): Found | undefined {
  const [first, ...fields] = parts;
  const parameter = scope.parameters?.get(first.toLowerCase());
  if (parameter) return { base: { expression: parameter, text: "namedlambdavariable()" }, fields };

  const relations = [scope.relation];
  for (let { before } = scope.relation; before && scope.isFilter; before = before.before) relations.push(before);
  for (const relation of relations) {
    const found = findQualified(parts, (qualifier, name) =>
      preferExact(name, knownColumns(relation, qualifier, name), (column) => column.name, scope.analysis.settings.dialect),
    );
    if (found) return found;
  }
  if (isBareCall(parts)) return undefined;
  const aliases = scope.aliases?.get(first) ?? [];
  if (aliases.length > 0 && scope.refuseAlias) throw scope.refuseAlias(first);
  if (aliases.length > 1) throw ambiguousLateralAlias(first);
  if (aliases.length === 1) return { base: columnAs(first, aliases[0]), fields, isLateral: true };

  const open = relations.find((relation) => relation.open)?.open;
  const findGenerated = (): Found | undefined => {
    const [column] = scope.generated?.get(first) ?? [];
    return column && { base: columnAs(first, column), fields };
  };
  const found =
    findGenerated() ??
    findQualified(parts, (qualifier, name) =>
      open && qualifies(qualifier, open.qualifier) ? listOf(open.input.discover(name)) : [],
    );
  if (!found) scope.lookAhead?.();
  return found ?? findGenerated();
}

export function columnAs(name: string, column: Column): Resolved {
  return { expression: column.expression, text: name, columnName: name, fieldName: name, column };
}

/** Tries the longest qualifier first, so `t.a` is the column `a` of `t` before it is the field `a` of a column `t`. */
function findQualified(
  parts: readonly string[],
  columnsOf: (qualifier: readonly string[], name: string) => readonly Column[],
): Found | undefined {
  for (let length = Math.min(MAX_QUALIFIER_PARTS, parts.length - 1); length >= 0; length--) {
    const [column, ...others] = columnsOf(parts.slice(0, length), parts[length]);
    if (others.some(({ identity }) => identity !== column.identity)) throw ambiguousColumn(parts.slice(0, length + 1));
    if (column) return { base: columnAs(parts[length], column), fields: parts.slice(length + 1) };
  }
  return undefined;
}

function knownColumns({ columns, open }: Relation, qualifier: readonly string[], name: string): readonly Column[] {
  const listed = positionsOf(name, columns)
    .map((position) => columns[position])
    .filter((column) => qualifies(qualifier, column.qualifier));
  return listed.length === 0 && open && qualifies(qualifier, open.qualifier) ? listOf(open.input.known(name)) : listed;
}

function listOf(column: Column | undefined): Column[] {
  return column ? [column] : [];
}

export function unresolved(parts: readonly string[], { relation, parameters, aliases, generated }: Scope): QueryError {
  const isQualified = parts.length > 1 && relation.columns.some(({ qualifier }) => qualifies([parts[0]], qualifier));
  if (!isQualified && parts.length === 2 && positionsOf(parts[1], relation.columns).length > 0) return unresolvedQualifier(parts);
  const names = [
    ...(parameters?.keys() ?? []),
    ...relation.columns.map(({ name }) => name),
    ...(aliases?.names ?? []),
    ...(generated?.names ?? []),
  ];
  return unresolvedColumn(parts, parts[isQualified ? 1 : 0], [...new Set(names)]);
}
