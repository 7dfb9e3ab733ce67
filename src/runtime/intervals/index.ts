export * from "./arithmetic.js";
export * from "./calendar.js";
export * from "./casts.js";
export { requireInterval, textToInterval } from "./read.js";
export * from "./write.js";
