/** Values on their way out, where JavaScript has them in another form than the backends do. None takes NULL. */
import { unsafeBigint } from "../../types/errors/rows.js";

export function outputSafeInteger(value: bigint, column: string): number {
  const number = Number(value);
  if (!Number.isSafeInteger(number)) throw unsafeBigint(column, value);
  return number;
}

export function outputDigits(value: bigint): string {
  return value.toString();
}

/** Past the year 275,760 this is an invalid Date, as is a timestamp's. */
export function outputDate(days: number): Date {
  return new Date(days * 86_400_000);
}

export function outputTimestamp(micros: bigint): Date {
  return new Date(Number((micros < 0n ? micros - 999n : micros) / 1000n));
}

/** A copy, since a caller may change it and a constant is shared between rows. */
export function outputBinary(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

export function outputFormatted(micros: bigint, format: (micros: bigint) => string): string {
  return format(micros);
}
