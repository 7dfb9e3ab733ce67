import { exceptInNonStruct, overlappingExcept, starOfNonStruct, unresolvedStar } from "../../errors/resolution.js";
import { structOf } from "../../expressions/constructors/struct.js";
import { structField } from "../../ir/field.js";
import { shared } from "../../ir/shared.js";
import type { NameSyntax, StarSyntax } from "../../syntax/tree.js";
import type { StructType } from "../../types/data-type.js";
import type { Dialect } from "../../types/dialect.js";
import { within } from "./analysis.js";
import { preferExact } from "./exact-name.js";
import { findPath, ordinalOf } from "./extract.js";
import { NameIndex, newColumn, qualifies, type Relation } from "./relation.js";
import { columnAs, findName, type Resolved, type Scope, unresolved } from "./scope.js";

/** What `*`, `t.*` or `s.*` stands for. Each item has a `fieldName`. */
export function expandStar(star: StarSyntax, scope: Scope): Resolved[] {
  return within(star.span, () => {
    const { analysis, relation } = scope;
    const open = openThrough(star, relation);
    if (open) open.input.isStarred = true;
    const columns = relation.columns.filter(({ qualifier }) => qualifies(star.target, qualifier));
    const isTable = star.target.length === 0 || columns.length > 0 || open;
    const items = isTable ? columns.map((column) => columnAs(column.name, column)) : fieldsOf(findStruct(star.target, scope));
    analysis.count(items.length);
    for (const { expression } of items) analysis.used.add(expression);
    if (star.except.length === 0) return items;
    const own: Relation = {
      steps: [],
      open,
      columns: items.map((item) => item.column ?? newColumn(nameOf(item), item.expression)),
    };
    return without(
      items,
      star.except.map((name) => exceptPath(name, { analysis, relation: own, level: scope.level })),
      analysis.settings.dialect,
    );
  });
}

/** The input's unlisted columns, if the star lets them through. */
export function openThrough({ target }: StarSyntax, { open }: Relation): Relation["open"] {
  return open && qualifies(target, open.qualifier) ? open : undefined;
}

const nameOf = (item: Resolved): string => item.fieldName as string;

function findStruct(target: readonly string[], { analysis, relation, level }: Scope): Resolved {
  const struct = findPath(target, { analysis, relation, level });
  if (!struct)
    throw unresolvedStar(
      target,
      relation.columns.map(({ name }) => name),
    );
  if (struct.expression.dataType.kind !== "struct") throw starOfNonStruct(target, struct.expression.dataType);
  return struct;
}

function fieldsOf({ expression, text }: Resolved): Resolved[] {
  const struct = shared(expression);
  return (struct.dataType as StructType).fields.map(({ name }, ordinal) => ({
    expression: structField(struct, ordinal),
    text: `${text}.${name}`,
    columnName: name,
    fieldName: name,
  }));
}

/** The column and fields that an `EXCEPT` item names, without any qualifier. */
function exceptPath({ parts, span }: NameSyntax, scope: Scope): readonly string[] {
  return within(span, () => {
    const found = findPath(parts, scope) && findName(parts, scope);
    if (!found) throw unresolved(parts, scope);
    const path = [nameOf(found.base), ...found.fields];
    let type = found.base.expression.dataType;
    for (const [index, field] of found.fields.entries()) {
      if (type.kind !== "struct") throw exceptInNonStruct(path[index], type);
      type = type.fields[ordinalOf(field, type.fields, scope)].dataType;
    }
    return path;
  });
}

function without(items: readonly Resolved[], paths: readonly (readonly string[])[], dialect: Dialect): Resolved[] {
  const byName = new NameIndex<Resolved>();
  for (const item of items) byName.add(nameOf(item), item);
  const removed = new Map<Resolved, string[][]>();
  for (const [name, ...fields] of paths) {
    for (const item of preferExact(name, byName.get(name), nameOf, dialect)) {
      if (!removed.get(item)?.push(fields)) removed.set(item, [fields]);
    }
  }
  return items.flatMap((item) => {
    const inner = removed.get(item) ?? [];
    if (inner.length === 0) return [item];
    if (inner.some((fields) => fields.length === 0)) {
      if (inner.length > 1) throw overlappingExcept(nameOf(item));
      return [];
    }
    const kept = without(fieldsOf(item), inner, dialect);
    return [
      {
        ...item,
        column: undefined,
        expression: structOf(
          kept.map(nameOf),
          kept.map(({ expression }) => expression),
        ),
      },
    ];
  });
}
