export * from "./compact.js";
export { decimalText, divideHalfUp, plainDecimalText } from "./decimal.js";
export * from "./failures.js";
export { fitInteger, fitLong, wrapInteger, wrapLong } from "./integers.js";
export { doubleText, floatText } from "./java-text.js";
export { roundCompact, roundDigits, roundDouble, roundFloat, roundToDecimal128 } from "./round.js";
export * from "./signs.js";
