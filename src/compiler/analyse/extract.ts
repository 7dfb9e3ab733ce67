import { ambiguousField, fieldNameNotLiteral, fieldNotFound, nothingToExtract } from "../../errors/resolution.js";
import { arrayField, structField } from "../../ir/field.js";
import { isLiteral } from "../../ir/leaves.js";
import { StringType, type StructField } from "../../types/data-type.js";
import { callScalar } from "./calls.js";
import { callText } from "./column-names.js";
import { preferExact } from "./exact-name.js";
import { resolveLiteral } from "./literals.js";
import { positionsOf } from "./relation.js";
import { findName, type Resolved, type Scope } from "./scope.js";

/** `base[key]` or `base.key`: a struct's field, that field of each struct in an array, an element or a map's value. */
export function extract(base: Resolved, key: Resolved, scope: Scope): Resolved {
  scope.analysis.onExtract?.(base.expression, key.expression);
  const type = base.expression.dataType;
  const name = stringOf(key);
  const struct = type.kind === "array" ? type.elementType : type;
  if (struct.kind === "struct" && name !== undefined) {
    const expression = (type === struct ? structField : arrayField)(base.expression, ordinalOf(name, struct.fields, scope));
    scope.analysis.admit(expression);
    return { expression, text: `${base.text}.${name}`, fieldName: name };
  }
  if (type.kind === "void") return { expression: base.expression, text: callText("[]", [base.text, key.text]), fieldName: name };
  if (type.kind === "struct") throw fieldNameNotLiteral();
  if (type.kind !== "array" && type.kind !== "map") throw nothingToExtract(base.text, type);
  return { ...callScalar("[]", [base, key], scope), fieldName: name };
}

function stringOf({ expression }: Resolved): string | undefined {
  return isLiteral(expression) && typeof expression.operator.value === "string" ? expression.operator.value : undefined;
}

export function ordinalOf(name: string, fields: readonly StructField[], { analysis }: Scope): number {
  const ordinals = preferExact(name, positionsOf(name, fields), (ordinal) => fields[ordinal].name, analysis.settings.dialect);
  if (ordinals.length > 1) throw ambiguousField(name);
  if (ordinals.length === 0)
    throw fieldNotFound(
      name,
      fields.map((field) => field.name),
    );
  return ordinals[0];
}

/** A dotted name, with all its fields extracted. */
export function findPath(parts: readonly string[], scope: Scope): Resolved | undefined {
  const found = findName(parts, scope);
  if (!found) return undefined;
  scope.analysis.used.add(found.base.expression);
  const { settings } = scope.analysis;
  const resolved = found.fields.reduce(
    (base, name) => extract(base, resolveLiteral(name, StringType(), settings), scope),
    found.base,
  );
  const name = parts[parts.length - 1];
  const text = found.isLateral ? `lateralAliasReference(${name})` : resolved.text;
  return { expression: resolved.expression, text, columnName: name, fieldName: name, column: resolved.column };
}
