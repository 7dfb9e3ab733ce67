import type { DecodedBatch, LineBatch } from "../batch.js";
import { startOfLine } from "../input/lines.js";
import { gather } from "../vectors/rearrange.js";

export function firstRecords(batch: DecodedBatch, count: number): DecodedBatch {
  const faults = new Map([...(batch.faults ?? [])].filter(([index]) => index < count));
  if (batch.shape === "vectors") return { ...batch, length: count, faults };
  return { ...batch, bytes: batch.bytes.subarray(0, startOfLine(batch.bytes, count)), faults };
}

/** A copy of the lines from that one on. */
export function linesFrom(batch: LineBatch, first: number): LineBatch {
  const passed = linesPassed(batch, first);
  return {
    ...batch,
    bytes: Buffer.from(batch.bytes.subarray(startOfLine(batch.bytes, first))),
    faults: new Map([...(batch.faults ?? [])].flatMap(([index, reason]) => (index < first ? [] : [[index - first, reason]]))),
    lines: batch.lines?.slice(first).map((line) => (batch.linesSpanned === undefined ? line : line - passed)),
    linesSpanned: batch.linesSpanned === undefined ? undefined : batch.linesSpanned - passed,
  };
}

/** How many lines of the file, from the batch's start, lie wholly before that one. */
export function linesPassed({ lines, linesSpanned }: LineBatch, index: number): number {
  return lines && linesSpanned !== undefined ? lines[index] - 1 : index;
}

/** `indexes` tells where each record that is kept stood, if any have moved. */
export function withoutRecords(
  batch: DecodedBatch,
  unwanted: readonly number[],
): { kept: DecodedBatch; indexes?: readonly number[] } {
  if (unwanted.length === 0) return { kept: batch };
  const dropped = new Set(unwanted);
  if (batch.shape === "ndjson") {
    const lines = batch.bytes.toString().split("\n");
    return {
      kept: { ...batch, bytes: Buffer.from(lines.map((line, index) => (dropped.has(index) ? "" : line)).join("\n")) },
    };
  }
  const indexes = Array.from({ length: batch.length }, (_, index) => index).filter((index) => !dropped.has(index));
  const vectors = batch.vectors.map((vector, position) => gather(batch.types[position], vector, Int32Array.from(indexes)));
  return { kept: { ...batch, vectors, length: indexes.length }, indexes };
}
