/** Everything that generated code may call. It finds these by name, so a name is used once across all the folders. */

export { QueryError } from "../errors/query-error.js";
export {
  ArrayType,
  DecimalType,
  MapType,
  reviveType,
  StringType,
  StructField,
  StructType,
  simpleType,
} from "../types/data-type.js";
export * from "./aggregates/index.js";
export * from "./casts/index.js";
export * from "./constructors/index.js";
export * from "./dates/index.js";
export { createRunner } from "./driver/runner.js";
export { SummaryCursor } from "./driver/summary-cursor.js";
export * from "./functions/index.js";
export * from "./intervals/index.js";
export { entryPicker } from "./json/entries.js";
export * from "./json/index.js";
export * from "./math/index.js";
export { heapText } from "./memory/heap.js";
export { startKernel } from "./memory/kernel.js";
export { heapConstant, spans } from "./memory/spans.js";
export * from "./numbers/index.js";
export { colonWildcardSpan } from "./scan/colon-wildcards.js";
export { scannedColumns } from "./scan/scanned-columns.js";
export { createScanner } from "./scan/scanner.js";
export * from "./scan/slots.js";
export { triePlace } from "./scan/trie-place.js";
export * from "./scan/variants.js";
export { varyingPathReader } from "./scan/varying-path.js";
export { wildcardSpan } from "./scan/wildcards.js";
export * from "./spans/index.js";
export * from "./summary/index.js";
export * from "./time/index.js";
export * from "./values/input.js";
export * from "./values/output.js";
export { steadyValue } from "./values/steady-value.js";
export { ambientValue } from "./values/surroundings.js";
export * from "./variant/index.js";
export { vectorBuilder } from "./vectors/builder.js";
export { vectorInput } from "./vectors/reader.js";
export * from "./write/index.js";
