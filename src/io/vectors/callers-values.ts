import { intervalText } from "../../runtime/intervals/write.js";
import { plainDecimalText } from "../../runtime/numbers/decimal.js";
import { dateText } from "../../runtime/time/text.js";
import { outputIsoText } from "../../runtime/values/output.js";
import { outputVariant } from "../../runtime/variant/js-values.js";
import type { DataType } from "../../types/data-type.js";
import { isInterval } from "../../types/intervals.js";
import { innerTypes } from "../../types/kinds.js";
import type { MapValue, Value } from "../../types/value.js";
import type { Variant } from "../../types/variant.js";

/** Gives a value in the form that a query takes in with nothing lost. So dates and times are text, which reaches further than a `Date`. */
export function callersValue(type: DataType, column: string): (value: Value) => unknown {
  const convert = presentValue(type, column);
  return (value) => (value === null ? null : convert(value as never));
}

function presentValue(type: DataType, column: string): (value: never) => unknown {
  if (isInterval(type)) return (value) => intervalText(value, type);
  const inner = innerTypes(type).map((child) => callersValue(child, column));
  switch (type.kind) {
    case "decimal":
      return (unscaled: bigint) => plainDecimalText(unscaled, type.scale);
    case "date":
      return dateText;
    case "timestamp":
    case "timestamp_ntz":
      return (micros: bigint) => outputIsoText(micros, type.kind === "timestamp" ? "Z" : "");
    case "variant":
      return (variant: Variant) => outputVariant(variant, { column, bigint: "bigint", timestamp: "string" });
    case "array":
      return (elements: Value[]) => elements.map(inner[0]);
    case "map":
      return ({ keys, values }: MapValue) => new Map(keys.map((key, index) => [inner[0](key), inner[1](values[index])]));
    case "struct":
      return (fields: Value[]) =>
        Object.fromEntries(type.fields.map(({ name }, ordinal) => [name, inner[ordinal](fields[ordinal])]));
    default:
      return (value) => value;
  }
}
