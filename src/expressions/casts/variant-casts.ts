import { instance } from "../../ir/instance.js";
import { timeZoneOf } from "../../runtime/time/zone.js";
import { castVariant, toVariant } from "../../runtime/variant/index.js";
import { variantJson } from "../../runtime/variant/json-text.js";
import type { DataType } from "../../types/data-type.js";
import { isNumeric, isTime } from "../../types/kinds.js";
import { type Conversion, calling } from "./conversion.js";
import type { CastOptions } from "./scalar-casts.js";

/** Whether a variant can hold values of a type. A cast makes no objects, since that would lose the order of the fields. */
export function fitsVariant(type: DataType, allowsObjects: boolean): boolean {
  if (type.kind === "array") return fitsVariant(type.elementType, allowsObjects);
  if (type.kind === "map") return allowsObjects && type.keyType.kind === "string" && fitsVariant(type.valueType, true);
  if (type.kind === "struct") return allowsObjects && type.fields.every(({ dataType }) => fitsVariant(dataType, true));
  return isNumeric(type) || isTime(type) || ["boolean", "string", "binary", "variant"].includes(type.kind);
}

export function canCastVariant(from: DataType, to: DataType): boolean {
  return from.kind === "variant" ? fitsVariant(to, true) : fitsVariant(from, false);
}

/** One of the two types is `VARIANT`. A variant that does not fit is an error with ANSI off too. */
export function variantCast(from: DataType, to: DataType, { mode, timeZone }: CastOptions): Conversion {
  if (from.kind !== "variant") return calling(toVariant, from);
  return calling(castVariant, to, instance("zone", timeZoneOf, timeZone), mode !== "try");
}

/** Inside an array, a map or a struct that is cast to a string, Spark prints a variant as JSON, with its times in UTC. */
export function nestedVariantText(): Conversion {
  return calling(variantJson, instance("zone", timeZoneOf, "UTC"));
}
