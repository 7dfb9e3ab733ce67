/** Functions that take maps apart and put them together. */
import { unexpectedInputType } from "../../errors/arguments.js";
import { untypedNullArgument } from "../../errors/collections.js";
import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { literal } from "../../ir/leaves.js";
import { concatMaps, mapEntries, mapOfEntries, regexCache, textToMap } from "../../runtime/functions/index.js";
import { ArrayType, BooleanType, MapType, StringType, StructField, StructType } from "../../types/data-type.js";
import { widen } from "../casts/coercion.js";
import { commonStringType, requireBinaryCollation } from "../casts/collation.js";
import { keyCheck } from "../constructors/map.js";
import { tupleOf } from "../constructors/tuple.js";
import { declare } from "../declare.js";
import { ANY, asLiteral, ofKind, omissible, repeated } from "../signature.js";
import { precompile } from "../strings/arguments.js";
import { elementTypeOf, MAP, TYPED_ARRAY, TYPED_MAP } from "./parameters.js";
import { entriesByWalk } from "./walks.js";

/** What checks the keys of a new map of this type. */
export function keyCheckOf({ keyType }: MapType, call: Call): unknown {
  requireBinaryCollation(keyType, call.name);
  return keyCheck(keyType);
}

function entriesOf([map]: readonly Expression[]): Expression {
  const type = map.dataType as MapType;
  const entry = StructType([StructField("key", type.keyType, false), StructField("value", type.valueType)]);
  const twins = { run: mapEntries, overOperands: entriesByWalk(type), walksNull: true, neverFails: true };
  return apply("map_entries", ArrayType(entry, false), [map], twins);
}

function fromEntries([entries]: readonly Expression[], call: Call): Expression {
  const entry = elementTypeOf(entries);
  if (entry.kind !== "struct" || entry.fields.length !== 2)
    throw unexpectedInputType(call.name, 1, "an ARRAY of STRUCT with two fields", entries.dataType);
  const type = MapType(entry.fields[0].dataType, entry.fields[1].dataType);
  return apply(call.name, type, [entries], mapOfEntries, keyCheckOf(type, call));
}

function concat(args: readonly Expression[], call: Call): Expression {
  const maps = widen(args, call);
  const type = (maps[0]?.dataType ?? MapType(StringType(), StringType())) as MapType;
  return apply(call.name, type, [tupleOf(maps)], concatMaps, keyCheckOf(type, call));
}

export const mapFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "map_entries",
    parameters: { map: MAP },
    returns: { typeScript: "EntriesOf<TypeOf<$map>>" },
    summary: "A struct of `key` and `value` for each entry.",
    examples: [["map_entries(map('a', 1))", '[{"key":"a","value":1}]']],
    build: entriesOf,
  }),
  declare({
    name: "map_from_entries",
    parameters: { entries: TYPED_ARRAY },
    returns: { typeScript: "MapOf<unknown, unknown>" },
    summary: "A map, from structs of a key and a value. It is NULL if any struct is.",
    examples: [["map_from_entries(array(('a', 1), ('b', 2)))", '{"a":1,"b":2}']],
    build: fromEntries,
  }),
  declare({
    name: "map_concat",
    parameters: { map: repeated(TYPED_MAP) },
    summary: "The entries of all the maps. A repeated key is an error.",
    examples: [["map_concat(map('a', 1), map('b', 2))", '{"a":1,"b":2}']],
    build: concat,
  }),
  declare({
    name: "map_contains_key",
    parameters: { map: TYPED_MAP, key: asLiteral(ANY) },
    returns: BooleanType(),
    summary: "Whether the map has the key.",
    examples: [["map_contains_key(map('a', NULL), 'a')", "true"]],
    build([map, key], call) {
      if (key.dataType.kind === "void") throw untypedNullArgument(call.name);
      return call.invoke("array_contains", [call.invoke("map_keys", [map]), key]);
    },
  }),
  declare({
    name: "str_to_map",
    parameters: {
      str: ofKind("string"),
      between_pairs: omissible(ofKind("string"), literal(",", StringType())),
      after_key: omissible(ofKind("string"), literal(":", StringType())),
    },
    returns: MapType(StringType(), StringType()),
    summary: "Splits text into entries, and each into a key and a value, by two regular expressions: `,` and `:` by default.",
    examples: [["str_to_map('a=1&b', '&', '=')", '{"a":"1","b":null}']],
    run: textToMap,
    constants(call, args) {
      requireBinaryCollation(commonStringType(args), call.name);
      const regexes = instance("regexes", regexCache);
      for (const pattern of args.slice(1)) precompile(pattern, regexes, call);
      return [regexes, keyCheck(StringType())];
    },
  }),
];
