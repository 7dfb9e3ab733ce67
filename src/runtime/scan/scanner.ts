import * as layout from "../../kernel/layout.js";
import type { ScalarConverter } from "../../types/json.js";
import type { Value } from "../../types/value.js";
import { heap, heapText } from "../memory/heap.js";
import type { Row } from "../values/shapes.js";
import { LONGEST_ROW, ScanJob } from "./job.js";
import { loadKernel } from "./kernel.js";
import type { Lines, LoopScanner } from "./lines.js";
import { loadTexts } from "./load-texts.js";
import type { Trie } from "./trie.js";

/** Strings are scanned a window at a time, of about this many UTF-16 units. */
const WINDOW_UNITS = 24 << 10;
const CARRIAGE_RETURN = 13;

/**
 * Generated code's side of the kernel. It gives a row's frame, or 0 if it gave up on the row, and reads a frame's cells.
 * Without Wasm it gives up on every row.
 */
export class Scanner implements LoopScanner, Lines {
  gaveUp = 0;
  count = 0;
  total = 0;
  readonly stopped = false;
  readonly #job: ScanJob;
  readonly #rootSlot: number;
  readonly #texts: string[] = [];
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
      const end = this.#rowCell(index, layout.ROW_END);
      this.#line = heapText(this.#rowCell(index, layout.ROW_START), heap.bytes[end - 1] === CARRIAGE_RETURN ? end - 1 : end);
      this.#lineIndex = index;
    }
    return this.#line;
  }

  linesBefore(index: number): number {
    return this.#rowCell(index, layout.ROW_LINES_BEFORE);
  }

  isRecord(index: number): boolean {
    const frame = this.#rowCell(index, layout.ROW_FRAME);
    return frame !== 0 && this.isObject(frame + this.#rootSlot);
  }

  /** The frame of a row's column, which is `text`. The rows after it, up to `end`, are scanned along with it. */
  frameInRows(text: string | null, rows: readonly Row[], name: string, index: number, end: number): number {
    if (text === null) return 0;
    if (!this.#holds(index)) this.#scanFrom(index, end, text, (next) => rows[next]?.[name]);
    return this.frame(index - this.#first);
  }

  frameInColumn(text: string | null, column: ArrayLike<unknown>, index: number, end: number): number {
    if (text === null) return 0;
    if (!this.#holds(index)) this.#scanFrom(index, end, text, (next) => column[next]);
    return this.frame(index - this.#first);
  }

  /** For a text that the query computes, which cannot be scanned ahead. */
  frameOf(text: string | null): number {
    if (text === null) return 0;
    this.#scanFrom(0, 1, text, String);
    return this.frame(0);
  }

  #holds(index: number): boolean {
    return this.#visit === heap.visit && index < this.#first + this.count;
  }

  #scanFrom(first: number, end: number, firstText: string, valueAt: (index: number) => unknown): void {
    const job = this.#job;
    const texts = this.#texts;
    const most = Math.min(end - first, Math.ceil((WINDOW_UNITS * 4) / job.frameBytes));
    let count = 0;
    let units = 0;
    for (; count < most && units < WINDOW_UNITS; count++) {
      const value = count === 0 ? firstText : valueAt(first + count);
      // The scan gives up on an empty text. A value of the wrong type is refused when the loop comes to it.
      const text = typeof value === "string" && value.length <= LONGEST_ROW ? value : "";
      texts[count] = text;
      units += text.length;
    }
    const canScan = loadKernel();
    if (canScan) loadTexts(job, texts, count, units);
    if (!canScan || job.scan(count) < 0) {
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

  /** Whether the key or index is there, even if its value is null. */
  has(slot: number): boolean {
    return heap.cells[slot] !== 0;
  }

  isObject(slot: number): boolean {
    return heap.cells[slot] === layout.KIND_OBJECT;
  }

  isArray(slot: number): boolean {
    return heap.cells[slot] === layout.KIND_ARRAY;
  }

  boolean(slot: number): boolean | null {
    const kind = heap.cells[slot];
    return kind > layout.KIND_NULL ? kind === layout.KIND_TRUE : null;
  }

  string(capture: number): string | null {
    return this.#job.text.at(capture);
  }

  integer(slot: number, capture: number): number | null {
    const { cells } = heap;
    return cells[slot] > layout.KIND_NULL ? cells[capture] : null;
  }

  long(slot: number, capture: number): bigint | null {
    return heap.cells[slot] > layout.KIND_NULL ? heap.view.getBigInt64(capture * 4, true) : null;
  }

  double(slot: number, capture: number): number | null {
    return heap.cells[slot] > layout.KIND_NULL ? heap.view.getFloat64(capture * 4, true) : null;
  }

  converted(capture: number): Value {
    return this.#job.converted[heap.cells[capture]];
  }

  /** The frame of a list's first item, or 0. */
  first(list: number): number {
    return heap.cells[list];
  }

  next(item: number): number {
    return heap.cells[item + layout.ITEM_NEXT];
  }

  key(item: number): string {
    return this.string(item + layout.ITEM_KEY) as string;
  }

  size(list: number): number {
    return heap.cells[list + 1];
  }
}

export function createScanner(trie: Trie, converters: readonly ScalarConverter[] = []): Scanner {
  return new Scanner(trie, converters);
}
