import { limitExceeded } from "../../../errors/arguments.js";
import { damagedFile } from "../../../errors/files.js";
import { MAX_LINE_BYTES, NEWLINE } from "../../../runtime/scan/lines.js";
import { BATCH_BYTES, type LineBatch } from "../../batch.js";
import type { ByteStream } from "../../input/bytes.js";
import { RecordBuffer } from "../../input/lines.js";
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
  TAB,
} from "../../json-bytes.js";

/** The records of an array, or documents one after another, each on a line of its own with no indentation. */
export async function* jsonRecordBatches(stream: ByteStream): AsyncGenerator<LineBatch> {
  const splitter = new RecordSplitter();
  // Splitting adds a newline to each record, so a chunk may grow.
  const chunk = Buffer.allocUnsafeSlow(BATCH_BYTES / 2);
  for (let count = await stream.read(chunk); count > 0; count = await stream.read(chunk)) {
    yield* splitter.split(chunk.subarray(0, count));
  }
  yield* splitter.split(Buffer.from([NEWLINE]));
  splitter.checkFinished();
}

function isPunctuation(byte: number): boolean {
  const isBracket = byte === OPEN_OBJECT || byte === CLOSE_OBJECT || byte === OPEN_ARRAY || byte === CLOSE_ARRAY;
  return isBracket || byte === COMMA || byte === COLON || byte === QUOTE;
}

/** Follows only strings and brackets. Whether a record is well formed is for the query to find. */
class RecordSplitter {
  readonly #output = new RecordBuffer();
  #length = 0;
  /** Where the unfinished record starts in the output; the same as `#length` between records. */
  #recordStart = 0;
  #recordLine = 1;
  #finishedLines: number[] = [];
  #line = 1;
  #depth = 0;
  #inOuterArray = false;
  #inString = false;
  #escaped = false;
  #afterSpace = false;

  *split(chunk: Buffer): Generator<LineBatch> {
    for (let at = 0; at < chunk.length; at++) {
      if (this.#inString) at = this.#copyString(chunk, at);
      else this.#take(chunk[at]);
    }
    const end = this.#recordStart;
    if (end > 0) yield { shape: "ndjson", bytes: this.#output.bytes.subarray(0, end), lines: this.#finishedLines, isSplit: true };
    if (this.#length - end > MAX_LINE_BYTES) {
      const hint = "a large document must be an array of records";
      throw limitExceeded("a record", `${MAX_LINE_BYTES >> 20} MiB`, hint).at({ inputLine: this.#recordLine });
    }
    this.#output.keep(end, this.#length);
    this.#length -= end;
    this.#recordStart = 0;
    this.#finishedLines = [];
  }

  checkFinished(): void {
    if (this.#length > 0) throw damagedFile("JSON", "the record that starts here never ends").at({ inputLine: this.#recordLine });
    if (this.#inOuterArray) throw damagedFile("JSON", "the array of records never ends").at({ inputLine: this.#recordLine });
  }

  /** Returns the position of the last byte taken. */
  #copyString(chunk: Buffer, start: number): number {
    const { bytes } = this.#output;
    let length = this.#length;
    let escaped = this.#escaped;
    let at = start;
    for (; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte === NEWLINE || (byte === QUOTE && !escaped)) break;
      bytes[length++] = byte;
      escaped = byte === BACKSLASH && !escaped;
    }
    this.#inString = at === chunk.length;
    this.#escaped = escaped && this.#inString;
    if (!this.#inString) {
      // A string left open ends with its line, so that it spoils one record only. The tab keeps that record malformed.
      if (chunk[at] === NEWLINE) this.#line++;
      bytes[length++] = chunk[at] === NEWLINE ? TAB : QUOTE;
    }
    this.#length = length;
    return at;
  }

  #take(byte: number): void {
    if (byte === SPACE || byte === NEWLINE || byte === TAB || byte === 13) {
      if (byte === NEWLINE) this.#line++;
      if (byte === NEWLINE && this.#depth === 0) this.#endRecord();
      this.#afterSpace = true;
    } else if (this.#depth > 0 || !this.#takeBetweenRecords(byte)) {
      this.#append(byte);
      if (byte === QUOTE) this.#inString = true;
      else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) this.#depth++;
      else if ((byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) && this.#depth > 0 && --this.#depth === 0) this.#endRecord();
    }
  }

  /** Returns whether the byte belongs to no record. */
  #takeBetweenRecords(byte: number): boolean {
    const isOuterBracket = byte === (this.#inOuterArray ? CLOSE_ARRAY : OPEN_ARRAY);
    if (isOuterBracket) this.#inOuterArray = !this.#inOuterArray;
    if (isOuterBracket || byte === COMMA || byte === OPEN_OBJECT) this.#endRecord();
    return isOuterBracket || byte === COMMA;
  }

  #append(byte: number): void {
    const { bytes } = this.#output;
    if (this.#length === this.#recordStart) this.#recordLine = this.#line;
    // Without its space, the malformed `1 2` would read as 12.
    else if (this.#afterSpace && !isPunctuation(byte) && !isPunctuation(bytes[this.#length - 1])) bytes[this.#length++] = SPACE;
    bytes[this.#length++] = byte;
    this.#afterSpace = false;
  }

  #endRecord(): void {
    if (this.#length === this.#recordStart) return;
    this.#output.bytes[this.#length++] = NEWLINE;
    this.#recordStart = this.#length;
    this.#finishedLines.push(this.#recordLine);
  }
}
