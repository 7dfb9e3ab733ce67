/**
 * Finds the strings that a window has more than once, so that the caller makes each just once. That spares the garbage collector,
 * where much of the time for whole objects goes.
 */
import { JOB, JOB_REPEATS, MOST_REPEATS, REPEAT_RANGES, SEEN, SEEN_COUNT } from "../layout";
import { cell, setCell } from "./bytes";
import { hashOf } from "./keys";
import { gather } from "./space";

// Cells of an entry in the table of strings seen.
const SOURCE = 0;
const LENGTH = 1;
/** The capture that had it first. */
const CAPTURE = 2;

/** A smaller input has too few repeats to pay for clearing the table. */
const LEAST_INPUT: u32 = 4096;
const LONGEST_REPEAT: u32 = 64;

let longest: u32 = 0;

export function forgetRepeats(inputSize: u32): void {
  setCell(JOB, JOB_REPEATS, 0);
  longest = inputSize < LEAST_INPUT ? 0 : LONGEST_REPEAT;
  if (longest !== 0) memory.fill(SEEN, 0, SEEN_COUNT << 4);
}

/** As `gather`, for bytes of the input. */
// @inline
export function gatherOnce(start: u32, end: u32, capture: u32): bool {
  const length = end - start;
  if (length - 1 >= longest) return gather(start, end, capture);
  const entry = SEEN + ((hashOf(start, length) & (SEEN_COUNT - 1)) << 4);
  if (cell(entry, LENGTH) === length && isSame(cell(entry, SOURCE), start, length)) {
    const first = cell(entry, CAPTURE);
    if (load<i32>(first) > 0) markAsRepeat(first);
    store<u64>(capture, load<u64>(first));
    return true;
  }
  setCell(entry, SOURCE, start);
  setCell(entry, LENGTH, length);
  setCell(entry, CAPTURE, capture);
  return gather(start, end, capture);
}

function markAsRepeat(capture: u32): void {
  const count = cell(JOB, JOB_REPEATS);
  if (count === MOST_REPEATS) return;
  store<u64>(REPEAT_RANGES + (count << 3), load<u64>(capture));
  setCell(capture, 0, ~count);
  setCell(JOB, JOB_REPEATS, count + 1);
}

// @inline
function isSame(one: u32, other: u32, length: u32): bool {
  let same: u32 = 0;
  let differences = 0;
  while (true) {
    differences = i8x16.bitmask(i8x16.ne(v128.load(one + same), v128.load(other + same)));
    if (differences !== 0 || same + 16 >= length) break;
    same += 16;
  }
  return same + ctz(differences | 0x10000) >= length;
}
