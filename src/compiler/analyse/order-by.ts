import { positionOutOfRange } from "../../errors/summary.js";
import { checkComparable } from "../../expressions/logic/comparison.js";
import type { Expression } from "../../ir/expression.js";
import type { Direction } from "../../runtime/summary/summary.js";
import type { KeySyntax, SortKeySyntax } from "../../syntax/tree.js";
import { type Analysis, within } from "./analysis.js";
import { isTheWordAll, resolveAfterSelect } from "./group-by.js";
import type { Column, Relation } from "./relation.js";

/** An `ORDER BY`. What it must carry is known only once the whole query is, so until then the columns pass it unchanged. */
export interface Sorting {
  readonly kind: "sort";
  readonly keys: readonly (Direction & { readonly expression: Expression })[];
  readonly columns: readonly Column[];
}

export function orderBy(syntax: readonly SortKeySyntax[], relation: Relation, analysis: Analysis): Relation {
  const { columns } = relation;
  const isAll = isTheWordAll(
    syntax.map(({ key }) => key),
    relation,
  );
  const keys = syntax.flatMap(({ key, ...direction }) =>
    within(key.span, () =>
      (isAll ? columns.map(({ expression }) => expression) : [resolveKey(key, relation, analysis)]).map((expression) => {
        checkComparable(expression.dataType, "ORDER BY");
        analysis.used.add(expression);
        return { expression, ...direction };
      }),
    ),
  );
  return keys.length === 0 ? relation : { ...relation, steps: [...relation.steps, { kind: "sort", keys, columns }] };
}

function resolveKey(key: KeySyntax, relation: Relation, analysis: Analysis): Expression {
  if (key.kind !== "position") return resolveAfterSelect(key, relation, analysis);
  const column = relation.columns[key.position - 1];
  if (!column) throw positionOutOfRange("ORDER", key.position, relation.columns.length);
  return column.expression;
}
