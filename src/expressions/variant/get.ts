import { castNotAllowed } from "../../errors/casts.js";
import { apply, type Twins } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Example, ScalarFunction } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { isFoldable } from "../../ir/variables.js";
import { checkedSteps, variantAt, variantAtPath } from "../../runtime/variant/path.js";
import { StringType, VariantType } from "../../types/data-type.js";
import { convert } from "../casts/cast.js";
import { fitsVariant } from "../casts/variant-casts.js";
import { asCall } from "../column-names.js";
import { declare } from "../declare.js";
import { writtenSchema } from "../json/json-to-structs.js";
import { constantString } from "../json/reader.js";
import { ANY, asLiteral, ofKind, omissible } from "../signature.js";

/** A bad path is an error in the query, unless the variant is a constant: Spark then has its answer first if that is null. */
export function variantAtConstantPath(variant: Expression, path: string, name: string): Expression {
  if (isFoldable(variant)) return apply(name, VariantType(), [variant, literal(path, StringType())], variantAtPath, name);
  const steps = checkedSteps(path, name);
  const twins: Twins = { run: variantAt, overOperands: ([whole]) => whole.variant?.at(steps), walksNull: true, neverFails: true };
  const found = apply("variant_get", VariantType(), [variant], twins, steps);
  return { ...found, operator: { ...found.operator, variantPath: steps } };
}

function getter(name: string, mode: "ansi" | "try", summary: string, examples: Example[]): ScalarFunction {
  return declare({
    name,
    summary,
    examples,
    parameters: { v: ofKind("variant"), path: asLiteral(ofKind("string")), type: omissible(asLiteral(ANY)) },
    columnName: (args) => asCall(args.slice(0, 2), name),
    build([variant, path, typeName], call) {
      const type = typeName ? writtenSchema(typeName) : VariantType();
      if (!fitsVariant(type, true)) throw castNotAllowed(VariantType(), type);
      const text = constantString(path);
      const found =
        typeof text === "string"
          ? variantAtConstantPath(variant, text, name)
          : apply(name, VariantType(), [variant, path], variantAtPath, name);
      return convert(found, type, call, mode);
    },
  });
}

export const variantGet = getter(
  "variant_get",
  "ansi",
  "What a variant holds at a path, cast to `type` if that is given; `NULL` if nothing is there. A path is `$` followed by " +
    "`.key`, `['key']` or `[index]`. `v:a[0]::INT` is short for `variant_get(v, '$.a[0]', 'INT')`.",
  [
    [`variant_get(parse_json('{"a":["7"]}'), '$.a[0]', 'INT')`, "7"],
    [`parse_json('{"a":{"b c":1.50}}'):a['b c']`, "1.5"],
  ],
);

export const tryVariantGet = getter(
  "try_variant_get",
  "try",
  "As `variant_get`, but a value that does not fit the type is `NULL`.",
  [[`try_variant_get(parse_json('[1,"x"]'), '$', 'ARRAY<INT>')`, "[1,null]"]],
);
