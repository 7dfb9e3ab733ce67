/** What each of Parquet's primitive types becomes. */
import type { SchemaElement } from "hyparquet";
import { BooleanType, DateType, DoubleType, FloatType, NullType, TimestampType } from "../../../types/data-type.js";
import {
  asStored,
  binaryDecoding,
  type Decoding,
  decimalDecoding,
  eachValue,
  floorDivide,
  halfFloatDecoding,
  integerDecoding,
  textDecoding,
  timeOfDayDecoding,
  timestampDecoding,
  uuidDecoding,
} from "../../vectors/decodings.js";

const UNITS_A_SECOND = { MILLIS: 10n ** 3n, MICROS: 10n ** 6n, NANOS: 10n ** 9n };
const JULIAN_DAY_OF_1970 = 2_440_588;
const MICROS_A_DAY = 86_400n * UNITS_A_SECOND.MICROS;
const WIDTHS: Readonly<Record<string, number>> = { BOOLEAN: 1, INT32: 4, FLOAT: 4, INT64: 8, DOUBLE: 8, INT96: 12 };

/** The bytes that each value takes, once a boolean has one to itself. There is no such number for a `BYTE_ARRAY`. */
export function storedWidth({ type = "BYTE_ARRAY", type_length }: SchemaElement): number | undefined {
  return type === "FIXED_LEN_BYTE_ARRAY" ? type_length : WIDTHS[type];
}

/** Newer writers set the logical type, older ones the converted type, and most both. */
export function leafDecoding(element: SchemaElement): Decoding {
  const { logical_type: logical, converted_type: converted = "" } = element;
  const [, oldKind, oldUnit] = /^(TIMESTAMP|TIME)_(MILLIS|MICROS)$/.exec(converted) ?? [];
  const [, unsigned, bits] = /^(U?)INT_(\d+)$/.exec(converted) ?? [];
  const width = storedWidth(element) ?? 0;
  switch (logical?.type ?? oldKind ?? (bits ? "INTEGER" : converted)) {
    case "STRING":
    case "UTF8":
    case "ENUM":
    case "JSON":
      return textDecoding();
    case "UUID":
      return uuidDecoding();
    case "NULL":
      return eachValue(NullType(), () => null);
    case "FLOAT16":
      return halfFloatDecoding();
    case "DATE":
      return asStored(DateType());
    case "DECIMAL": {
      const { precision = 0, scale = 0 } = logical?.type === "DECIMAL" ? logical : element;
      return decimalDecoding(precision, scale, element.type?.startsWith("INT") ? width : undefined);
    }
    case "INTEGER":
      return logical?.type === "INTEGER"
        ? integerDecoding(logical.bitWidth, logical.isSigned, width)
        : integerDecoding(Number(bits), !unsigned, width);
    case "TIME":
    case "TIMESTAMP": {
      const time = logical && "unit" in logical ? logical : { type: oldKind, unit: oldUnit as "MILLIS", isAdjustedToUTC: true };
      const units = UNITS_A_SECOND[time.unit];
      return time.type === "TIME" ? timeOfDayDecoding(units) : timestampDecoding(units, time.isAdjustedToUTC);
    }
    default:
      return physicalDecoding(element, width);
  }
}

function physicalDecoding({ type }: SchemaElement, width: number): Decoding {
  switch (type) {
    case "BOOLEAN":
      return asStored(BooleanType());
    case "INT32":
    case "INT64":
      return integerDecoding(8 * width, true, width);
    case "FLOAT":
      return asStored(FloatType());
    case "DOUBLE":
      return asStored(DoubleType());
    case "INT96":
      // Spark's default for timestamps: the nanoseconds of a day, and then its Julian number. Spark lets the sum wrap around.
      return eachValue(TimestampType(), (view, at) => {
        const days = BigInt(view.getInt32(at + 8, true) - JULIAN_DAY_OF_1970);
        return BigInt.asIntN(64, days * MICROS_A_DAY + floorDivide(view.getBigInt64(at, true), 1000n));
      });
    default:
      return binaryDecoding();
  }
}
