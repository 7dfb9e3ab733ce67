import type { DataType, DecimalType } from "../../types/data-type.js";
import type { ScalarConverter } from "../../types/json.js";
import type { Value } from "../../types/value.js";
import { textToInterval } from "../intervals/read.js";
import { decimalParts, partsToDecimal } from "../numbers/decimal.js";
import { textToFloat } from "../numbers/java-text.js";
import { decodeBase64Text } from "./base64.js";
import { decimalReader } from "./decimal-locale.js";
import { isIntegerText, longValue, nonNumericValue } from "./number-values.js";
import { type GivenOptions, type ReadOptions, withDefaults } from "./read-options.js";
import { dateReader, timestampReader, wallTimeReader } from "./time-readers.js";

/** Java rounds by dividing by a power of ten, and fails if that is too long for a BigInteger. */
const MAX_BIG_INTEGER_DIGITS = 646_456_993;

/** How `from_json` makes a value of `type` from a JSON string or number. The exact reader and the shared scan both use it. */
export function scalarConverter(type: DataType, given: GivenOptions): ScalarConverter {
  const options = withDefaults(given);
  switch (type.kind) {
    case "tinyint":
      // Jackson takes a byte as signed or unsigned, so 255 is -1.
      return integerConverter(8, 0xff);
    case "smallint":
      return integerConverter(16, 0x7fff);
    case "int":
      return integerConverter(32, 0x7fffffff);
    case "bigint":
      return (text, isString) => (isString ? undefined : longValue(text));
    case "float":
      return floatingConverter(textToFloat, options);
    case "double":
      return floatingConverter(Number, options);
    case "decimal":
      return decimalConverter(type, options);
    case "binary":
      return (text, isString) => (isString ? decodeBase64Text(text) : undefined);
    case "date":
      return fromString(dateReader(options));
    case "timestamp":
      return timestampConverter(options);
    case "timestamp_ntz":
      return fromString(wallTimeReader(options));
    case "interval_day_time":
    case "interval_year_month":
      return fromString((text) => textToInterval(text, type));
    case "interval":
      // Text that is no calendar interval is null, and yet does not make its record malformed.
      return (text, isString) => (isString && text !== "" ? textToInterval(text, type) : undefined);
    default:
      return () => undefined;
  }
}

function integerConverter(bits: number, highest: number): ScalarConverter {
  const lowest = -(2 ** (bits - 1));
  return (text, isString) => {
    if (isString || !isIntegerText(text)) return undefined;
    const value = Number(text);
    return value >= lowest && value <= highest ? (value << (32 - bits)) >> (32 - bits) : undefined;
  };
}

function floatingConverter(parse: (text: string) => number, { allowNonNumericNumbers }: ReadOptions): ScalarConverter {
  return (text, isString) => {
    if (isString) return allowNonNumericNumbers ? nonNumericValue(text) : undefined;
    // An integer is read as one first, and integers have no negative zero.
    return text === "-0" ? 0 : (nonNumericValue(text) ?? parse(text));
  };
}

function decimalConverter({ precision, scale }: DecimalType, { locale }: ReadOptions): ScalarConverter {
  const readString = decimalReader(locale);
  return (text, isString) => {
    const parts = isString ? readString(text) : decimalParts(text);
    if (!parts || (parts.digits !== "" && parts.exponent + scale < -MAX_BIG_INTEGER_DIGITS)) return undefined;
    return partsToDecimal(parts, precision, scale) ?? undefined;
  };
}

function timestampConverter(options: ReadOptions): ScalarConverter {
  const convertString = fromString(timestampReader(options));
  return (text, isString) => {
    if (isString) return convertString(text, isString);
    const seconds = longValue(text);
    return seconds === undefined ? undefined : BigInt.asIntN(64, seconds * 1_000_000n);
  };
}

/** An empty string is no date or time, even to a pattern that is all optional. */
function fromString(read: (text: string) => Value): ScalarConverter {
  return (text, isString) => (isString && text !== "" ? (read(text) ?? undefined) : undefined);
}
