/** Which casts Spark allows. */

import { castBetweenDateAndNumber, castNotAllowed, castNotAllowedInAnsi } from "../../errors/casts.js";
import type { DataType } from "../../types/data-type.js";
import { isInterval } from "../../types/intervals.js";
import { innerTypes, isIntegral, isNumeric, isTime } from "../../types/kinds.js";
import { alwaysFits } from "./decimal-types.js";
import { canCastInterval } from "./interval-casts.js";
import type { CastMode } from "./scalar-casts.js";
import { canCastVariant } from "./variant-casts.js";

export function checkCast(from: DataType, to: DataType, mode: CastMode): void {
  // Inside a nested type, try_cast goes by the rules of ANSI off.
  const rules = mode === "try" ? (innerTypes(from).length > 0 ? "legacy" : "ansi") : mode;
  if (canCast(from, to, rules === "ansi")) return;
  const isDateAndNumber = (from.kind === "date" && isNumeric(to)) || (isNumeric(from) && to.kind === "date");
  if (isDateAndNumber) throw castBetweenDateAndNumber(from, to);
  throw mode === "ansi" && canCast(from, to, false) ? castNotAllowedInAnsi(from, to) : castNotAllowed(from, to);
}

function canCast(from: DataType, to: DataType, ansi: boolean): boolean {
  if (from.kind === "void" || to.kind === "string") return true;
  if (from.kind === "variant" || to.kind === "variant") return canCastVariant(from, to);
  if (from.kind === "array" && to.kind === "array") return canCast(from.elementType, to.elementType, ansi);
  if (from.kind === "map" && to.kind === "map") {
    const keepsKeys = ansi || !mayGiveNull(from.keyType, to.keyType);
    return keepsKeys && canCast(from.keyType, to.keyType, ansi) && canCast(from.valueType, to.valueType, ansi);
  }
  if (from.kind === "struct" && to.kind === "struct") {
    if (from.fields.length !== to.fields.length) return false;
    return to.fields.every((target, index) => {
      const { dataType, nullable } = from.fields[index];
      const mayBeNull = nullable || (!ansi && mayGiveNull(dataType, target.dataType));
      return (target.nullable || !mayBeNull) && canCast(dataType, target.dataType, ansi);
    });
  }
  return from.kind === to.kind || canCastScalar(from, to) || (!ansi && canCastWithAnsiOff(from, to));
}

function canCastScalar(from: DataType, to: DataType): boolean {
  if (isInterval(from) || isInterval(to)) return canCastInterval(from, to);
  if (from.kind === "string") return isNumeric(to) || isTime(to) || to.kind === "boolean" || to.kind === "binary";
  if (isNumeric(from)) return isNumeric(to) || to.kind === "boolean" || to.kind === "timestamp";
  if (isNumeric(to)) return from.kind === "boolean" || from.kind === "timestamp";
  return isTime(from) && isTime(to);
}

function canCastWithAnsiOff(from: DataType, to: DataType): boolean {
  if (to.kind === "boolean") return from.kind === "date" || from.kind === "timestamp";
  if (to.kind === "binary") return isIntegral(from);
  return from.kind === "boolean" ? to.kind === "timestamp" : from.kind === "date" && isNumeric(to);
}

/** Whether Spark reckons that a cast can turn a value into null, which rules it out for a map's keys. */
export function mayGiveNull(from: DataType, to: DataType): boolean {
  if (from.kind === "variant") return to.kind !== "variant";
  if (from.kind === "void" || to.kind === "string") return false;
  if (to.kind === "decimal") return !alwaysFits(from, to);
  if (from.kind === to.kind) return false;
  if (from.kind === "string") return to.kind !== "binary";
  if (from.kind === "date" || to.kind === "date") return from.kind !== "timestamp" && to.kind !== "timestamp";
  if (from.kind === "timestamp") return isIntegral(to) && to.kind !== "bigint";
  if (to.kind === "timestamp") return from.kind === "float" || from.kind === "double";
  return isIntegral(to) && isNumeric(from) && !isIntegral(from);
}
