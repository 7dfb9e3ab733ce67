/** Everything that generated code may call. It finds these by name, so a name is used once across all the folders. */
export * from "./casts/index.js";
export * from "./functions/index.js";
export * from "./json/index.js";
export * from "./numbers/index.js";
export * from "./time/index.js";
