export { colonEvaluator } from "./colon-path.js";
export { schemaEvaluator } from "./from-json.js";
export { pathEvaluator, varyingPathEvaluator, wholeDocumentEvaluator } from "./get-json-object.js";
export { jsonArrayLength, jsonObjectKeys } from "./inspect.js";
export { jsonTableEvaluator } from "./json-table.js";
export { tupleEvaluator } from "./json-tuple.js";
export { recordEvaluator } from "./record-reader.js";
export { scalarConverter } from "./scalars.js";
