import { js } from "../../../codegen/index.js";
import { apply, nullIntolerant, type Twins } from "../../ir/apply.js";
import { node } from "../../ir/expression.js";
import { structField } from "../../ir/field.js";
import type { GeneratorFunction } from "../../ir/function.js";
import { reference } from "../../ir/leaves.js";
import { isVariantNullAt } from "../../runtime/scan/variants.js";
import { variantEntries } from "../../runtime/variant/path.js";
import { schemaOfVariant } from "../../runtime/variant/schema.js";
import { ArrayType, BooleanType, StringType, StructField, StructType, VariantType } from "../../types/data-type.js";
import { isVariantNull, type Variant } from "../../types/variant.js";
import { expectType } from "../casts/coercion.js";
import { declare } from "../declare.js";
import { loopOver } from "../generators/explode.js";
import { ofKind } from "../signature.js";

export const isNullVariant = declare({
  name: "is_variant_null",
  summary: "Whether a variant is JSON's `null`. It is false for SQL's `NULL`, which is what a missing key gives.",
  parameters: { v: ofKind("variant") },
  returns: BooleanType(),
  examples: [
    [`is_variant_null(parse_json('{"a":null}'):a)`, "true"],
    [`is_variant_null(parse_json('{"a":null}'):b)`, "false"],
  ],
  build: (args) =>
    node(BooleanType(), args, {
      name: "is_variant_null",
      neverFails: true,
      interpret:
        ([variant]) =>
        () =>
          isVariantNull(variant() as Variant | null),
      emit([child], code) {
        const operand = code.operand(child);
        if (operand.variant) return js`${code.use(isVariantNullAt)}(${operand.variant.slot()})`;
        return js`${code.use(isVariantNull)}(${code.materialise(operand)})`;
      },
    }),
});

export const isValidVariant = declare({
  name: "is_valid_variant",
  summary: "True for every variant that is not `NULL`, since a damaged one in a file is refused as it is read.",
  parameters: { v: ofKind("variant") },
  returns: BooleanType(),
  examples: [["is_valid_variant(parse_json('null'))", "true"]],
  build: (args) =>
    nullIntolerant("is_valid_variant", BooleanType(), args, {
      interpret: () => true,
      emit: () => js`true`,
      overOperands: () => js`true`,
    }),
});

export const variantSchema = declare({
  name: "schema_of_variant",
  summary: "The type of what a variant holds. An array whose elements share no type is an `ARRAY<VARIANT>`.",
  parameters: { v: ofKind("variant") },
  returns: StringType(),
  run: schemaOfVariant,
  examples: [[`schema_of_variant(parse_json('{"a":[1.5],"b":[1,"x"]}'))`, '"OBJECT<a: ARRAY<DECIMAL(2,1)>, b: ARRAY<VARIANT>>"']],
});

export const variantExplode: GeneratorFunction = {
  name: "variant_explode",
  usage: "variant_explode(input)",
  summary:
    "A row of `pos`, `key` and `value` for each entry of a variant's object or array, whose keys are `NULL`. Anything else gives " +
    "no rows. Spark has it only as a table: `FROM t, LATERAL variant_explode(v)`.",
  arity: [1, 1],
  named: ["input"],
  examples: [
    [`variant_explode(parse_json('{"b":[1],"a":"x"}'))`, '[{"pos":0,"key":"a","value":"x"},{"pos":1,"key":"b","value":[1]}]'],
  ],
  generate(args, call) {
    const entry = StructType([StructField("key", StringType()), StructField("value", VariantType())]);
    const twins: Twins = { run: variantEntries, overOperands: ([whole]) => whole.variant?.entries(), walksNull: true };
    const loop = loopOver(apply("entries", ArrayType(entry), [expectType(args, 0, ["variant"], call)], twins), call);
    const fields = entry.fields.map(({ name }, ordinal) => ({
      name,
      expression: structField(reference(loop.items[0]), ordinal),
    }));
    return { steps: [loop], columns: [{ name: "pos", expression: reference(loop.position) }, ...fields] };
  },
};
