import { COMPACTED_INPUT, COMPACTED_LINES, COMPACTED_OUTPUT, COMPACTED_WORDS } from "../../kernel/layout.js";
import { freshScratch } from "../../kernel/scratch.js";

/** Whole records, a line each. The views last until the next are taken. */
export interface Compacted {
  readonly bytes: Buffer;
  /** How much of the chunk they were, in bytes and in newlines. */
  readonly taken: number;
  readonly newlines: number;
  /** For each, how many of those newlines came before it. */
  readonly newlinesBefore: Int32Array;
}

let packings: Uint8Array | undefined;

function makePackings(): Uint8Array {
  const table = new Uint8Array(256 * 8);
  for (let mask = 0; mask < 256; mask++) {
    for (let bit = 0, at = mask * 8; bit < 8; bit++) if (mask & (1 << bit)) table[at++] = bit;
  }
  return table;
}

/** Gives the kernel a chunk. The function then takes the ordinary records from a place in it, where one starts. */
export function compactorOf(chunk: Buffer): (start: number) => Compacted {
  const scratch = freshScratch();
  packings ??= makePackings();
  const table = scratch.put(packings);
  const input = scratch.put(chunk);
  // The shortest record is two bytes, and gains a newline.
  const output = scratch.reserve(1.5 * chunk.length);
  const report = scratch.reserve(4 * (COMPACTED_WORDS + chunk.length / 2));
  const words = scratch.words.subarray(report >> 2);
  return (start) => {
    const count = scratch.kernel.compactRecords(input + start, input + chunk.length, output, report, table);
    return {
      bytes: scratch.bytes.subarray(output, output + words[COMPACTED_OUTPUT]),
      taken: words[COMPACTED_INPUT],
      newlines: words[COMPACTED_LINES],
      newlinesBefore: words.subarray(COMPACTED_WORDS, COMPACTED_WORDS + count),
    };
  };
}
