/** Writers for the types that few queries have, kept off `ByteWriter` so that other modules do not carry them. */

import { heap } from "../memory/heap.js";
import type { Compact } from "../numbers/compact.js";
import { decimalText } from "../numbers/decimal.js";
import type { ByteWriter } from "../write/byte-writer.js";
import { MOST_PLAIN_SCALE, writeScaled } from "../write/bytes.js";
import type { TimeDigits } from "./time-digits.js";

export function writeDecimal(output: ByteWriter, at: number, value: Compact, scale: number): number {
  if (typeof value === "number" && scale <= MOST_PLAIN_SCALE) return writeScaled(output.room(at, 0), value, scale);
  return output.ascii(at, decimalText(BigInt(value), scale));
}

/** `format` writes what `digits` declines. */
export function writeTime(
  output: ByteWriter,
  to: number,
  time: Compact,
  digits: TimeDigits,
  format: (time: never) => string,
): number {
  const at = output.room(to, digits.room + 2);
  const end = digits.write(at + 1, time);
  if (end === undefined) return output.string(at, format((digits.isDate ? time : BigInt(time)) as never));
  heap.bytes[at] = 34;
  heap.bytes[end] = 34;
  return end + 1;
}

export function isWholeMillisecond(micros: Compact): boolean {
  return typeof micros === "number" && Math.round(micros / 1000) * 1000 === micros;
}
