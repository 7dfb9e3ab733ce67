/** Everything that generated code may call. It finds these by name, so a name is used once across all the folders. */

export { reviveType } from "../types/data-type.js";
export { QueryError } from "../types/errors/query-error.js";
export * from "./casts/index.js";
export * from "./constructors/index.js";
export * from "./functions/index.js";
export * from "./json/index.js";
export * from "./numbers/index.js";
export { createRunner } from "./runner.js";
export { scannedColumns } from "./scan/scanned-columns.js";
export { createScanner } from "./scan/scanner.js";
export { textPacker } from "./scan/text-packer.js";
export { wildcardText } from "./scan/wildcards.js";
export * from "./time/index.js";
export * from "./values/input.js";
export * from "./values/output.js";
export * from "./write/index.js";
