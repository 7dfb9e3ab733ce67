/** Values on their way out, where JavaScript has them in another form than the backends do. None takes NULL. */
import { beyondDateRange, unsafeBigint } from "../../types/errors/rows.js";

export function outputSafeInteger(value: bigint, column: string): number {
  const number = Number(value);
  if (!Number.isSafeInteger(number)) throw unsafeBigint(column, value);
  return number;
}

export function outputDigits(value: bigint): string {
  return value.toString();
}

function checkedDate(milliseconds: number, column: string): Date {
  const date = new Date(milliseconds);
  if (Number.isNaN(date.getTime())) throw beyondDateRange(column);
  return date;
}

export function outputDate(days: number, column: string): Date {
  return checkedDate(days * 86_400_000, column);
}

export function outputTimestamp(micros: bigint, column: string): Date {
  return checkedDate(Number((micros < 0n ? micros - 999n : micros) / 1000n), column);
}

/** ISO text in UTC, with six decimals where three would lose some. */
export function outputIsoText(micros: bigint, column: string, suffix: "Z" | ""): string {
  const text = outputTimestamp(micros, column).toISOString().slice(0, -1);
  const rest = (Number(micros % 1000n) + 1000) % 1000;
  return rest === 0 ? text + suffix : text + String(rest).padStart(3, "0") + suffix;
}

/** A copy, since a caller may change it and a constant is shared between rows. */
export function outputBinary(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}
