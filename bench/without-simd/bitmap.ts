/** The kernel's first pass in ordinary registers, eight bytes at a time, to measure what SIMD adds. It is AssemblyScript. */

const ONES: u64 = u64.MAX_VALUE / 255;
const LOW_BITS: u64 = ONES * 0x7f;
const TOP_BITS: u64 = ONES * 0x80;
/** Multiplying by this moves the top bit of each byte into the last byte. */
const GATHER: u64 = 0x2040810204081;

export let bitmapBias: u32 = 0;

export function buildBitmap(start: u32, end: u32, bitmap: u32, checksUtf8: bool): bool {
  bitmapBias = bitmap - (start >> 3);
  let checkedTo = start;
  for (let at = start, out = bitmap; at < end + 64; at += 8, out++) {
    const word = load<u64>(at);
    const low = word & LOW_BITS;
    const isPlain = (((low ^ (ONES * 2)) + ONES * 0x5f) & ((low ^ (ONES * 0x5c)) + LOW_BITS)) | word;
    store<u8>(out, ((~isPlain & TOP_BITS) * GATHER) >> 56);
    if ((word & TOP_BITS) === 0 || !checksUtf8) continue;
    for (checkedTo = max(checkedTo, at); checkedTo < at + 8; ) {
      const length = sequenceLength(checkedTo);
      if (length === 0) return false;
      checkedTo += length;
    }
  }
  return true;
}

// @inline
function sequenceLength(at: u32): u32 {
  const word = load<u32>(at);
  const lead = word & 0xff;
  const isLow = (word & 0x2000) === 0;
  if (lead < 0x80) return 1;
  if ((word & 0xc0e0) === 0x80c0) return lead >= 0xc2 ? 2 : 0;
  if ((word & 0xc0c0f0) === 0x8080e0) return lead === (isLow ? 0xe0 : 0xed) ? 0 : 3;
  return (word & 0xc0c0c0f8) === 0x808080f0 && lead <= 0xf4 && lead !== ((word & 0x3000) === 0 ? 0xf0 : 0xf4) ? 4 : 0;
}
