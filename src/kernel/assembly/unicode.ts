/** Between JavaScript's UTF-16 and the scanner's UTF-8. Both may read and write up to 32 bytes too many. */
import { byteAt } from "./bytes";

// @inline
export function writeUtf8(out: u32, point: u32): u32 {
  if (point < 0x80) {
    store<u8>(out, point);
    return out + 1;
  }
  if (point < 0x800) {
    store<u16>(out, 0x80c0 | (point >> 6) | ((point & 63) << 8));
    return out + 2;
  }
  if (point < 0x10000) {
    store<u32>(out, 0x8080e0 | (point >> 12) | ((point << 2) & 0x3f00) | ((point & 63) << 16));
    return out + 3;
  }
  store<u32>(out, 0x808080f0 | (point >> 18) | ((point >> 4) & 0x3f00) | ((point << 10) & 0x3f0000) | ((point & 63) << 24));
  return out + 4;
}

const LAST_LATIN: u32 = memory.data<u16>([0xff]);

/** A lone surrogate becomes a NUL, on which the scan gives up. */
export function narrow(from: u32, end: u32, to: u32): u32 {
  const ceiling = v128.load16_splat(LAST_LATIN);
  let at = from;
  let out = to;
  while (at < end) {
    const bytes = i8x16.narrow_i16x8_u(i16x8.min_u(v128.load(at), ceiling), i16x8.min_u(v128.load(at, 16), ceiling));
    v128.store(out, bytes);
    const wide = i8x16.bitmask(bytes);
    if (wide === 0) {
      at += 32;
      out += 16;
      continue;
    }
    at += ctz(wide) << 1;
    out += ctz(wide);
    for (let unit = u32(load<u16>(at)); unit >= 0x80 && at < end; unit = load<u16>(at)) {
      at += 2;
      if (unit - 0xd800 < 0x800) {
        const low = u32(load<u16>(at)) - 0xdc00;
        const isPair = unit < 0xdc00 && low < 0x400 && at < end;
        unit = isPair ? 0x10000 + ((unit - 0xd800) << 10) + low : 0;
        at += u32(isPair) << 1;
      }
      out = writeUtf8(out, unit);
    }
  }
  // Whatever was taken past the end was ASCII, a byte for each unit.
  return out - ((at - end) >> 1);
}

/** The input is valid UTF-8. */
// @inline
export function widen(from: u32, end: u32, to: u32): u32 {
  let at = from;
  let out = to;
  while (at < end) {
    const bytes = v128.load(at);
    v128.store(out, i16x8.extend_low_i8x16_u(bytes));
    v128.store(out, i16x8.extend_high_i8x16_u(bytes), 16);
    const plain = min<u32>(ctz(i8x16.bitmask(bytes) | 0x10000), end - at);
    at += plain;
    out += plain << 1;
    for (let lead = byteAt(at); at < end && lead >= 0x80; lead = byteAt(at)) {
      const second = byteAt(at + 1) & 63;
      if (lead < 0xe0) {
        store<u16>(out, ((lead & 31) << 6) | second);
        at += 2;
      } else if (lead < 0xf0) {
        store<u16>(out, (lead << 12) | (second << 6) | (byteAt(at + 2) & 63));
        at += 3;
      } else {
        const point = ((lead & 7) << 18) | (second << 12) | ((byteAt(at + 2) & 63) << 6) | (byteAt(at + 3) & 63);
        store<u16>(out, 0xd7c0 + (point >> 10));
        out += 2;
        store<u16>(out, 0xdc00 + (point & 0x3ff));
        at += 4;
      }
      out += 2;
    }
  }
  return out;
}
