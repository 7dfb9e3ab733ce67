export { decimalText, divideHalfUp, plainDecimalText } from "./decimal.js";
export * from "./failures.js";
export { fitInteger, fitLong, wrapInteger, wrapLong } from "./integers.js";
export { doubleText, floatText } from "./java-text.js";
export { roundAsNegated, roundDigits, roundDouble, roundFloat } from "./round.js";
