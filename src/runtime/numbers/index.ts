export { decimalText, plainDecimalText } from "./decimal.js";
export { fitInteger, fitLong, wrapInteger, wrapLong } from "./integers.js";
export { doubleText, floatText } from "./java-text.js";
