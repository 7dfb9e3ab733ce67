import { nonFoldableInput, unexpectedInputType } from "../../errors/arguments.js";
import { nullSample } from "../../errors/json.js";
import type { ScalarFunction } from "../../ir/function.js";
import { constantValue } from "../../ir/interpret.js";
import { literal } from "../../ir/leaves.js";
import { isFoldable } from "../../ir/variables.js";
import { documentType } from "../../runtime/json/schema-inference.js";
import { patternFaults } from "../../runtime/json/time-readers.js";
import { typeSql } from "../../syntax/ddl.js";
import { BINARY_COLLATION, catalogString, type DataType, StringType } from "../../types/data-type.js";
import { quoteName } from "../../types/spelling.js";
import { withFirstOnly } from "../column-names.js";
import { OptionMap } from "./options.js";
import { readOptionsOf } from "./read-options.js";

export const SchemaOfJson: ScalarFunction = {
  name: "schema_of_json",
  columnName: withFirstOnly,
  usage: "schema_of_json(json[, options])",
  summary:
    "The type of a constant JSON document, as `from_json` takes it. " +
    "The spark dialect writes it in capitals with sorted fields; the extended dialect keeps the document's order.",
  arity: [1, 2],
  examples: [
    [`from_json('{"id":7}', schema_of_json('{"id":1}'))`, '{"id":7}'],
    [`schema_of_json('{"name":"Ada","scores":[1,2.5]}')`, '"struct<name:string,scores:array<double>>"'],
  ],
  resolve(args, call) {
    const [json] = args;
    const map = OptionMap.ofCall(args, 1, call);
    if (!isFoldable(json)) throw nonFoldableInput(call.name, "JSON");
    const text = constantValue(json);
    if (text === null) throw nullSample();
    if (json.dataType.kind !== "string" || json.dataType.collation !== BINARY_COLLATION) {
      throw unexpectedInputType(call.name, 1, "a STRING with no collation", json.dataType);
    }
    const options = readOptionsOf(map, "UTC");
    const [fault] = patternFaults({ ...options, dateFormat: undefined });
    if (fault) throw fault;
    const type = documentType(text as string, options, call.dialect);
    return literal(call.dialect === "spark" ? typeSql(type) : compactSql(type), StringType());
  },
};

/** As `catalogString`, but with odd names in backticks, so that `from_json` can read it back. */
function compactSql(type: DataType): string {
  if (type.kind === "array") return `array<${compactSql(type.elementType)}>`;
  if (type.kind !== "struct") return catalogString(type);
  return `struct<${type.fields.map((field) => `${quoteName(field.name)}:${compactSql(field.dataType)}`).join(",")}>`;
}
