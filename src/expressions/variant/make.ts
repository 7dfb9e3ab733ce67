import { castNotAllowed } from "../../errors/casts.js";
import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import { parseVariant } from "../../runtime/variant/parse.js";
import { toVariant } from "../../runtime/variant/to-variant.js";
import { VariantType } from "../../types/data-type.js";
import { isAtomic } from "../../types/kinds.js";
import { fitsVariant } from "../casts/variant-casts.js";
import { declare } from "../declare.js";
import { withJsonRead } from "../json/reader.js";
import { ANY, ofKind } from "../signature.js";

function parsed(name: string, args: readonly Expression[], failsOnError: boolean): Expression {
  return withJsonRead(apply(name, VariantType(), args, parseVariant, failsOnError), { kind: "variant", failsOnError });
}

export const parseJson = declare({
  name: "parse_json",
  summary:
    "Reads strict JSON as a `VARIANT`. Keys come out sorted, and a number with a fraction is a decimal. " +
    "Malformed JSON is an error, and so is a key that an object has twice.",
  parameters: { jsonStr: ofKind("string") },
  returns: VariantType(),
  examples: [[`parse_json('{"b": 1.50, "a": [true]}')`, '{"a":[true],"b":1.5}']],
  build: (args) => parsed("parse_json", args, true),
});

export const tryParseJson = declare({
  name: "try_parse_json",
  summary: "As `parse_json`, but gives `NULL` where that fails.",
  parameters: { jsonStr: ofKind("string") },
  returns: VariantType(),
  examples: [[`try_parse_json('{"a":1,"a":2}')`, "null"]],
  build: (args) => parsed("try_parse_json", args, false),
});

export const toVariantObject = declare({
  name: "to_variant_object",
  summary: "A struct, a map with string keys, or an array as a `VARIANT`. A cast takes all other types, but makes no objects.",
  parameters: { expr: ANY },
  returns: VariantType(),
  examples: [["to_variant_object(named_struct('b', 1, 'a', map('k', NULL::INT)))", '{"a":{"k":null},"b":1}']],
  build([value]) {
    const type = value.dataType;
    if (isAtomic(type) || !fitsVariant(type, true)) throw castNotAllowed(type, VariantType());
    return apply("to_variant_object", VariantType(), [value], toVariant, type);
  },
});
