import type { FunctionDefinition } from "../../ir/function.js";
import { GetJsonObject, JsonExtract } from "./get-json-object.js";
import { JsonObjectKeys } from "./json-object-keys.js";
import { jsonTable } from "./json-table.js";
import { JsonToStructs } from "./json-to-structs.js";
import { JsonTuple } from "./json-tuple.js";
import { LengthOfJsonArray } from "./length-of-json-array.js";
import { SchemaOfJson } from "./schema-of-json.js";

export const jsonFunctions: readonly FunctionDefinition[] = [
  GetJsonObject,
  JsonExtract,
  JsonTuple,
  JsonToStructs,
  SchemaOfJson,
  JsonObjectKeys,
  LengthOfJsonArray,
  jsonTable,
];
