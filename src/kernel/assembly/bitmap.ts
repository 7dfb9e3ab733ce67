/** The first pass: one bit for each byte that can end a string, and a check that the input is UTF-8. */

// V8 rebuilds a vector constant at each use, but keeps one that was loaded from memory in a register.
const SPLATS: u32 = memory.data<u8>([0x82, 0xa1, 0x5c, 0xc0, 0x40, 0x60, 0x70, 0xe0, 0xed, 0xf0, 0xf4, 0xa0, 0x90, 0xfe]);

// @inline
function splat(index: u32): v128 {
  return v128.load8_splat(SPLATS + index);
}

/** Added to an address over 8, it gives the address of that byte's bit. */
export let bitmapBias: u32 = 0;

/** `start` is a multiple of 64, and ASCII lies before it and for 128 bytes from `end`. Returns false if it checks and finds a fault. */
export function buildBitmap(start: u32, end: u32, bitmap: u32, checksUtf8: bool): bool {
  bitmapBias = bitmap - (start >> 3);
  const flip = splat(0);
  const bound = splat(1);
  const backslash = splat(2);
  const checkedLanes = checksUtf8 ? -1 : 0;
  let out = bitmap;
  let faults = i8x16.splat(0);
  for (let at = start; at < end + 64; at += 64, out += 8) {
    const first = v128.load(at);
    const second = v128.load(at, 16);
    const third = v128.load(at, 32);
    const fourth = v128.load(at, 48);
    store<u16>(out, stops(first, flip, bound, backslash));
    store<u16>(out, stops(second, flip, bound, backslash), 2);
    store<u16>(out, stops(third, flip, bound, backslash), 4);
    store<u16>(out, stops(fourth, flip, bound, backslash), 6);
    // The bytes just before count too, since a sequence that they begin must go on here.
    const any = v128.or(v128.or(v128.or(first, second), v128.or(third, fourth)), v128.load(at - 3));
    if ((i8x16.bitmask(any) & checkedLanes) !== 0) {
      for (let part = at; part < at + 64; part += 16) faults = v128.or(faults, utf8Faults(part));
    }
  }
  return i8x16.bitmask(faults) === 0;
}

/** Flipping bit 1 puts the quote just above the control characters, so one signed comparison finds them all. */
// @inline
function stops(bytes: v128, flip: v128, bound: v128, backslash: v128): i32 {
  return i8x16.bitmask(v128.or(i8x16.gt_s(bound, v128.xor(bytes, flip)), i8x16.eq(bytes, backslash)));
}

/** Sets the top bit of each lane that breaks a rule of UTF-8, given the three bytes before it. */
// @inline
function utf8Faults(at: u32): v128 {
  const bytes = v128.load(at);
  const previous = v128.load(at - 1);
  // Each subtraction leaves the top bit only on a lead byte whose sequence reaches this far.
  const afterLead = i8x16.sub_sat_u(previous, splat(4));
  const afterLongLead = v128.or(i8x16.sub_sat_u(v128.load(at - 2), splat(5)), i8x16.sub_sat_u(v128.load(at - 3), splat(6)));
  const misplaced = v128.xor(v128.or(afterLead, afterLongLead), i8x16.gt_s(splat(3), bytes));

  // The lead must be at least E0 or F0 before a low second byte, less than ED or F4 before a high one.
  const overlongOrSurrogate = i8x16.eq(previous, v128.bitselect(splat(7), splat(8), i8x16.gt_s(splat(11), bytes)));
  const overlongOrTooHigh = i8x16.eq(previous, v128.bitselect(splat(9), splat(10), i8x16.gt_s(splat(12), bytes)));
  const neverUsed = v128.or(i8x16.eq(v128.and(bytes, splat(13)), splat(3)), v128.and(bytes, i8x16.gt_s(bytes, splat(10))));
  return v128.or(v128.or(misplaced, neverUsed), v128.or(overlongOrSurrogate, overlongOrTooHigh));
}
