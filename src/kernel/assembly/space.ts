/** The room that one scan has for its results. When some runs out, the row gives up, and the caller scans again with more. */
import { JOB, JOB_FRAMES, JOB_FRAMES_END, JOB_SCRATCH, JOB_TEXT, JOB_TEXT_END } from "../layout";
import { cell, setCell } from "./bytes";
import { widen } from "./unicode";

export let isOutOfRoom = false;
/** Room for Spark's text of any one value. */
export let scratch: u32 = 0;
let frames: u32 = 0;
let text: u32 = 0;

export function resetSpace(): void {
  isOutOfRoom = false;
  scratch = cell(JOB, JOB_SCRATCH);
  frames = cell(JOB, JOB_FRAMES);
  // No text starts at unit 0, which stands for NULL.
  text = cell(JOB, JOB_TEXT) + 2;
  store<u16>(text - 2, 0x20);
}

/** A zeroed record of a multiple of four cells, or 0. */
// @inline
export function newFrame(cells: u32): u32 {
  const frame = frames;
  const end = frame + (cells << 2);
  if (end > cell(JOB, JOB_FRAMES_END)) {
    isOutOfRoom = true;
    return 0;
  }
  for (let at = frame; at < end; at += 16) v128.store(at, i8x16.splat(0));
  frames = end;
  return frame;
}

// @inline
export function textUnits(): u32 {
  return (text - cell(JOB, JOB_TEXT)) >> 1;
}

/** Adds UTF-8 to the text that the caller decodes at once, and stores its range in two cells. */
export function gather(start: u32, end: u32, range: u32): bool {
  if (text + ((end - start) << 1) + 32 > cell(JOB, JOB_TEXT_END)) {
    isOutOfRoom = true;
    return false;
  }
  setCell(range, 0, textUnits());
  text = widen(start, end, text);
  setCell(range, 1, textUnits());
  return true;
}
