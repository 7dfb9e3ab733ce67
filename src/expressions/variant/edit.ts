import { nonFoldableInput } from "../../errors/arguments.js";
import { castNotAllowed } from "../../errors/casts.js";
import { apply, applyToNulls, type ValueFunction } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Example, ScalarFunction } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { isFoldable } from "../../ir/variables.js";
import {
  appendInVariant,
  deleteInVariant,
  insertInVariant,
  setInVariant,
  stripVariantNulls,
} from "../../runtime/variant/edit.js";
import { checkedSteps } from "../../runtime/variant/path.js";
import { BooleanType, VariantType } from "../../types/data-type.js";
import { convert } from "../casts/cast.js";
import { expectType } from "../casts/coercion.js";
import { fitsVariant } from "../casts/variant-casts.js";
import { declare } from "../declare.js";
import { constantString } from "../json/reader.js";
import { accepting, asLiteral, ofKind, omissible, type Parameter, repeated } from "../signature.js";

const PATH = asLiteral(ofKind("string"));

const NEW_VALUE = accepting((args, index, call) => {
  const type = args[index].dataType;
  if (type.kind !== "void" && !fitsVariant(type, false)) throw castNotAllowed(type, VariantType());
  return convert(args[index], VariantType(), call);
});

function constantFlag(name: string): Parameter {
  const flag = accepting((args, index, call) => {
    const accepted = expectType(args, index, ["boolean"], call);
    if (!isFoldable(accepted)) throw nonFoldableInput(call.name, name);
    return accepted;
  });
  return omissible(asLiteral(flag), literal(true, BooleanType()));
}

/** A bad constant path is an error in the query. */
function checkPath(path: Expression, name: string, fewestSteps: number): void {
  const text = constantString(path);
  if (typeof text === "string") checkedSteps(text, name, fewestSteps);
}

interface Editor {
  readonly name: string;
  readonly summary: string;
  readonly more?: Readonly<Record<string, Parameter>>;
  readonly run: ValueFunction;
  readonly fewestSteps: number;
  readonly example: Example;
  readonly failure: Example;
}

function withTryForm({ name, summary, more, run, fewestSteps, example, failure }: Editor): ScalarFunction[] {
  const form = (formName: string, formSummary: string, formExample: Example): ScalarFunction =>
    declare({
      name: formName,
      summary: formSummary,
      named: ["v", "path", "val", ...Object.keys(more ?? {})],
      parameters: { v: ofKind("variant"), path: PATH, val: NEW_VALUE, ...more },
      returns: VariantType(),
      examples: [formExample],
      build(args) {
        if (!isFoldable(args[0])) checkPath(args[1], formName, fewestSteps);
        return apply(formName, VariantType(), args, run, formName);
      },
    });
  const lenient = `As \`${name}\`, but gives \`NULL\` where the variant does not suit the path.`;
  return [form(name, summary, example), form(`try_${name}`, lenient, failure)];
}

export const editFunctions: readonly ScalarFunction[] = [
  ...withTryForm({
    name: "variant_set",
    summary: "Replaces the value at a path. What is missing on the way is made, unless `create_if_missing` is false.",
    more: { create_if_missing: constantFlag("create_if_missing") },
    run: setInVariant,
    fewestSteps: 1,
    example: [`variant_set(parse_json('{"a":1}'), '$.b[1]', 'x')`, '{"a":1,"b":[null,"x"]}'],
    failure: [`try_variant_set(parse_json('{"a":1}'), '$.a.b', 2)`, "null"],
  }),
  ...withTryForm({
    name: "variant_insert",
    summary: "Adds a key that an object lacks, or an element before the one at that index. What is missing on the way is made.",
    run: insertInVariant,
    fewestSteps: 1,
    example: ["variant_insert(parse_json('[1,3]'), '$[1]', 2)", "[1,2,3]"],
    failure: [`try_variant_insert(parse_json('{"a":1}'), '$.a', 2)`, "null"],
  }),
  ...withTryForm({
    name: "variant_array_append",
    summary: "Adds an element to the end of the array at a path. A path that leads nowhere changes nothing.",
    run: appendInVariant,
    fewestSteps: 0,
    example: [`variant_array_append(parse_json('{"a":[1]}'), '$.a', 2)`, '{"a":[1,2]}'],
    failure: [`try_variant_array_append(parse_json('{"a":1}'), '$.a', 2)`, "null"],
  }),
  declare({
    name: "variant_delete",
    summary:
      "Removes the key or element at each path, one after another. A path that is `NULL` or leads nowhere changes nothing.",
    parameters: { v: ofKind("variant"), path: PATH, more: repeated(PATH) },
    returns: VariantType(),
    examples: [[`variant_delete(parse_json('{"a":[1,2],"b":3}'), '$.a[0]', '$.b')`, '{"a":[2]}']],
    build([variant, ...paths]) {
      for (const path of paths) checkPath(path, "variant_delete", 1);
      return applyToNulls("variant_delete", VariantType(), [variant, ...paths], deleteInVariant);
    },
  }),
  declare({
    name: "variant_strip_nulls",
    summary: "Removes JSON's `null` from objects at any depth, and from arrays too unless `include_arrays` is false.",
    named: ["v", "include_arrays"],
    parameters: { v: ofKind("variant"), include_arrays: constantFlag("include_arrays") },
    returns: VariantType(),
    run: stripVariantNulls,
    examples: [[`variant_strip_nulls(parse_json('{"a":null,"b":[null,1]}'), false)`, '{"b":[null,1]}']],
  }),
];
