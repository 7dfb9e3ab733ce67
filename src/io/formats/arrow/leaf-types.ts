/** What each of Arrow's primitive types becomes. */
import type { DataType as ArrowType } from "@uwdata/flechette";
import { DateUnit, IntervalUnit, Precision, Type } from "@uwdata/flechette/src/constants.js";
import {
  BooleanType,
  type DataType,
  DateType,
  DoubleType,
  FloatType,
  LongType,
  NullType,
  YearMonthIntervalType,
} from "../../../types/data-type.js";
import {
  asStored,
  binaryDecoding,
  type Decoding,
  decimalDecoding,
  eachValue,
  fitting,
  floorDivide,
  halfFloatDecoding,
  integerDecoding,
  microsDecoding,
  textDecoding,
  timeOfDayDecoding,
  timestampDecoding,
} from "../../vectors/decodings.js";

/** `width` is the bytes that each value takes, if that is fixed. */
type LeafDecoding = Decoding & { readonly width?: number };

const MILLISECONDS_A_DAY = 86_400_000n;

/** Gives `undefined` for what has no type here. */
export function leafDecoding(type: ArrowType, hint: DataType | undefined): LeafDecoding | undefined {
  const sized = (width: number, decoding: Decoding): LeafDecoding => ({ ...decoding, width });
  switch (type.typeId) {
    case Type.Null:
      return eachValue(NullType(), () => null);
    case Type.Bool:
      return asStored(BooleanType());
    case Type.Int:
      return sized(type.bitWidth / 8, integerDecoding(type.bitWidth, type.signed, type.bitWidth / 8));
    case Type.Float:
      if (type.precision === Precision.HALF) return sized(2, halfFloatDecoding());
      return type.precision === Precision.SINGLE ? sized(4, asStored(FloatType())) : sized(8, asStored(DoubleType()));
    case Type.Decimal:
      return sized(type.bitWidth / 8, decimalDecoding(type.precision, type.scale, type.bitWidth / 8));
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return textDecoding();
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
      return binaryDecoding();
    case Type.FixedSizeBinary:
      return sized(type.stride, binaryDecoding());
    case Type.Date: {
      const days = (view: DataView, at: number): number =>
        Number(fitting(32, floorDivide(view.getBigInt64(at, true), MILLISECONDS_A_DAY), "a date"));
      return type.unit === DateUnit.DAY ? sized(4, asStored(DateType())) : sized(8, eachValue(DateType(), days));
    }
    case Type.Time:
      return sized(type.bitWidth / 8, timeOfDayDecoding(unitsASecond(type)));
    case Type.Timestamp:
      return sized(8, timestampDecoding(unitsASecond(type), Boolean(type.timezone)));
    case Type.Duration:
      return sized(8, hint?.kind === "interval_day_time" ? microsDecoding(hint, unitsASecond(type)) : asStored(LongType()));
    case Type.Interval:
      if (type.unit !== IntervalUnit.YEAR_MONTH) return undefined;
      return sized(4, asStored(hint?.kind === "interval_year_month" ? hint : YearMonthIntervalType()));
    default:
      return undefined;
  }
}

function unitsASecond({ unit }: { unit: number }): bigint {
  return 1000n ** BigInt(unit);
}
