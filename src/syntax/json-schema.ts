import { limitExceeded } from "../errors/arguments.js";
import { quoted } from "../errors/query-error.js";
import { invalidJsonSchema } from "../errors/schema.js";
import { ArrayType, type DataType, MapType, NullType, StringType, StructField, StructType } from "../types/data-type.js";
import { collationName } from "./collation.js";
import { MAX_NESTING } from "./limits.js";
import { Tokens } from "./tokens.js";
import { parseType, type Strictness } from "./type-parser.js";

type JsonObject = Readonly<Record<string, unknown>>;

/** Where a type stands. A field's metadata names its collations by paths such as `tags.element`. */
interface Position {
  readonly strictness: Strictness;
  readonly depth: number;
  readonly path: string;
  readonly collations: JsonObject;
}

// The JSON form has one name for each type, in lower case: `integer` and `long`, but neither `int` nor `bigint`.
const SCALAR_NAME =
  /^(?:string(?: collate \w+)?|boolean|byte|short|integer|long|float|double|date|timestamp(?:_[nl]tz)?|binary|void|variant|interval.*|time\(\d\)|decimal(?:\([\d\s]+,[\d\s]+\))?|(?:var)?char\([\d\s]+\))$/;

/** Reads what `DataType.json` writes in Spark. */
export function parseJsonSchema(text: string, strictness: Strictness): DataType {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw invalidJsonSchema("it is not valid JSON");
  }
  return readType(json, { strictness, depth: 0, path: "", collations: {} });
}

function readType(json: unknown, position: Position): DataType {
  if (position.depth > MAX_NESTING) throw limitExceeded("the nesting", `${MAX_NESTING} levels`);
  if (typeof json === "string") return readScalar(json, position);
  const type = objectOf(json, "a type");
  const inner = { ...position, depth: position.depth + 1 };
  const part = (role: string): DataType =>
    readType(type[`${role}Type`], { ...inner, path: position.path === "" ? role : `${position.path}.${role}` });
  switch (type.type) {
    case "array":
      expectKeys(type, ["type", "elementType", "containsNull"]);
      return ArrayType(part("element"), flagOf(type, "containsNull"));
    case "map":
      expectKeys(type, ["type", "keyType", "valueType", "valueContainsNull"]);
      return MapType(part("key"), part("value"), flagOf(type, "valueContainsNull"));
    case "struct":
      expectKeys(type, ["type", "fields"]);
      if (!Array.isArray(type.fields)) throw invalidJsonSchema('a struct needs an array of "fields"');
      return StructType(type.fields.map((field) => readField(objectOf(field, "a field"), inner)));
    default:
      throw invalidJsonSchema('an object\'s "type" must be "struct", "array" or "map"');
  }
}

function readScalar(name: string, { strictness, path, collations }: Position): DataType {
  if (name === "null") return NullType();
  if (!SCALAR_NAME.test(name)) throw invalidJsonSchema(`it has no type ${quoted(name)}`);
  const collation = Object.hasOwn(collations, path) ? collations[path] : undefined;
  if (typeof collation !== "string") return parseType(new Tokens(name), strictness);
  if (name !== "string") throw invalidJsonSchema(`${name} cannot have a collation`);
  // The name follows its provider, as in `icu.UNICODE_CI`.
  return StringType(collationName(collation.slice(collation.indexOf(".") + 1)));
}

function readField(field: JsonObject, position: Position): StructField {
  expectKeys(field, ["name", "type", "nullable", "metadata"]);
  if (typeof field.name !== "string") throw invalidJsonSchema('a field needs a "name"');
  if ("metadata" in field && !("nullable" in field)) throw invalidJsonSchema('a field with "metadata" needs "nullable"');
  const metadata = "metadata" in field ? objectOf(field.metadata, "metadata") : {};
  const collations = objectOf(metadata.__COLLATIONS ?? {}, "__COLLATIONS");
  const type = readType(field.type, { ...position, path: field.name, collations });
  return StructField(field.name, type, !("nullable" in field) || flagOf(field, "nullable"));
}

function objectOf(json: unknown, what: string): JsonObject {
  if (typeof json !== "object" || json === null || Array.isArray(json)) throw invalidJsonSchema(`expected an object for ${what}`);
  return json as JsonObject;
}

function flagOf(object: JsonObject, key: string): boolean {
  const flag = object[key];
  if (typeof flag !== "boolean") throw invalidJsonSchema(`"${key}" must be true or false`);
  return flag;
}

function expectKeys(object: JsonObject, keys: readonly string[]): void {
  const stray = Object.keys(object).find((key) => !keys.includes(key));
  if (stray !== undefined) throw invalidJsonSchema(`the key ${quoted(stray)} is out of place`);
}
