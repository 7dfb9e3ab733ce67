/** Casts from a variant that is still JSON in a scan's input. */
import { type Code, js, literal } from "../../../codegen/index.js";
import type { Operation } from "../../ir/apply.js";
import type { Emitter } from "../../ir/emitter.js";
import { compactOperand, returnedSpan } from "../../ir/forms.js";
import { instance } from "../../ir/instance.js";
import type { Emitted, Operand, ScannedVariant } from "../../ir/operand.js";
import { TEXT_AS_DOUBLE, TEXT_BARE } from "../../kernel/layout.js";
import { booleanAt, doubleAt, integerAt, isNullAt } from "../../runtime/scan/slots.js";
import * as scanned from "../../runtime/scan/variants.js";
import { timeZoneOf } from "../../runtime/time/zone.js";
import { type DataType, type Kind, StringType } from "../../types/data-type.js";
import { isAtomic, isHeldAsBigInt, isIntegral, isTime } from "../../types/kinds.js";
import type { CastOptions } from "./scalar-casts.js";
import { castShortcut } from "./shortcuts.js";

/** The values that are of a type already, so that their cast cannot fail, and need not even be read to be written. */
interface Fitting {
  readonly test: (slot: number, mostDigits: number) => boolean;
  readonly mostDigits?: number;
  readonly read: (slot: number) => unknown;
  /** For the kernel to write them. */
  readonly flags: number;
}

const integerOf = (mostDigits: number): Fitting => ({ test: scanned.fitsInteger, mostDigits, read: integerAt, flags: TEXT_BARE });

const FITTING: Partial<Record<Kind, Fitting>> = {
  boolean: { test: scanned.fitsBoolean, read: booleanAt, flags: TEXT_BARE },
  tinyint: integerOf(2),
  smallint: integerOf(4),
  int: integerOf(9),
  bigint: integerOf(18),
  double: { test: scanned.fitsDouble, read: doubleAt, flags: TEXT_AS_DOUBLE },
};

export function scannedVariantCast(to: DataType, options: CastOptions): Pick<Operation, "overOperands" | "walksNull"> {
  if (!isAtomic(to)) return {};
  return { walksNull: true, overOperands: ([{ variant }], code) => variant && emitCast(variant, to, options, code) };
}

function emitCast(variant: ScannedVariant, to: DataType, options: CastOptions, code: Emitter): Emitted {
  const slot = code.name("slot", variant.slot());
  const at = (reader: (slot: number) => unknown): Code => js`${code.use(reader)}(${slot})`;
  if (to.kind === "string")
    return {
      isDetached: true,
      isNull: () => at(isNullAt),
      value: () => at(scanned.variantStringAt),
      span: () => returnedSpan(at(scanned.variantSpanAt), code),
      usually: { when: () => at(scanned.fitsString), copy: variant.copy(0) },
    };

  const cast = anyCast(slot, to, options, code);
  const fitting = FITTING[to.kind];
  if (!fitting) {
    const result = js`${at(isNullAt)} ? null : ${cast}`;
    return isHeldAsBigInt(to) ? compactOperand(code.define("number", result)) : result;
  }
  const { test, mostDigits, read, flags } = fitting;
  const fits = code.define("fits", js`${code.use(test)}(${mostDigits ? [slot, literal(mostDigits)] : [slot]})`);
  const other = code.define("other", js`${fits} ? null : ${cast}`);
  const value = (): Code => js`${fits} ? ${at(read)} : ${other}`;
  const operand: Operand = {
    isNull: () => js`${fits} ? ${at(isNullAt)} : ${other} === null`,
    value,
    usually: { when: () => fits, copy: variant.copy(flags) },
  };
  return to.kind === "bigint"
    ? { ...operand, compact: value, value: () => compactOperand(code.define("number", value())).value() }
    : operand;
}

/** Of a value that is not null. The shortcuts from a string take only its plainest spellings, which mean the same without quotes. */
function anyCast(slot: Code, to: DataType, { mode, timeZone }: CastOptions, code: Emitter): Code {
  const zone = code.constant(instance("zone", timeZoneOf, timeZone));
  const full = js`${code.use(scanned.castVariantAt)}(${slot}, ${code.constant(to, "type")}, ${zone}, ${literal(mode !== "try")})`;
  const isPlain = isIntegral(to) || isTime(to) || to.kind === "decimal" || to.kind === "boolean";
  const shortcut = isPlain && castShortcut(StringType(), to, timeZone);
  if (!shortcut) return full;
  const content = [scanned.contentStart, scanned.contentEnd].map((bound) => js`${code.use(bound)}(${slot})`);
  return js`${shortcut.emit(content, code)} ?? ${full}`;
}
