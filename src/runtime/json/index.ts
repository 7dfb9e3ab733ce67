export { schemaEvaluator } from "./from-json.js";
export { pathEvaluator, varyingPathEvaluator, wholeDocumentEvaluator } from "./get-json-object.js";
export { jsonArrayLength, jsonObjectKeys } from "./inspect.js";
export { tupleEvaluator } from "./json-tuple.js";
export { recordEvaluator } from "./record-reader.js";
export { scalarConverter } from "./scalars.js";
