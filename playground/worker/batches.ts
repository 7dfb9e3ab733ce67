export const NEWLINE = 10;
const BATCH_BYTES = 64 << 10;

/** Whole lines, a few at a time, so that the rows of a large file are never all in memory. */
export function batchesOf(bytes: Uint8Array): Uint8Array[] {
  const batches: Uint8Array[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = endOfLineAt(bytes, start + BATCH_BYTES);
    batches.push(bytes.subarray(start, end));
  }
  return batches;
}

export function endOfLineAt(bytes: Uint8Array, offset: number): number {
  return bytes.indexOf(NEWLINE, offset) + 1 || bytes.length;
}
