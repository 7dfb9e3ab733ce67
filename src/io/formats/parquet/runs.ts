/** Parquet's mix of repeated and bit-packed runs, which holds levels, booleans and indexes into a dictionary. */
import { freshScratch } from "../../kernel/scratch.js";
import { bytesOf } from "../../vectors/numbers.js";

export function bitsFor(greatest: number): number {
  return 32 - Math.clz32(greatest);
}

export function readRuns<Output extends Uint16Array | Int32Array | Uint8Array>(
  bytes: Uint8Array,
  bits: number,
  output: Output,
): Output {
  const mask = 2 ** bits - 1;
  let at = 0;
  for (let done = 0; done < output.length && bits > 0; ) {
    let [header, scale] = [0, 1];
    for (let more = true; more; scale *= 128) {
      if (at >= bytes.length || bits > 32) throw new Error("a page has fewer values than it declares");
      header += (bytes[at] & 0x7f) * scale;
      more = bytes[at++] >= 0x80;
    }
    const isPacked = header % 2 === 1;
    const count = isPacked ? 4 * (header - 1) : header / 2;
    const end = Math.min(done + count, output.length);
    if (at + (isPacked ? (end - done) * bits : bits) / 8 > bytes.length) throw new Error("a run goes past the end of its page");
    if (isPacked)
      for (let bit = 0; done < end; bit += bits) output[done++] = bitsAt(bytes, at + (bit >>> 3), bit & 7, bits) & mask;
    else output.fill(bitsAt(bytes, at, 0, bits) & mask, done, end);
    done = end;
    at += isPacked ? (count * bits) / 8 : Math.ceil(bits / 8);
  }
  return output;
}

function bitsAt(bytes: Uint8Array, start: number, skipped: number, bits: number): number {
  let value = bytes[start] >>> skipped;
  for (let held = 8 - skipped, at = start + 1; held < bits; held += 8) value |= bytes[at++] << held;
  return value;
}

/** The parts are written as one list. */
export function writeRuns(parts: readonly Uint16Array[], bits: number): Uint8Array {
  const scratch = freshScratch();
  const size = parts.reduce((sum, { byteLength }) => sum + byteLength, 0);
  const [start, output] = [scratch.reserve(size), scratch.reserve(size + size / 16)];
  let end = start;
  for (const part of parts) {
    scratch.bytes.set(bytesOf(part), end);
    end += part.byteLength;
  }
  return scratch.take(output, scratch.kernel.writeRuns(start, end, bits, output) - output);
}
