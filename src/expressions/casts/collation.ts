/** Which collation wins where strings meet. */

import { unsupportedFeature } from "../../errors/arguments.js";
import { collationMismatch, indeterminateCollation } from "../../errors/casts.js";
import type { Expression } from "../../ir/expression.js";
import { variableOf } from "../../ir/leaves.js";
import { isShared } from "../../ir/shared.js";
import { BINARY_COLLATION, type DataType, StringType } from "../../types/data-type.js";
import { findType } from "../../types/kinds.js";

/** `COLLATE` beats a column, and a column beats a literal. */
const DEFAULT = 0;
const IMPLICIT = 1;
const EXPLICIT = 2;

/** What Spark calls the collation of a result whose sources are of equal strength and disagree. */
const INDETERMINATE = "null";

const strengths = new WeakMap<Expression, number>();

function strengthOf(expression: Expression): number {
  let strength = strengths.get(expression);
  if (strength === undefined) {
    strength = ownStrength(expression) ?? strongest(expression.children.filter(holdsString));
    strengths.set(expression, strength);
  }
  return strength;
}

/** Undefined for a node that passes on the strength of its arguments. */
function ownStrength(expression: Expression): number | undefined {
  const { operator, children } = expression;
  if (operator.collates === "explicitly") return EXPLICIT;
  if (operator.collates === "by cast") return holdsString(children[0]) ? IMPLICIT : DEFAULT;
  // A subquery's column is a shared node, and counts as a column whatever it was made from.
  return variableOf(expression) || isShared(expression) ? IMPLICIT : undefined;
}

function holdsString({ dataType }: Expression): boolean {
  return findType(dataType, ({ kind }) => kind === "string") !== undefined;
}

function strongest(expressions: readonly Expression[]): number {
  return expressions.reduce((strength, expression) => Math.max(strength, strengthOf(expression)), DEFAULT);
}

/** The string type of a result made from these expressions. Those that are not strings have no say. */
export function commonStringType(expressions: readonly Expression[]): StringType {
  const collationsOf = (strings: readonly Expression[]): string[] => [
    ...new Set(strings.map(({ dataType }) => (dataType as StringType).collation)),
  ];
  const strings = expressions.filter(({ dataType }) => dataType.kind === "string");
  const all = collationsOf(strings);
  if (all.length <= 1) return StringType(all[0]);
  const strength = strongest(strings);
  const winners = collationsOf(strings.filter((string) => strengthOf(string) === strength));
  if (winners.length > 1 && strength === EXPLICIT) throw collationMismatch(winners);
  return StringType(winners.length > 1 ? INDETERMINATE : winners[0]);
}

/** Refuses a type that holds a string of any collation but the binary one. `name` is the function that would compare it. */
export function requireBinaryCollation(type: DataType, name: string): void {
  const collated = findType(type, (inner) => inner.kind === "string" && inner.collation !== BINARY_COLLATION);
  if (collated?.kind !== "string") return;
  if (collated.collation === INDETERMINATE) throw indeterminateCollation(name);
  throw unsupportedFeature(
    `${name} under the collation ${collated.collation}`,
    `add COLLATE ${BINARY_COLLATION}, with lower() on both sides to ignore case`,
  );
}
