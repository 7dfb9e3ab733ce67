export { comparator, compareDoubles, compareStrings, valueSet } from "./compare.js";
export * from "./failures.js";
export {
  stringToBinary,
  stringToBoolean,
  stringToDecimal,
  stringToDouble,
  stringToFloat,
  stringToInteger,
  stringToLong,
} from "./from-text.js";
export * from "./numeric.js";
export * from "./time.js";
export * from "./to-text.js";
