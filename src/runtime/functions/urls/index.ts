export * from "./spans.js";
export * from "./text.js";
