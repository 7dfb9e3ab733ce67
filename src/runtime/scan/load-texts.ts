import { ROW_CELLS, ROW_END, ROW_START } from "../../kernel/layout.js";
import { heap, Region } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";
import type { ScanJob } from "./job.js";

const staging = new Region();
const textEncoder = new TextEncoder();
const LONE_SURROGATE = /[\ud800-\udfff]/u;

type Text = string | Uint8Array;

/** Makes the first `count` texts, of `units` in all, a job's rows. Returns whether any came as bytes, which may not be UTF-8. */
export function loadTexts(job: ScanJob, texts: readonly Text[], count: number, units: number): boolean {
  const input = job.reserveInput(units * 3 + count);
  job.reserveRows(count);
  let hasBytes = false;
  for (let index = 0; index < count; index++) hasBytes ||= typeof texts[index] !== "string";
  if (heap.nodeBuffer && !hasBytes) copyAndNarrow(job, texts as string[], count, units);
  else encodeEach(job, texts, count, input);
  return hasBytes;
}

/** In Node 20 this is two to four times as quick as encoding each string. */
function copyAndNarrow(job: ScanJob, texts: readonly string[], count: number, units: number): void {
  staging.reserve(units * 2 + 64);
  const { cells } = heap;
  const buffer = heap.nodeBuffer as Buffer;
  let { at } = staging;
  for (let index = 0, row = job.table; index < count; index++, row += ROW_CELLS) {
    cells[row + ROW_START] = at;
    at += buffer.write(texts[index], at, "utf16le");
    cells[row + ROW_END] = at;
  }
  loaded.kernel.narrowRows();
}

function encodeEach(job: ScanJob, texts: readonly Text[], count: number, input: number): void {
  const { cells, bytes } = heap;
  let at = input;
  for (let index = 0, row = job.table; index < count; index++, row += ROW_CELLS) {
    const text = texts[index];
    cells[row + ROW_START] = at;
    if (typeof text === "string") {
      const { written } = textEncoder.encodeInto(text, bytes.subarray(at));
      // The encoder replaces a lone surrogate, so such a row goes in empty, and the scan gives up on it.
      if (written === text.length || !LONE_SURROGATE.test(text)) at += written;
    } else {
      bytes.set(text, at);
      at += text.length;
    }
    cells[row + ROW_END] = at;
    bytes[at++] = 0;
  }
  job.endInputAt(at);
}
