/** Writes Parquet's mix of repeated and bit-packed runs, for values of up to 16 bits. */

/** In bytes of the input. A repeat is worth a run of its own from two groups on. */
const GROUP: u32 = 16;
const LEAST_REPEAT: u32 = 2 * GROUP;

// @inline
function writeCount(count: u32, first: u32): u32 {
  let to = first;
  let rest = count;
  for (; rest >= 0x80; rest >>= 7) store<u8>(to++, rest | 0x80);
  store<u8>(to, rest);
  return to + 1;
}

function writePacked(start: u32, end: u32, bits: u32, first: u32): u32 {
  const groups = (end - start + GROUP - 1) / GROUP;
  if (groups === 0) return first;
  const content = writeCount(2 * groups + 1, first);
  let to = content;
  let held: u32 = 0;
  let count: u32 = 0;
  for (let at = start; at < end; at += 2) {
    held |= (<u32>load<u16>(at)) << count;
    count += bits;
    store<u32>(to, held);
    to += count >> 3;
    held >>= count & ~7;
    count &= 7;
  }
  // The last group is filled up with zeros.
  v128.store(to + 1, i8x16.splat(0));
  return content + groups * bits;
}

// @inline
function repeatEnd(start: u32, end: u32): u32 {
  const value = v128.load16_splat(start);
  let at = start;
  let differs = 0;
  do {
    differs = i16x8.bitmask(i16x8.ne(v128.load(at), value));
    at += 2 * ctz(differs | 0x100);
  } while (differs === 0 && at < end);
  return min(at, end);
}

/** Returns where the output ends. It needs a sixteenth more room than the input takes. */
export function writeRuns(start: u32, end: u32, bits: u32, first: u32): u32 {
  let to = first;
  let written = start;
  // Packed values go in groups of eight, so a repeat can begin only where a group does.
  for (let at = start; at < end; ) {
    const stop = repeatEnd(at, end);
    if (stop - at < LEAST_REPEAT && stop < end) {
      at += GROUP;
      continue;
    }
    to = writeCount(stop - at, writePacked(written, at, bits, to));
    store<u16>(to, load<u16>(at));
    to += (bits + 7) >> 3;
    written = at = stop;
  }
  return writePacked(written, end, bits, to);
}
