/** Values on their way out, where JavaScript has them in another form than the backends do. None takes NULL. */
import { unsafeBigint } from "../../errors/rows.js";
import { base64Text } from "../write/text.js";
import { isBytes } from "./input.js";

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

export function outputMap(keys: readonly unknown[], values: readonly unknown[]): Map<unknown, unknown> {
  const map = new Map();
  for (let index = 0; index < keys.length; index++) map.set(keys[index], values[index]);
  return map;
}

/** The keys and values have their JavaScript form already. Even `__proto__` becomes a property like any other. */
export function outputObject(keys: readonly unknown[], values: readonly unknown[]): Record<string, unknown> {
  return Object.fromEntries(keys.map((key, index) => [typeof key === "string" ? key : keyText(key), values[index]]));
}

function keyText(key: unknown): string {
  if (key instanceof Date) return String(key.toJSON());
  if (isBytes(key)) return base64Text(key);
  if (typeof key !== "object") return String(key);
  return JSON.stringify(key, (_, part) => (typeof part === "bigint" || isBytes(part) ? keyText(part) : part));
}

/** The calendar repeats every 400 years. This is 100 such cycles, by which any timestamp comes within a Date's range. */
const FAR_SHIFT = { years: 40_000, micros: 146_097n * 100n * 86_400_000_000n };

/** ISO text in UTC, with six decimals where three would lose some. */
export function outputIsoText(micros: bigint, suffix: "Z" | ""): string {
  const date = outputTimestamp(micros);
  if (Number.isNaN(date.getTime())) {
    const nearer = outputIsoText(micros < 0n ? micros + FAR_SHIFT.micros : micros - FAR_SHIFT.micros, suffix);
    return nearer.replace(/\d+/, (year) => String(Number(year) + FAR_SHIFT.years));
  }
  const text = date.toISOString().slice(0, -1);
  const rest = (Number(micros % 1000n) + 1000) % 1000;
  return rest === 0 ? text + suffix : text + String(rest).padStart(3, "0") + suffix;
}

/** V8 copies a shorter piece of a string, and makes a longer one a view of the whole. */
export const SHORTEST_SLICE = 13;

/** The same text, no longer keeping alive whatever it was cut from. Joining it to another and cutting again makes V8 copy it. */
export function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1);
}
