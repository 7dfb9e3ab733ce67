import { REPEAT_RANGES } from "../../kernel/layout.js";
import { heap } from "../memory/heap.js";

/** The text of every capture in a window. Results are slices of this, so they don't keep their input alive. */
export class WindowText {
  #whole = "";
  readonly #repeats: string[] = [];

  reset(whole: string, repeatCount: number): void {
    const { cells } = heap;
    const repeats = this.#repeats;
    for (let index = 0, range = REPEAT_RANGES >> 2; index < repeatCount; index++, range += 2)
      repeats[index] = whole.substring(cells[range], cells[range + 1]);
    // Not by setting the length, which would make the array grow anew for each window.
    for (let index = repeatCount; index < repeats.length && repeats[index] !== ""; index++) repeats[index] = "";
    this.#whole = whole;
  }

  at(capture: number): string | null {
    const { cells } = heap;
    const start = cells[capture];
    if (start > 0) return this.#whole.substring(start, cells[capture + 1]);
    return start === 0 ? null : this.#repeats[~start];
  }
}
