/** Polars' strings: 16 bytes each, which hold a short value itself, and otherwise say where in which buffer it lies. */
import { isPresentAt } from "../../../runtime/vectors/vector.js";
import { wordsOf } from "../../vectors/numbers.js";
import { checkContentSize, copyBytes } from "../../vectors/rearrange.js";
import type { Range } from "./column.js";

const VIEW_BYTES = 16;
const INLINE_BYTES = 12;
/** The words of a view. */
const VIEW = { length: 0, buffer: 2, start: 3 };
const FIRST_DATA_BUFFER = 2;
/** Values that lie near each other are read together, unless that reads this many times their own bytes. */
const MOST_WASTE = 16;

export function readViews({ buffers, field, start, end, presence }: Range): { bytes: Uint8Array; offsets: Int32Array } {
  const views = buffers.read(field, 1, VIEW_BYTES * start, VIEW_BYTES * end);
  const words = wordsOf(views);
  const offsets = new Int32Array(presence.length + 1);
  const stretches = new Map<number, { start: number; end: number; used: number; bytes?: Uint8Array }>();
  for (let row = 0; row < presence.length; row++) {
    const length = isPresentAt(presence.validity, row) ? words[4 * row + VIEW.length] : 0;
    if (length < 0) throw new Error("a string has no valid length");
    offsets[row + 1] = checkContentSize(offsets[row] + length);
    if (length <= INLINE_BYTES) continue;
    const [buffer, from] = [words[4 * row + VIEW.buffer], words[4 * row + VIEW.start]];
    const stretch = stretches.get(buffer) ?? { start: from, end: from, used: 0 };
    if (stretch.used === 0) stretches.set(buffer, stretch);
    stretch.start = Math.min(stretch.start, from);
    stretch.end = Math.max(stretch.end, from + length);
    stretch.used += length;
  }
  for (const [buffer, stretch] of stretches) {
    if (buffer < 0 || buffer >= buffers.variadic[field.viewsBefore]) throw new Error("a string lies in no buffer");
    if (stretch.end - stretch.start <= MOST_WASTE * stretch.used)
      stretch.bytes = buffers.read(field, FIRST_DATA_BUFFER + buffer, stretch.start, stretch.end);
  }
  const bytes = Buffer.allocUnsafeSlow(offsets[presence.length]);
  for (let row = 0; row < presence.length; row++) {
    const [length, buffer, from] = [offsets[row + 1] - offsets[row], words[4 * row + VIEW.buffer], words[4 * row + VIEW.start]];
    const stretch = length > INLINE_BYTES ? stretches.get(buffer) : undefined;
    if (!stretch) copyBytes(views, VIEW_BYTES * row + 4, VIEW_BYTES * row + 4 + length, bytes, offsets[row]);
    else if (stretch.bytes) copyBytes(stretch.bytes, from - stretch.start, from - stretch.start + length, bytes, offsets[row]);
    else bytes.set(buffers.read(field, FIRST_DATA_BUFFER + buffer, from, from + length), offsets[row]);
  }
  return { bytes, offsets };
}
