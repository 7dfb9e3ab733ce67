import { damagedFile, recordTooLong } from "../../../errors/files.js";
import type { JsonSyntax } from "../../../runtime/json/syntax.js";
import { MAX_LINE_BYTES, NEWLINE } from "../../../runtime/scan/lines.js";
import { BATCH_BYTES, type LineBatch } from "../../batch.js";
import type { ByteStream } from "../../input/bytes.js";
import { RecordBuffer } from "../../input/lines.js";
import {
  APOSTROPHE,
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  RECORD_SEPARATOR,
  RETURN,
  SLASH,
  SPACE,
  STAR,
  TAB,
} from "../../json-bytes.js";
import { type Compacted, compactorOf } from "./compactor.js";
import type { Wrapper } from "./wrapper.js";

const BYTE_ORDER_MARK = Buffer.from("\ufeff");
const LETTER_N = 110;

/** The records of JSON documents, each on a line of its own with no indentation and no comments. */
export async function* jsonRecordBatches(
  stream: ByteStream,
  wrapper: Wrapper,
  syntax: JsonSyntax,
  usesKernel: boolean,
): AsyncGenerator<LineBatch> {
  const [input, output] = [new RecordBuffer(), new RecordBuffer()];
  const splitter = new RecordSplitter(output, wrapper, syntax, usesKernel);
  // Splitting adds a newline to each record, so a chunk may grow.
  const chunk = input.bytes.subarray(0, BATCH_BYTES / 2);
  for (let count = await stream.read(chunk); count > 0; count = await stream.read(chunk)) {
    yield* splitter.split(chunk.subarray(0, count));
  }
  yield* splitter.split(Buffer.from([NEWLINE]));
  splitter.checkFinished();
  input.release();
  output.release();
}

function isPunctuation(byte: number): boolean {
  const isBracket = byte === OPEN_OBJECT || byte === CLOSE_OBJECT || byte === OPEN_ARRAY || byte === CLOSE_ARRAY;
  return isBracket || byte === COMMA || byte === COLON || byte === QUOTE;
}

/** How far into a comment the text is. A slash may yet prove to start none, and a star to end none. */
type Comment = "slash" | "line" | "block" | "star";

/**
 * Follows only strings, comments and brackets. Whether a record is well formed is for the query to find.
 * The kernel takes runs of ordinary records, with the same result, and leaves the rest to be taken here a byte at a time.
 */
class RecordSplitter {
  readonly #wrapper: Wrapper;
  readonly #syntax: JsonSyntax;
  readonly #usesKernel: boolean;
  readonly #output: RecordBuffer;
  #length = 0;
  /** Where the unfinished record starts in the output; the same as `#length` between records. */
  #recordStart = 0;
  #recordLine = 1;
  #finishedLines: number[] = [];
  #line = 1;
  #depth = 0;
  /** The byte that closes the open string, or 0 outside of strings. */
  #quote = 0;
  #escaped = false;
  #comment: Comment | undefined;
  /** The last byte that was no space, and whether a space has come since. */
  #last = COMMA;
  #afterSpace = false;

  constructor(output: RecordBuffer, wrapper: Wrapper, syntax: JsonSyntax, usesKernel: boolean) {
    this.#output = output;
    this.#usesKernel = usesKernel;
    this.#wrapper = wrapper;
    this.#syntax = syntax;
  }

  *split(chunk: Buffer): Generator<LineBatch> {
    this.#takeChunk(chunk);
    const end = this.#recordStart;
    if (end > 0) yield { shape: "ndjson", bytes: this.#output.bytes.subarray(0, end), lines: this.#finishedLines, isSplit: true };
    if (this.#length - end > MAX_LINE_BYTES) throw recordTooLong("a record", MAX_LINE_BYTES).at({ inputLine: this.#recordLine });
    this.#output.keep(end, this.#length);
    this.#length -= end;
    this.#recordStart = 0;
    this.#finishedLines = [];
  }

  checkFinished(): void {
    const unfinished = this.#length > 0 ? "the record that starts here" : this.#comment ? "a comment" : this.#wrapper.unfinished;
    if (unfinished) throw damagedFile("JSON", `${unfinished} never ends`).at({ inputLine: this.#recordLine });
  }

  #takeChunk(chunk: Buffer): void {
    let compact: ReturnType<typeof compactorOf> | undefined;
    let declined = -1;
    for (let at = 0; at < chunk.length; ) {
      const byte = chunk[at];
      if (this.#quote !== 0) at = this.#copyString(chunk, at);
      else if (this.#comment) at += Number(this.#takeInComment(byte));
      else if (byte === OPEN_OBJECT && this.#depth === 0 && at > declined && this.#usesKernel && this.#wrapper.isAmongRecords) {
        compact ??= compactorOf(chunk);
        declined = at += this.#takeCompacted(compact(at));
      } else {
        if (byte === SLASH && this.#syntax.allowComments) this.#comment = "slash";
        else this.#take(byte);
        at++;
      }
    }
  }

  /** Returns how many bytes of the chunk the records were. */
  #takeCompacted({ bytes, taken, newlines, newlinesBefore }: Compacted): number {
    this.#endRecord();
    this.#recordStart = this.#length += bytes.copy(this.#output.bytes, this.#length);
    for (let index = 0; index < newlinesBefore.length; index++) {
      this.#recordLine = this.#line + newlinesBefore[index];
      this.#finishedLines.push(this.#recordLine);
    }
    this.#line += newlines;
    this.#last = COMMA;
    return taken;
  }

  /** Returns the position of the next byte to take. */
  #copyString(chunk: Buffer, start: number): number {
    const { bytes } = this.#output;
    const quote = this.#quote;
    let length = this.#length;
    let escaped = this.#escaped;
    let at = start;
    for (; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte === NEWLINE || byte === RECORD_SEPARATOR || (byte === quote && !escaped)) break;
      bytes[length++] = byte;
      escaped = byte === BACKSLASH && !escaped;
    }
    this.#escaped = escaped && at === chunk.length;
    if (at < chunk.length) {
      const byte = chunk[at];
      if (byte === NEWLINE) this.#line++;
      if (byte !== quote && this.#syntax.allowUnquotedControlChars) {
        if (byte === NEWLINE && !escaped) bytes[length++] = BACKSLASH;
        bytes[length++] = byte === NEWLINE ? LETTER_N : byte;
        at++;
      } else {
        // A string left open ends with its line, so that it spoils one record only. The tab keeps that record malformed.
        bytes[length++] = this.#last = byte === quote ? quote : TAB;
        this.#quote = 0;
        if (byte !== RECORD_SEPARATOR) at++;
      }
    }
    if (this.#length === this.#recordStart) this.#wrapper.takeText(bytes, this.#length, length);
    else this.#length = length;
    return at;
  }

  /** Returns false if the byte is no part of the comment. */
  #takeInComment(byte: number): boolean {
    const before = this.#comment;
    if (before === "slash") {
      this.#comment = byte === SLASH ? "line" : byte === STAR ? "block" : undefined;
      this.#take(this.#comment ? SPACE : SLASH);
    } else if (before === "line") this.#comment = byte === NEWLINE || byte === RETURN ? undefined : "line";
    else {
      if (byte === NEWLINE) this.#line++;
      this.#comment = byte === STAR ? "star" : before === "star" && byte === SLASH ? undefined : "block";
      return true;
    }
    return this.#comment !== undefined;
  }

  #take(byte: number): void {
    if (byte === SPACE || byte === NEWLINE || byte === TAB || byte === RETURN) {
      if (byte === NEWLINE) this.#line++;
      if (byte === NEWLINE && this.#depth === 0) this.#endRecord();
      this.#afterSpace = true;
      return;
    }
    if (byte === RECORD_SEPARATOR) {
      // In RFC 7464 it also ends a record that was cut short.
      this.#depth = 0;
      this.#endRecord();
      return;
    }
    if (this.#depth === 0 && this.#wrapper.takes(byte)) this.#endRecord();
    else this.#append(byte);
    const mayOpenString = this.#syntax.allowSingleQuotes && this.#last !== QUOTE && isPunctuation(this.#last);
    if (byte === QUOTE || (byte === APOSTROPHE && mayOpenString)) this.#quote = byte;
    this.#last = byte;
    this.#afterSpace = false;
  }

  #append(byte: number): void {
    const { bytes } = this.#output;
    if (byte === OPEN_OBJECT && this.#depth === 0) this.#endRecord();
    if (this.#length === this.#recordStart) this.#recordLine = this.#line;
    // Without its space, the malformed `1 2` would read as 12.
    else if (this.#afterSpace && !isPunctuation(byte) && !isPunctuation(this.#last)) bytes[this.#length++] = SPACE;
    bytes[this.#length++] = byte;
    if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) this.#depth++;
    else if ((byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) && this.#depth > 0 && --this.#depth === 0) this.#endRecord();
  }

  #endRecord(): void {
    const { bytes } = this.#output;
    const size = this.#length - this.#recordStart;
    // Joining files leaves their marks in the middle.
    if (size === BYTE_ORDER_MARK.length && BYTE_ORDER_MARK.compare(bytes, this.#recordStart, this.#length) === 0)
      this.#length -= size;
    else if (size > 0) {
      bytes[this.#length++] = NEWLINE;
      this.#recordStart = this.#length;
      this.#finishedLines.push(this.#recordLine);
    }
  }
}
