export * from "./digests.js";
export * from "./values.js";
