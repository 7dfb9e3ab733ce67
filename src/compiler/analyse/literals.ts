import { invalidTypedLiteral } from "../../errors/syntax.js";
import { namedTime } from "../../expressions/casts/named-times.js";
import type { Settings } from "../../ir/function.js";
import { isLiteral, literal } from "../../ir/leaves.js";
import { intervalText } from "../../runtime/intervals/write.js";
import { decimalText } from "../../runtime/numbers/decimal.js";
import { doubleText, floatText, textToFloat } from "../../runtime/numbers/java-text.js";
import { dateText, textToDate, textToTimestamp, textToWallTime, timestampText, wallTimeText } from "../../runtime/time/text.js";
import { timeZoneOf } from "../../runtime/time/zone.js";
import type { TypedLiteralSyntax } from "../../syntax/tree.js";
import { type DataType, DateType, FloatType, TimestampNTZType, TimestampType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import type { Resolved } from "./scope.js";

export function resolveLiteral(value: Value, type: DataType, settings: Settings): Resolved {
  return { expression: literal(value, type), text: value === null ? "NULL" : literalText(value, type, settings) };
}

export function resolveTypedLiteral({ type, text }: TypedLiteralSyntax, settings: Settings): Resolved {
  if (type === "FLOAT") return resolveLiteral(textToFloat(text), FloatType(), settings);
  const dataType = type === "DATE" ? DateType() : type === "TIMESTAMP_NTZ" ? TimestampNTZType() : TimestampType();
  const named = namedTime(text, dataType, settings.timeZone);
  if (named && !isLiteral(named)) return { expression: named, text: `${dataType.kind.toUpperCase()} '${text}'` };
  const value =
    named?.operator.value ??
    (type === "DATE"
      ? textToDate(text)
      : type === "TIMESTAMP_NTZ"
        ? textToWallTime(text, true)
        : textToTimestamp(text, timeZoneOf(settings.timeZone)));
  if (value === null) throw invalidTypedLiteral(type, text, type === "DATE" ? "2024-01-31" : "2024-01-31 12:00:00");
  return resolveLiteral(value, dataType, settings);
}

function literalText(value: Value, type: DataType, { timeZone }: Settings): string {
  switch (type.kind) {
    case "float":
      return floatText(value as number);
    case "double":
      return doubleText(value as number);
    case "decimal":
      return decimalText(value as bigint, type.scale);
    case "date":
      return `DATE '${dateText(value as number)}'`;
    case "timestamp":
      return `TIMESTAMP '${timestampText(value as bigint, timeZoneOf(timeZone))}'`;
    case "timestamp_ntz":
      return `TIMESTAMP_NTZ '${wallTimeText(value as bigint)}'`;
    case "interval_day_time":
    case "interval_year_month":
      return intervalText(value, type);
    case "binary":
      return `X'${Array.from(value as Uint8Array, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join("")}'`;
    default:
      return String(value);
  }
}
