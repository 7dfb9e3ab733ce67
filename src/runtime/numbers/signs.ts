/** The sign of a `Compact`. Each declines a bigint. */
import type { Compact } from "./compact.js";

export function negateCompact(value: Compact): number | undefined {
  return typeof value === "number" ? 0 - value : undefined;
}

export function absoluteCompact(value: Compact): number | undefined {
  return typeof value === "number" ? Math.abs(value) : undefined;
}
