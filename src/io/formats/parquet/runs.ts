/** Parquet's mix of repeated and bit-packed runs, which holds levels, booleans and indexes into a dictionary. */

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

/** A repeat is worth a run of its own from this length on. */
const LEAST_REPEAT = 16;

export function writeRuns(values: Uint16Array, bits: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(Math.ceil((values.length * (bits + 1)) / 8) + 2 * bits + 16);
  let [at, start] = [0, 0];
  // Packed values go in groups of eight, so a repeat can begin only where a group does.
  for (let next = 0; next < values.length; ) {
    let end = next + 1;
    while (end < values.length && values[end] === values[next]) end++;
    if (end - next < LEAST_REPEAT && end < values.length) next += 8;
    else {
      at = writeCount(bytes, writePacked(values, start, next, bits, bytes, at), 2 * (end - next));
      for (let shift = 0; shift < bits; shift += 8) bytes[at++] = values[next] >> shift;
      start = next = end;
    }
  }
  return bytes.subarray(0, writePacked(values, start, values.length, bits, bytes, at));
}

function writePacked(values: Uint16Array, start: number, end: number, bits: number, bytes: Uint8Array, to: number): number {
  const groups = (end - start + 7) >> 3;
  if (groups === 0) return to;
  let at = writeCount(bytes, to, 2 * groups + 1);
  for (let index = start, held = 0, count = 0; index < start + 8 * groups; index++) {
    if (index < end) held |= values[index] << count;
    for (count += bits; count >= 8; count -= 8) {
      bytes[at++] = held;
      held >>>= 8;
    }
  }
  return at;
}

function writeCount(bytes: Uint8Array, to: number, count: number): number {
  let [at, rest] = [to, count];
  for (; rest >= 0x80; rest >>>= 7) bytes[at++] = rest | 0x80;
  bytes[at] = rest;
  return at + 1;
}

export function joinNumbers(parts: readonly Uint16Array[]): Uint16Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint16Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
