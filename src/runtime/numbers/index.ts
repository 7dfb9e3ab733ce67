export { decimalText, plainDecimalText } from "./decimal.js";
export { doubleText, floatText } from "./java-text.js";
