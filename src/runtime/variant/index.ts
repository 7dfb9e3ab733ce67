export { isVariantNull } from "../../types/variant.js";
export * from "./edit.js";
export { castVariant } from "./from-variant.js";
export { inputVariant, outputVariant } from "./js-values.js";
export { variantJson } from "./json-text.js";
export { parseVariant } from "./parse.js";
export { variantAt, variantAtPath, variantEntries } from "./path.js";
export { mergedVariantSchema, schemaOfVariant } from "./schema.js";
export { toVariant } from "./to-variant.js";
