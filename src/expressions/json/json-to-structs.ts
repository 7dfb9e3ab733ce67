import { unsupportedFeature } from "../../errors/arguments.js";
import {
  embeddedArrayUnsupported,
  invalidCorruptRecordType,
  invalidJsonMapKey,
  invalidJsonSchema,
  parseModeUnsupported,
  schemaNotLiteral,
} from "../../errors/json.js";
import { quoted } from "../../errors/query-error.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, ScalarFunction } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { constantValue } from "../../ir/interpret.js";
import { isFoldable } from "../../ir/variables.js";
import { corruptOrdinalOf, type RootType, schemaEvaluator } from "../../runtime/json/from-json.js";
import { type GivenOptions, withDefaults } from "../../runtime/json/read-options.js";
import { scalarConverter } from "../../runtime/json/scalars.js";
import { patternFaults } from "../../runtime/json/time-readers.js";
import { parseTypeOrSchema } from "../../syntax/ddl.js";
import { ArrayType, type DataType, MapType, StructField, StructType } from "../../types/data-type.js";
import { withFirstOnly } from "../column-names.js";
import { OptionMap } from "./options.js";
import { LIMITS, readOptionsOf } from "./read-options.js";
import { evaluated, stringArgument, withJsonRead } from "./reader.js";

export const JsonToStructs: ScalarFunction = {
  name: "from_json",
  columnName: withFirstOnly,
  usage: "from_json(json, schema[, options])",
  summary:
    "Reads JSON as a struct, an array, a map or a variant. The schema is DDL, Spark's JSON form of a type, or `schema_of_json(…)`. " +
    "A field whose value does not fit is null, unless the option `mode` is `FAILFAST`.",
  arity: [2, 3],
  examples: [
    [`from_json('{"id":7,"tags":["a"]}', 'id INT, tags ARRAY<STRING>')`, '{"id":7,"tags":["a"]}'],
    [`from_json('{"a":1,"b":2}', 'MAP<STRING, DOUBLE>')`, '{"a":1.0,"b":2.0}'],
    [`from_json('{"day":"31/12/2024"}', 'day DATE', map('dateFormat', 'dd/MM/yyyy'))`, '{"day":"2024-12-31"}'],
  ],
  resolve(args, call) {
    const written = writtenSchema(args[1]);
    const map = OptionMap.ofCall(args, 2, call);
    const schema = readableRoot(written);
    const json = stringArgument(args, 0, call);
    const options = optionsOf(map, schema, call);
    checkCorruptRecordField(schema, withDefaults(options).columnNameOfCorruptRecord);
    const parsed = evaluated("from_json", schema, [json], instance("fromJson", schemaEvaluator, schema, options));
    return withSchemaRead(parsed, options);
  },
};

/** Offers a node that reads by its type to the shared scan, provided that ordinary JSON would get the plain answer. */
export function withSchemaRead(parsed: Expression, given: GivenOptions): Expression {
  const schema = parsed.dataType as RootType;
  const options = withDefaults(given);
  const defaults = withDefaults({});
  if (LIMITS.some((limit) => options[limit] < defaults[limit]) || options.isSingleVariant || !readsPlainly(schema)) return parsed;
  return withJsonRead(parsed, {
    kind: "schema",
    failsOnError: options.mode === "FAILFAST",
    corruptOrdinal: corruptOrdinalOf(schema, options.columnNameOfCorruptRecord),
    keepsSourceText: options.keepsSourceText === true,
    converter: (type) => instance("convert", scalarConverter, type, given),
  });
}

/** Of fields with one name only the last is filled, and a VOID does not skip the array or object that it stands for. */
function readsPlainly(type: DataType): boolean {
  if (type.kind === "array") return readsPlainly(type.elementType);
  if (type.kind === "map") return readsPlainly(type.valueType);
  if (type.kind !== "struct") return type.kind !== "void";
  const names = new Set(type.fields.map((field) => field.name));
  return names.size === type.fields.length && type.fields.every((field) => readsPlainly(field.dataType));
}

export function writtenSchema(argument: Expression): DataType {
  const text = argument.dataType.kind === "string" && isFoldable(argument) ? constantValue(argument) : null;
  if (text === null) throw schemaNotLiteral();
  return parseTypeOrSchema(text as string);
}

function readableRoot(type: DataType): RootType {
  if (type.kind !== "struct" && type.kind !== "array" && type.kind !== "map" && type.kind !== "variant")
    throw invalidJsonSchema(type);
  return readable(type) as RootType;
}

/** JSON can leave anything out, so NOT NULL is dropped. Its keys are always strings. */
function readable(type: DataType): DataType {
  if (type.kind === "array") return ArrayType(readable(type.elementType));
  if (type.kind === "struct") return StructType(type.fields.map((field) => StructField(field.name, readable(field.dataType))));
  if (type.kind !== "map") return type;
  if (type.keyType.kind !== "string") throw invalidJsonMapKey(type.keyType);
  return MapType(type.keyType, readable(type.valueType));
}

/** Spark ignores the name that this option gives, and fills a struct's first field. */
function singleVariantOption(map: OptionMap, schema: RootType): GivenOptions {
  if (map.text("singleVariantColumn") === undefined || schema.kind !== "struct") return {};
  if (schema.fields[0]?.dataType.kind === "variant") return { isSingleVariant: true };
  throw unsupportedFeature("the option singleVariantColumn with this schema", "give it one field, a VARIANT");
}

function optionsOf(map: OptionMap, schema: RootType, call: Call): GivenOptions {
  if (map.text("explodeEmbeddedArray") !== undefined) throw embeddedArrayUnsupported();
  const options = { ...readOptionsOf(map, call.timeZone), ...singleVariantOption(map, schema) };
  for (const fault of patternFaults(options)) call.warn(`${fault.reason}, so from_json can read no value with it`);
  const written = map.text("mode") ?? "PERMISSIVE";
  const mode = written.toUpperCase();
  if (mode === "FAILFAST") return { ...options, mode };
  if (mode === "DROPMALFORMED") throw parseModeUnsupported(mode);
  if (mode !== "PERMISSIVE") call.warn(`from_json has no mode ${quoted(written)}; as in Spark, it runs as PERMISSIVE`);
  return options;
}

function checkCorruptRecordField(schema: RootType, name: string): void {
  const field = schema.kind === "struct" ? schema.fields[corruptOrdinalOf(schema, name)] : undefined;
  if (field && field.dataType.kind !== "string") throw invalidCorruptRecordType(name, field.dataType);
}
