export * from "./compare.js";
export * from "./edit.js";
export * from "./numbers.js";
export { timeDigits } from "./time-digits.js";
export * from "./times.js";
export * from "./write.js";
