/** Lines of NDJSON that hold something other than one record: several, an array of them, or one after a mark. */
import { isUtf8 } from "node:buffer";
import { type JsonSyntax, unlessMalformed } from "../../../runtime/json/syntax.js";
import { JsonTokenizer } from "../../../runtime/json/tokenizer.js";
import { createScanner, type Scanner } from "../../../runtime/scan/scanner.js";
import { TriePlace } from "../../../runtime/scan/trie-place.js";
import type { LineBatch } from "../../batch.js";
import { lineEnd } from "../../input/lines.js";
import { oddLines } from "./odd-lines.js";

/** A byte-order mark, left in the middle by joining files, and the separator of RFC 7464. */
const MARKS = "\ufeff\x1e";
const BETWEEN_RECORDS = new RegExp(`[${MARKS} \\t\\r,]*`, "y");
const OPENING_MARK = new RegExp(`^[ \\t\\r]*[${MARKS}]`);
const WINDOW_BYTES = 64 << 10;

/** The records of such a line, or undefined for an ordinary one, well formed or not. As in Spark, junk after a record is ignored. */
export function recordsIn(line: string, syntax: JsonSyntax): string[] | undefined {
  const records: string[] = [];
  let isOrdinary = !OPENING_MARK.test(line);
  for (let at = isOrdinary ? 0 : afterSeparators(line, 0); at < line.length; ) {
    const rest = line.slice(at);
    const json = new JsonTokenizer(rest, syntax);
    const found = unlessMalformed(nextRecords, json);
    if (!found) {
      if (at === 0) return undefined;
      if (records.length === 0 || rest.includes("{")) records.push(rest);
      break;
    }
    isOrdinary &&= at > 0 || json.token === "}";
    for (const record of found) records.push(record);
    at = afterSeparators(line, at + json.position);
  }
  return isOrdinary && records.length === 1 ? undefined : records;
}

function afterSeparators(line: string, from: number): number {
  BETWEEN_RECORDS.lastIndex = from;
  BETWEEN_RECORDS.test(line);
  return BETWEEN_RECORDS.lastIndex;
}

/** An object, an array of nothing but objects, or only a comment. */
function nextRecords(json: JsonTokenizer): string[] | undefined {
  const token = json.next();
  if (token !== "[") return token === "{" ? [json.sourceText()] : token === "none" ? [] : undefined;
  const records: string[] = [];
  while (json.next() === "{") records.push(json.sourceText());
  return json.token === "]" ? records : undefined;
}

let anyRecord: Scanner | undefined;

/** The batch with one record a line. `wasCrowded` tells whether any line needed that. */
export function splitCrowdedLines(batch: LineBatch, syntax: JsonSyntax): { batch: LineBatch; wasCrowded: boolean } {
  anyRecord ??= createScanner(new TriePlace());
  const { bytes } = batch;
  const parts: Buffer[] = [];
  const lines: number[] = [];
  const faults = new Map<number, string>();
  let [line, lineStart, copied] = [0, 0, 0];
  const passLinesUpTo = (last: number, end: number): void => {
    for (; line < last && lineStart < end; lineStart = lineEnd(bytes, lineStart) + 1) {
      const fault = batch.faults?.get(line);
      if (fault !== undefined) faults.set(lines.length, fault);
      lines.push(++line);
    }
  };
  while (lineStart < bytes.length) {
    const [firstLine, end] = [line, Math.min(lineEnd(bytes, lineStart + WINDOW_BYTES) + 1, bytes.length)];
    for (const { index, text } of oddLines(anyRecord, bytes.subarray(lineStart, end))) {
      const records = recordsIn(text, syntax);
      if (!records) continue;
      passLinesUpTo(firstLine + index, end);
      const nextStart = lineEnd(bytes, lineStart) + 1;
      // Its text has lost the bytes that are not UTF-8, and the run must still come to them.
      if (text.includes("\ufffd") && !isUtf8(bytes.subarray(lineStart, nextStart))) continue;
      parts.push(bytes.subarray(copied, lineStart), Buffer.from(records.map((record) => `${record}\n`).join("")));
      line++;
      for (const _ of records) lines.push(line);
      copied = lineStart = nextStart;
    }
    passLinesUpTo(Number.POSITIVE_INFINITY, end);
  }
  const wasCrowded = parts.length > 0;
  const split = wasCrowded ? Buffer.concat([...parts, bytes.subarray(copied)]) : bytes;
  return { batch: { shape: "ndjson", bytes: split, lines, faults, isSplit: true, linesSpanned: line }, wasCrowded };
}
