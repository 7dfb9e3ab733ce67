export const QUOTE: u32 = 0x22;
export const BACKSLASH: u32 = 0x5c;
export const NEWLINE: u32 = 0x0a;
export const RETURN: u32 = 0x0d;
export const SPACE: u32 = 0x20;
export const TAB: u32 = 0x09;

// @inline
export function byteAt(at: u32): u32 {
  return load<u8>(at);
}

/** May write up to 16 bytes too many, for which every caller leaves room. `memory.copy` is slow for short stretches. */
// @inline
export function copyLoosely(to: u32, from: u32, length: u32): void {
  let done: u32 = 0;
  do {
    v128.store(to + done, v128.load(from + done));
    done += 16;
  } while (done < length);
}

// @inline
export function matches(block: v128, byte: u32): v128 {
  return i8x16.eq(block, i8x16.splat(<i8>byte));
}
