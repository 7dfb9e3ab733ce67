import * as layout from "../../kernel/layout.js";
import type { ScalarConverter } from "../../types/json.js";
import type { Value } from "../../types/value.js";
import { heap, Region } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";
import { frameCells, largestFrameCells, type Trie, uploadNode } from "./trie.js";
import { WindowText } from "./window-text.js";

const JOB = layout.JOB >> 2;
/** A longer row is left to the exact evaluator, which keeps Spark's limit of 20 million characters in a string. */
export const LONGEST_ROW = 16 << 20;
const MOST_ROOM = 256 << 20;

// These are done with by the end of each scan, so all scanners share them.
const bitmap = new Region();
const scratch = new Region();
const gathered = new Region();
const utf16Decoder = new TextDecoder("utf-16le", { ignoreBOM: true });

/** Runs the kernel over one window of input, and holds what it found until the next. */
export class ScanJob {
  readonly text = new WindowText();
  /** The results of the converters. A capture's cell holds its place here, and 0 is NULL. */
  converted: Value[] = [null];
  /** The first cell of the table of rows. */
  table = 0;
  readonly #trie: Trie;
  readonly #converters: readonly ScalarConverter[];
  readonly #input = new Region();
  readonly #rows = new Region();
  readonly #frames = new Region();
  readonly frameBytes: number;
  /** Of a row's frame or an item's. */
  readonly largestFrameBytes: number;
  #root = 0;
  #rootEpoch = -1;

  constructor(trie: Trie, converters: readonly ScalarConverter[]) {
    this.#trie = trie;
    this.#converters = converters;
    this.frameBytes = frameCells(trie) * 4;
    this.largestFrameBytes = largestFrameCells(trie) * 4;
  }

  /** Makes room for this much UTF-8, and returns where it goes. */
  reserveInput(size: number): number {
    this.#input.reserve(size + 2 * layout.PADDING);
    heap.cells[JOB + layout.JOB_INPUT] = this.#input.at + layout.PADDING;
    return this.#input.at + layout.PADDING;
  }

  /** Makes room for this many rows, which the caller fills in. */
  reserveRows(count: number): void {
    const size = count * layout.ROW_CELLS * 4;
    this.#rows.reserve(size);
    this.table = this.#rows.at >> 2;
    heap.cells[JOB + layout.JOB_ROWS] = this.#rows.at;
    heap.cells[JOB + layout.JOB_ROWS_END] = this.#rows.at + size;
  }

  endInputAt(end: number): void {
    heap.cells[JOB + layout.JOB_INPUT_END] = end;
  }

  get lines(): number {
    return heap.cells[JOB + layout.JOB_LINES];
  }

  /** Scans the reserved rows, or else finds the input's lines. Returns the number of rows, or less than 0 if it could not. */
  scan(rows: number | "lines", mayBeInvalid = false): number {
    if (this.#rootEpoch !== heap.epoch) {
      this.#root = uploadNode(this.#trie.root);
      this.#rootEpoch = heap.epoch;
    }
    const size = heap.cells[JOB + layout.JOB_INPUT_END] - heap.cells[JOB + layout.JOB_INPUT];
    // No line but a blank one is under two bytes, and an input that is larger than a window is one line.
    if (rows === "lines") this.reserveRows(Math.min(size >> 1, 1 << 16) + 1);
    bitmap.reserve((size >> 3) + 64);
    scratch.reserve(size * layout.MOST_EXPANSION + 128);
    let count = layout.OUT_OF_ROOM;
    const least = size * 2 + 128 + this.frameBytes * (rows === "lines" ? 16 : rows);
    for (let room = least; count === layout.OUT_OF_ROOM && room <= MOST_ROOM; room *= 4) {
      this.#describe(room);
      count = rows === "lines" ? loaded.kernel.scanLines() : loaded.kernel.scanRows(mayBeInvalid);
    }
    if (count >= 0) this.#collect();
    return count;
  }

  #describe(room: number): void {
    const frames = this.#frames;
    frames.reserve(room);
    gathered.reserve(room);
    const { cells } = heap;
    cells[JOB + layout.JOB_ROOT] = this.#root;
    cells[JOB + layout.JOB_FRAME_CELLS] = this.frameBytes >> 2;
    cells[JOB + layout.JOB_BITMAP] = bitmap.at;
    cells[JOB + layout.JOB_SCRATCH] = scratch.at;
    cells[JOB + layout.JOB_FRAMES] = frames.at;
    cells[JOB + layout.JOB_FRAMES_END] = frames.at + frames.size;
    cells[JOB + layout.JOB_TEXT] = gathered.at;
    cells[JOB + layout.JOB_TEXT_END] = gathered.at + gathered.size;
  }

  #collect(): void {
    const { cells, nodeBuffer, bytes } = heap;
    const units = cells[JOB + layout.JOB_TEXT_UNITS];
    const end = gathered.at + units * 2;
    const whole =
      units === 1
        ? ""
        : (nodeBuffer?.toString("utf16le", gathered.at, end) ?? utf16Decoder.decode(bytes.subarray(gathered.at, end)));
    this.text.reset(whole, cells[JOB + layout.JOB_REPEATS]);
    if (this.#converters.length > 0) this.#convert();
  }

  #convert(): void {
    const { cells } = heap;
    const converted: Value[] = [null];
    for (let pending = cells[JOB + layout.JOB_PENDING]; pending !== 0; pending = cells[pending + layout.PENDING_NEXT]) {
      const capture = cells[pending + layout.PENDING_CELL];
      const convert = this.#converters[cells[pending + layout.PENDING_CONVERTER]];
      const value = convert(this.text.at(capture) as string, cells[pending + layout.PENDING_IS_STRING] !== 0);
      if (value === undefined) cells[cells[pending + layout.PENDING_ROW] + layout.ROW_FRAME] = 0;
      else cells[capture] = converted.push(value) - 1;
    }
    this.converted = converted;
  }
}
