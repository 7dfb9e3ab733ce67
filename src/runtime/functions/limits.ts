/** The limits on a result that a small argument could make as large as it likes. Each is checked before anything is made. */
import { limitExceeded } from "../../errors/arguments.js";
import type { Value } from "../../types/value.js";

export const MOST_CHARACTERS = 100_000_000;
export const MOST_ELEMENTS = 10_000_000;

export function checkLength(name: string, length: number): void {
  if (length > MOST_CHARACTERS) throw limitExceeded(`a result of ${name} of length ${length}`, "100,000,000", "ask for less");
}

export function checkCount(name: string, count: number | bigint): void {
  if (count > MOST_ELEMENTS) throw limitExceeded(`a result of ${name} with ${count} elements`, "10,000,000", "ask for fewer");
}

/** The engine's own refusal to make a string or an array so long, as our error. Any other error stays as it is. */
export function asLimitExceeded(error: unknown): unknown {
  if (!(error instanceof RangeError) || !/length|too long|allocation|too large/i.test(error.message)) return error;
  return limitExceeded("a string or an array that the query makes", "what this JavaScript engine can hold", "ask for less");
}

/** The values, characters and bytes in a value, at all levels. */
export function footprint(value: Value): number {
  if (typeof value === "string" || value instanceof Uint8Array) return 1 + value.length;
  if (value === null || typeof value !== "object") return 1;
  let total = 1;
  for (const part of Array.isArray(value) ? value : Object.values(value)) total += footprint(part);
  return total;
}
