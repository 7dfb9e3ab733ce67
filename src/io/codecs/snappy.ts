import { freshScratch } from "../kernel/scratch.js";

/** Snappy's compressors work on 64 KiB at a time and never refer further back, so a multiple of that can be expanded alone. */
const PIECE_BYTES = 1 << 17;
/** A literal of one byte can be spelled in six. */
const MOST_GROWTH = 6;

/**
 * Expands a block a piece at a time, since one page of Parquet may be 100 MB. Each piece lasts only until the kernel is next
 * used.
 */
export function* snappyPieces(block: Uint8Array, length: number): Generator<Uint8Array> {
  let [start, stated] = [0, 0];
  do stated += (block[start] & 0x7f) * 128 ** start;
  while (block[start++] >= 0x80 && start < 5);
  if (stated !== length) throw new Error("a Snappy block has the wrong length");
  for (let at = start, done = 0; done < length; done += PIECE_BYTES) {
    const size = Math.min(PIECE_BYTES, length - done);
    // How much input a piece takes shows only afterwards, and all that is offered has to be copied.
    const likely = Math.ceil((1.25 * size * block.length) / length);
    const piece = expand(block.subarray(at, at + likely), size) ?? expand(block.subarray(at, at + MOST_GROWTH * size), size);
    if (!piece) {
      const whole = expand(block.subarray(start), length);
      if (!whole) throw new Error("a Snappy block is not valid");
      yield whole.bytes.subarray(done);
      return;
    }
    at += piece.used;
    yield piece.bytes;
  }
}

function expand(bytes: Uint8Array, length: number): { bytes: Uint8Array; used: number } | undefined {
  const scratch = freshScratch();
  const [input, output] = [scratch.put(bytes), scratch.reserve(length)];
  const used = scratch.kernel.expandSnappy(input, input + bytes.length, output, output + length);
  return used < 0 ? undefined : { bytes: scratch.bytes.subarray(output, output + length), used };
}
