import { instance } from "../../ir/instance.js";
import { mergedVariantSchema } from "../../runtime/variant/schema.js";
import { StringType } from "../../types/data-type.js";
import { declareAggregate } from "../aggregates/declare.js";
import { ofKind } from "../signature.js";

export const mergedSchema = declareAggregate({
  name: "schema_of_variant_agg",
  summary: "The type that holds all the variants of a group, written as by `schema_of_variant`. With none, it is `VOID`.",
  parameters: { v: ofKind("variant") },
  returns: StringType(),
  examples: [
    [
      `schema_of_variant_agg(parse_json(j)) FROM VALUES ('{"a":1}'), ('{"a":"x","b":true}') t(j)`,
      '"OBJECT<a: VARIANT, b: BOOLEAN>"',
    ],
  ],
  aggregate: ([variant]) => ({ input: variant, fold: instance("schema", mergedVariantSchema), dataType: StringType() }),
});
