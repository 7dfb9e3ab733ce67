/** Casts from a variant that is still JSON in a scan's input. */
import { type Code, js, literal } from "../../../codegen/index.js";
import type { Operation } from "../../ir/apply.js";
import type { Emitter } from "../../ir/emitter.js";
import { compactOperand, returnedSpan, spanOperand } from "../../ir/forms.js";
import { instance } from "../../ir/instance.js";
import type { Emitted } from "../../ir/operand.js";
import { isNullAt } from "../../runtime/scan/slots.js";
import { castVariantAt, contentEnd, contentStart, variantDoubleAt, variantSpanAt } from "../../runtime/scan/variants.js";
import { timeZoneOf } from "../../runtime/time/zone.js";
import { type DataType, StringType } from "../../types/data-type.js";
import { isAtomic, isHeldAsBigInt, isIntegral, isTime } from "../../types/kinds.js";
import type { CastOptions } from "./scalar-casts.js";
import { castShortcut } from "./shortcuts.js";

export function scannedVariantCast(to: DataType, options: CastOptions): Pick<Operation, "overOperands" | "walksNull"> {
  if (!isAtomic(to)) return {};
  return { walksNull: true, overOperands: ([{ variant }], code) => variant && emitCast(variant.slot(), to, options, code) };
}

function emitCast(place: Code, to: DataType, { mode, timeZone }: CastOptions, code: Emitter): Emitted {
  const slot = code.name("slot", place);
  if (to.kind === "string") return spanOperand(returnedSpan(js`${code.use(variantSpanAt)}(${slot})`, code), code);
  const zone = code.constant(instance("zone", timeZoneOf, timeZone));
  const anyValue = js`${code.use(castVariantAt)}(${slot}, ${code.constant(to, "type")}, ${zone}, ${literal(mode !== "try")})`;
  const ordinary = ordinaryCast(slot, to, timeZone, code);
  const result = js`${code.use(isNullAt)}(${slot}) ? null : ${ordinary ? js`${ordinary} ?? ${anyValue}` : anyValue}`;
  return isHeldAsBigInt(to) ? compactOperand(code.define("number", result)) : result;
}

/** The shortcuts from a string take only its plainest spellings, which mean the same in JSON with quotes or without. */
function ordinaryCast(slot: Code, to: DataType, timeZone: string, code: Emitter): Code | undefined {
  if (to.kind === "double") return js`${code.use(variantDoubleAt)}(${slot})`;
  if (!isIntegral(to) && !isTime(to) && to.kind !== "decimal" && to.kind !== "boolean") return undefined;
  const content = [contentStart, contentEnd].map((bound) => js`${code.use(bound)}(${slot})`);
  return castShortcut(StringType(), to, timeZone)?.emit(content, code);
}
