/** The casts that generated code does over spans and plain numbers. What a shortcut declines, the full cast handles. */

import { js } from "../../../codegen/index.js";
import { type Instance, instance } from "../../ir/instance.js";
import { shortcut, type UnboxedForm } from "../../ir/unboxed.js";
import {
  compactToDouble,
  multiplyCompacts,
  narrowCompact,
  rescaleCompact,
  truncateToCompact,
} from "../../runtime/numbers/compact.js";
import * as quick from "../../runtime/spans/index.js";
import { timeZoneOf } from "../../runtime/time/zone.js";
import type { DataType } from "../../types/data-type.js";
import { INTEGRAL_BITS, isIntegral } from "../../types/kinds.js";

export function castShortcut(from: DataType, to: DataType, timeZone: string): UnboxedForm | undefined {
  const zoneOf = ({ kind }: DataType): Instance | null => (kind === "timestamp" ? instance("zone", timeZoneOf, timeZone) : null);
  const isInstant = ({ kind }: DataType): boolean => kind === "timestamp" || kind === "timestamp_ntz";
  if (from.kind === "string") return isInstant(to) ? shortcut(quick.spanToTimestamp, zoneOf(to)) : fromSpan(to);
  if (isIntegral(from) || from.kind === "decimal") return fromExactNumber(from, to);
  if (from.kind === "double" && to.kind === "bigint") return shortcut(truncateToCompact);
  if (from.kind === "timestamp" && to.kind === "bigint") return shortcut(quick.secondsOfCompact);
  if (isInstant(from) && to.kind === "date") return shortcut(quick.compactToDays, zoneOf(from));
  if (from.kind !== "date") return undefined;
  if (to.kind === "string")
    return shortcut(quick.timeToSpan, instance("digits", quick.timeDigits, "yyyy-MM-dd", { kind: "date" }));
  return isInstant(to) ? shortcut(quick.daysToCompact, zoneOf(to)) : undefined;
}

function fromSpan(to: DataType): UnboxedForm | undefined {
  if (isIntegral(to))
    return to.kind === "bigint" ? shortcut(quick.spanToLong) : shortcut(quick.spanToInteger, INTEGRAL_BITS[to.kind]);
  if (to.kind === "decimal") return shortcut(quick.spanToDecimal, to.precision, to.scale);
  if (to.kind === "double") return shortcut(quick.spanToDouble);
  if (to.kind === "boolean") return shortcut(quick.spanToBoolean);
  return to.kind === "date" ? shortcut(quick.spanToDate) : undefined;
}

function fromExactNumber(from: DataType, to: DataType): UnboxedForm | undefined {
  const scale = from.kind === "decimal" ? from.scale : 0;
  if (to.kind === "string") return shortcut(quick.compactToSpan, scale);
  if (to.kind === "decimal") return shortcut(rescaleCompact, to.scale - scale, to.precision);
  if (from.kind === "decimal") return to.kind === "double" ? shortcut(compactToDouble, scale) : undefined;
  if (to.kind === "timestamp") return shortcut(multiplyCompacts, 1e6);
  if (to.kind === "bigint") return { emit: ([value]) => value };
  if (from.kind !== "bigint") return undefined;
  if (to.kind === "double") return { emit: ([value]) => js`Number(${value})` };
  return isIntegral(to) ? shortcut(narrowCompact, INTEGRAL_BITS[to.kind]) : undefined;
}
