import * as layout from "../../kernel/layout.js";
import type { ScalarConverter } from "../../types/json.js";
import type { Value } from "../../types/value.js";
import { heap, heapText, Region } from "../memory/heap.js";
import { loaded, loadKernel } from "../memory/kernel.js";
import type { Row } from "../values/shapes.js";
import { LONGEST_ROW, ScanJob } from "./job.js";
import type { Lines, LoopScanner } from "./lines.js";
import { loadTexts } from "./load-texts.js";
import { scanVector, type TextColumn } from "./scan-vector.js";
import { isObjectAt } from "./slots.js";
import type { Trie } from "./trie.js";
import type { TriePlace } from "./trie-place.js";

/** Strings are scanned a window at a time, of about this many UTF-16 units. */
const WINDOW_UNITS = 24 << 10;
const CARRIAGE_RETURN = 13;

/**
 * Generated code's side of the kernel. It gives a row's frame, or 0 if it gave up on the row.
 * Without Wasm it gives up on every row.
 */
export class Scanner implements LoopScanner, Lines {
  gaveUp = 0;
  count = 0;
  total = 0;
  readonly stopped = false;
  readonly #job: ScanJob;
  readonly #rootSlot: number;
  readonly #empty = new Region();
  readonly #texts: (string | Uint8Array)[] = [];
  // Which of the caller's rows are in the window, and in which call.
  #first = 0;
  #visit = -1;
  #lineIndex = -1;
  #line = "";

  constructor(trie: Trie, converters: readonly ScalarConverter[]) {
    this.#job = new ScanJob(trie, converters);
    this.#rootSlot = trie.root.slot;
  }

  scanLines(window: Uint8Array): Lines | undefined {
    if (window.length > LONGEST_ROW || !loadKernel()) return undefined;
    const job = this.#job;
    const input = job.reserveInput(window.length);
    heap.bytes.set(window, input);
    job.endInputAt(input + window.length);
    this.count = job.scan("lines");
    this.total = job.lines;
    this.#lineIndex = -1;
    return this.count < 0 ? undefined : this;
  }

  frame(index: number): number {
    const frame = this.#rowCell(index, layout.ROW_FRAME);
    if (frame === 0) this.gaveUp++;
    return frame;
  }

  text(index: number): string {
    if (index !== this.#lineIndex) {
      this.#line = heapText(this.start(index), this.end(index));
      this.#lineIndex = index;
    }
    return this.#line;
  }

  /** Where a line starts in the heap. */
  start(index: number): number {
    return this.#rowCell(index, layout.ROW_START);
  }

  end(index: number): number {
    const end = this.#rowCell(index, layout.ROW_END);
    return heap.bytes[end - 1] === CARRIAGE_RETURN ? end - 1 : end;
  }

  linesBefore(index: number): number {
    return this.#rowCell(index, layout.ROW_LINES_BEFORE);
  }

  isRecord(index: number): boolean {
    const frame = this.#rowCell(index, layout.ROW_FRAME);
    return frame !== 0 && isObjectAt(frame + this.#rootSlot);
  }

  /** The frame of a row's column, which is `text`, as a string or as UTF-8. The rows after it, up to `end`, are scanned along with it. */
  frameInRows(text: unknown, rows: readonly Row[], name: string, index: number, end: number): number {
    if (text === null || text === undefined) return this.emptyFrame;
    if (!this.#holds(index)) this.#scanFrom(index, end, text, (next) => rows[next]?.[name]);
    return this.frame(index - this.#first);
  }

  frameInColumn(text: unknown, column: ArrayLike<unknown>, index: number, end: number): number {
    if (text === null || text === undefined) return this.emptyFrame;
    if (!this.#holds(index)) this.#scanFrom(index, end, text, (next) => column[next]);
    return this.frame(index - this.#first);
  }

  /** The same for a packed column. */
  frameInVector(column: TextColumn, index: number, end: number): number {
    if (column.isNull(index) || !loadKernel()) return this.emptyFrame;
    if (!this.#holds(index)) {
      this.count = scanVector(this.#job, column, index, end);
      this.#first = index;
      this.#visit = heap.visit;
    }
    return this.frame(index - this.#first);
  }

  /** For a text that the query computes, which cannot be scanned ahead. */
  frameOf(text: string | null): number {
    if (text === null) return this.emptyFrame;
    this.#scanFrom(0, 1, text, String);
    return this.frame(0);
  }

  /** The same for a text that is UTF-8 in the heap. */
  frameOfSpan(start: number | null, end: number): number {
    if (start === null) return this.emptyFrame;
    const job = this.#job;
    const length = end - start > LONGEST_ROW ? 0 : end - start;
    const input = job.reserveInput(length + 1);
    job.reserveRows(1);
    loaded.kernel.copyBytes(start, start + length, input);
    heap.bytes[input + length] = 0;
    heap.cells[job.table + layout.ROW_START] = input;
    heap.cells[job.table + layout.ROW_END] = input + length;
    job.endInputAt(input + length + 1);
    if (job.scan(1) < 0) heap.cells[job.table + layout.ROW_FRAME] = 0;
    return this.frame(0);
  }

  #holds(index: number): boolean {
    return this.#visit === heap.visit && index < this.#first + this.count;
  }

  #scanFrom(first: number, end: number, firstText: unknown, valueAt: (index: number) => unknown): void {
    const job = this.#job;
    const texts = this.#texts;
    const most = Math.min(end - first, Math.ceil((WINDOW_UNITS * 4) / job.frameBytes));
    let count = 0;
    let units = 0;
    for (; count < most && units < WINDOW_UNITS; count++) {
      const value = count === 0 ? firstText : valueAt(first + count);
      // The scan gives up on an empty text. A value of the wrong type is refused when the loop comes to it.
      const text = (typeof value === "string" || value instanceof Uint8Array) && value.length <= LONGEST_ROW ? value : "";
      texts[count] = text;
      units += text.length;
    }
    const canScan = loadKernel();
    if (!canScan || job.scan(count, loadTexts(job, texts, count, units)) < 0) {
      job.reserveRows(count);
      heap.cells.fill(0, job.table, job.table + count * layout.ROW_CELLS);
    }
    for (let index = 0; index < count; index++) texts[index] = "";
    this.#first = first;
    this.count = count;
    this.#visit = heap.visit;
  }

  #rowCell(index: number, offset: number): number {
    return heap.cells[this.#job.table + index * layout.ROW_CELLS + offset];
  }

  /** A string that the scan made along with all the others of its window. */
  gathered(capture: number): string | null {
    return this.#job.text.at(capture);
  }

  converted(capture: number): Value {
    return this.#job.converted[heap.cells[capture]];
  }

  /** A frame in which nothing was found, so that every read from it gives null. It is 0 without the kernel. */
  get emptyFrame(): number {
    if (!loadKernel()) return 0;
    const empty = this.#empty;
    if (empty.reserve(this.#job.largestFrameBytes)) heap.bytes.fill(0, empty.at, empty.at + empty.size);
    return empty.at >> 2;
  }
}

export function createScanner(root: TriePlace, converters: readonly ScalarConverter[] = []): Scanner {
  return new Scanner(root.toTrie(), converters);
}
