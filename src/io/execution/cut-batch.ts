import type { Batch } from "../batch.js";
import { startOfLine } from "../input/lines.js";

export function firstRecords(batch: Batch, count: number): Batch {
  const faults = new Map([...(batch.faults ?? [])].filter(([index]) => index < count));
  if (batch.shape === "columns") return { ...batch, length: count, faults };
  return { ...batch, bytes: batch.bytes.subarray(0, startOfLine(batch.bytes, count)), faults };
}

/** `indexes` tells where each record that is kept stood, if any have moved. */
export function withoutRecords(batch: Batch, unwanted: readonly number[]): { kept: Batch; indexes?: readonly number[] } {
  if (unwanted.length === 0) return { kept: batch };
  const dropped = new Set(unwanted);
  if (batch.shape === "ndjson") {
    const lines = batch.bytes.toString().split("\n");
    return {
      kept: { shape: "ndjson", bytes: Buffer.from(lines.map((line, index) => (dropped.has(index) ? "" : line)).join("\n")) },
    };
  }
  const indexes = Array.from({ length: batch.length }, (_, index) => index).filter((index) => !dropped.has(index));
  const columns = Object.entries(batch.columns).map(([name, values]) => [name, indexes.map((index) => values[index])]);
  return { kept: { shape: "columns", columns: Object.fromEntries(columns), length: indexes.length }, indexes };
}
