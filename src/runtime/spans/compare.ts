/** Tests of UTF-8 where it lies. The order of its bytes is the order of its code points, which is Spark's. */

import { heap } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";
import { type HeapConstant, heapConstant } from "../memory/spans.js";

export function spansEqual(start: number, end: number, otherStart: number, otherEnd: number): boolean {
  return end - start === otherEnd - otherStart && loaded.kernel.compareBytes(start, otherStart, end - start) === 0;
}

export function compareSpans(start: number, end: number, otherStart: number, otherEnd: number): number {
  const length = end - start;
  const otherLength = otherEnd - otherStart;
  return loaded.kernel.compareBytes(start, otherStart, Math.min(length, otherLength)) || length - otherLength;
}

export function spanStartsWith(start: number, end: number, partStart: number, partEnd: number): boolean {
  const length = partEnd - partStart;
  return length <= end - start && loaded.kernel.compareBytes(start, partStart, length) === 0;
}

export function spanEndsWith(start: number, end: number, partStart: number, partEnd: number): boolean {
  const length = partEnd - partStart;
  return length <= end - start && loaded.kernel.compareBytes(end - length, partStart, length) === 0;
}

/** The address at which the part first stands, or -1. */
export function findSpan(start: number, end: number, partStart: number, partEnd: number): number {
  return loaded.kernel.findBytes(start, end, partStart, partEnd - partStart);
}

export function spanContains(start: number, end: number, partStart: number, partEnd: number): boolean {
  return findSpan(start, end, partStart, partEnd) >= 0;
}

/** A `LIKE` pattern with no `_`, given as the two or more texts that its `%` stand between. */
export function spanLike(texts: readonly string[]): (start: number, end: number) => boolean {
  const [first, ...middle] = texts.map(heapConstant);
  const last = middle.pop() as HeapConstant;
  return (start, end) => {
    if (first.length > 0 && !spanStartsWith(start, end, first.start, first.end)) return false;
    let at = start + first.length;
    for (let index = 0; index < middle.length; index++) {
      const found = findSpan(at, end, middle[index].start, middle[index].end);
      if (found < 0) return false;
      at = found + middle[index].length;
    }
    return last.length === 0 || spanEndsWith(at, end, last.start, last.end);
  };
}

/** Tests for any of many texts. */
export function spanSet(texts: readonly string[]): (start: number, end: number) => boolean {
  const buckets = new Map<number, HeapConstant[]>();
  const encoder = new TextEncoder();
  for (const text of texts) {
    const bytes = encoder.encode(text);
    const key = hashOfBytes(bytes, 0, bytes.length);
    buckets.set(key, [...(buckets.get(key) ?? []), heapConstant(text)]);
  }
  return (start, end) => {
    for (const text of buckets.get(hashOfBytes(heap.bytes, start, end)) ?? []) if (text.equals(start, end)) return true;
    return false;
  };
}

function hashOfBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = end - start;
  for (let at = start; at < end; at++) hash = (hash * 31 + bytes[at]) & 0xffffff;
  return hash;
}
