import { nullIntolerant, type Operation } from "../../ir/apply.js";
import type { Expression, Traits } from "../../ir/expression.js";
import type { Settings } from "../../ir/function.js";
import { isLiteral, literal } from "../../ir/leaves.js";
import { relabelled } from "../../ir/relabelled.js";
import { catalogString, type DataType } from "../../types/data-type.js";
import { isIntegral, isNumeric, isTime } from "../../types/kinds.js";
import { checkCast } from "./allowed.js";
import { type Conversion, unchanged } from "./conversion.js";
import { castOfNamedTime } from "./named-times.js";
import { castConversion } from "./nested-casts.js";
import type { CastMode } from "./scalar-casts.js";
import { scannedVariantCast } from "./scanned-variant-casts.js";
import { castShortcut } from "./shortcuts.js";

const CAST: Traits = { collates: "by cast" };

/** `CAST`, or `try_cast`. It returns `child` if nothing changes. */
export function cast(child: Expression, to: DataType, settings: Settings, mode?: "try"): Expression {
  const castMode = mode ?? modeOf(settings);
  checkCast(child.dataType, to, castMode);
  // Beside a decimal, CAST(2 AS INT) has ten digits where a bare 2 has one.
  if (isLiteral(child) && isIntegral(to) && child.dataType.kind === to.kind)
    return relabelled("cast", child, child.dataType, CAST);
  return convert(child, to, settings, castMode);
}

/** A cast that is known to be allowed, such as one that coercion adds. */
export function convert(child: Expression, to: DataType, settings: Settings, mode: CastMode = modeOf(settings)): Expression {
  const from = child.dataType;
  if (from.kind === to.kind && catalogString(from) === catalogString(to)) return child;
  if (from.kind === "void" && isLiteral(child)) return literal(null, to);
  const named = from.kind === "string" && isTime(to) && castOfNamedTime(child, to, settings.timeZone);
  if (named) return named;
  const conversion = castConversion(from, to, { mode, timeZone: settings.timeZone });
  return conversion === unchanged
    ? relabelled("cast", child, to, CAST)
    : converted(mode === "try" ? "try_cast" : "cast", to, child, conversion, {
        ...(mode === "try" ? {} : CAST),
        identity: mode,
        neverFails: isWidening(from, to),
        unboxed: () => castShortcut(from, to, settings.timeZone),
        ...(from.kind === "variant" ? scannedVariantCast(to, { mode, timeZone: settings.timeZone }) : {}),
      });
}

/** A node that applies a conversion. The name, the two types and `traits.identity` must tell it from any other in the query. */
export function converted(
  name: string,
  dataType: DataType,
  child: Expression,
  conversion: Conversion,
  traits: Omit<Operation, "interpret" | "emit"> = {},
): Expression {
  return nullIntolerant(name, dataType, [child], {
    ...traits,
    interpret: conversion.run,
    emit: ([value], code) => conversion.emit(value, code),
  });
}

function modeOf({ ansi }: Settings): CastMode {
  return ansi ? "ansi" : "legacy";
}

function isWidening(from: DataType, to: DataType): boolean {
  if (isIntegral(from) && to.kind === "bigint") return true;
  return isNumeric(from) && (to.kind === "double" || to.kind === "string");
}
