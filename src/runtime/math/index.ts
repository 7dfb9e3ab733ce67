export * from "./bases.js";
export * from "./bits.js";
export * from "./doubles.js";
export * from "./integers.js";
export * from "./random.js";
