/** What ANSI mode does where a cast gives null. `to` is the name of the type. */

import { castInvalidInput, castOverflow, decimalOutOfRange, tooManyDigits } from "../../errors/casts.js";
import { MAX_DECIMAL_PRECISION } from "../../types/data-type.js";
import { plainDecimalText } from "../numbers/decimal.js";
import { wholeDigitCount } from "./from-text.js";

export function failInvalidText(text: string, to: string): never {
  throw castInvalidInput(text, to);
}

export function failDecimalText(text: string, to: string): never {
  const digits = wholeDigitCount(text);
  if (digits === null) throw castInvalidInput(text, to);
  throw digits > MAX_DECIMAL_PRECISION ? tooManyDigits(text) : decimalOutOfRange(text.trim().slice(0, 80), to);
}

export function failOverflow(value: number | bigint, scale: number, to: string): never {
  throw castOverflow(typeof value === "bigint" ? plainDecimalText(value, scale) : `${value}`, to);
}

/** Even in ANSI mode, NaN and the infinities become a null decimal. */
export function failDecimalRange(value: number | bigint | boolean, scale: number, to: string): null {
  if (typeof value === "number" && !Number.isFinite(value)) return null;
  throw decimalOutOfRange(typeof value === "bigint" ? plainDecimalText(value, scale) : `${value}`, to);
}

export function failSeconds(seconds: number): never {
  throw Number.isFinite(seconds) ? castOverflow(`${seconds}`, "timestamp") : castInvalidInput(`${seconds}`, "timestamp");
}
