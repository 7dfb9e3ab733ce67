/** Text in any encoding, as UTF-8 with no byte-order mark. */

import { unreadableFormat, wrongEncoding } from "../../errors/files.js";
import { NEWLINE } from "../../runtime/scan/lines.js";
import { type ByteStream, chunkStream, chunksOf, type Peeked, peek, readFully, startsWith } from "./bytes.js";

const UTF8_MARK = "\xef\xbb\xbf";
const RETURN = 13;

/** Lines that end in CR are given with LF, unless `keepsReturns`. */
export async function openText({ head, stream }: Peeked, label: string | undefined, keepsReturns: boolean): Promise<Peeked> {
  const encoding = encodingOf(head, label);
  if (startsWith(head, UTF8_MARK)) await readFully(stream, UTF8_MARK.length);
  const text = await peek(encoding === "utf-8" ? stream : chunkStream(transcode(stream, encoding)), hasWholeLine);
  const endsLinesWithReturn = !keepsReturns && text.head.includes(RETURN) && !text.head.includes(NEWLINE);
  return endsLinesWithReturn ? peek(returnsAsNewlines(text.stream), hasWholeLine) : text;
}

function hasWholeLine(head: Buffer): boolean {
  return head.toString("latin1").trimStart().includes("\n");
}

/** A byte-order mark outranks the label, as it does in a browser. */
function encodingOf(head: Buffer, label: string | undefined): string {
  if (startsWith(head, "\xff\xfe\0\0") || startsWith(head, "\0\0\xfe\xff")) {
    throw unreadableFormat("UTF-32 text", "convert it first, as with iconv -f UTF-32 -t UTF-8");
  }
  if (startsWith(head, UTF8_MARK)) return "utf-8";
  if (startsWith(head, "\xff\xfe")) return "utf-16le";
  if (startsWith(head, "\xfe\xff")) return "utf-16be";
  if (label !== undefined) return new TextDecoder(label).encoding;
  // With no mark, UTF-16 shows by the zero that goes with each ASCII character.
  const start = head.toString("latin1", 0, 4);
  if (/^([\t-~]\0){2}/.test(start)) return "utf-16le";
  return /^(\0[\t-~]){2}/.test(start) ? "utf-16be" : "utf-8";
}

async function* transcode(stream: ByteStream, encoding: string): AsyncGenerator<Buffer> {
  const strict = new TextDecoder(encoding, { fatal: true });
  // A strict decoder does not say where it failed, so a lenient one keeps step with it and marks the place.
  const lenient = new TextDecoder(encoding);
  let inputLine = 1;
  const decode = (chunk?: Buffer): Buffer => {
    const options = { stream: chunk !== undefined };
    const text = lenient.decode(chunk, options);
    try {
      strict.decode(chunk, options);
    } catch {
      throw wrongEncoding(encoding).at({ inputLine: inputLine + countNewlines(text.split("\ufffd", 1)[0]) });
    }
    inputLine += countNewlines(text);
    return Buffer.from(text);
  };
  for await (const chunk of chunksOf(stream)) yield decode(chunk);
  yield decode();
}

export function countNewlines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function returnsAsNewlines(stream: ByteStream): ByteStream {
  return {
    async read(into) {
      const bytes = into.subarray(0, await stream.read(into));
      for (let at = bytes.indexOf(RETURN); at >= 0; at = bytes.indexOf(RETURN, at + 1)) bytes[at] = NEWLINE;
      return bytes.length;
    },
  };
}
