import type { Expression } from "../../ir/expression.js";
import type { Settings } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import type { GivenOptions } from "../../runtime/json/read-options.js";
import { recordEvaluator, recordOptions } from "../../runtime/json/record-reader.js";
import type { StructType } from "../../types/data-type.js";
import { withSchemaRead } from "./json-to-structs.js";
import { evaluated } from "./reader.js";

/** The top-level fields of an NDJSON line, as a struct. */
export function recordOf(line: Expression, schema: StructType, { timeZone }: Settings, given: GivenOptions = {}): Expression {
  const options = recordOptions({ timeZone, ...given });
  const record = evaluated("record", schema, [line], instance("readRecord", recordEvaluator, schema, options));
  return withSchemaRead(record, options);
}
