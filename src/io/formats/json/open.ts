/** Turns JSON text of any layout into lines of one record each. */
import { quoted } from "../../../errors/query-error.js";
import { withDefaults } from "../../../runtime/json/read-options.js";
import { loadKernel } from "../../../runtime/memory/kernel.js";
import { NEWLINE } from "../../../runtime/scan/lines.js";
import { suggest } from "../../../types/spelling.js";
import type { LineBatch } from "../../batch.js";
import { type ByteStream, chunkStream, chunksOf } from "../../input/bytes.js";
import { lineBatches } from "../../input/lines.js";
import { textFormatOf } from "../../input/sniff.js";
import { RECORD_SEPARATOR } from "../../json-bytes.js";
import type { InputFormat, Settings } from "../../options.js";
import { counted } from "../../wording.js";
import { jsonRecordBatches } from "./records.js";
import { Wrapper } from "./wrapper.js";

const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;

/** The format of a text, as the options about JSON settle it, or else as its start shows. `named` is that of its file's name. */
export function chooseTextFormat(
  head: Buffer,
  named: InputFormat | undefined,
  wantsLines: boolean,
  settings: Settings,
): InputFormat {
  const { inputFormat, records, multiLine, lineSep, readerOptions } = settings;
  if (records !== undefined || (multiLine && (inputFormat ?? "ndjson") === "ndjson")) return "json";
  if (inputFormat) return inputFormat;
  if (lineSep !== undefined) return "ndjson";
  if (head[0] === RECORD_SEPARATOR) return "json";
  const bare = readerOptions.allowComments
    ? Buffer.from(head.toString("latin1").replace(STRING_OR_COMMENT, "$1"), "latin1")
    : head;
  // Records with no line ends between them may go on past the longest line, whatever the file's name.
  const isOneLine = named === "ndjson" && !wantsLines && !bare.includes(NEWLINE);
  return isOneLine && textFormatOf(bare, undefined, false) === "json" ? "json" : textFormatOf(bare, named, wantsLines);
}

export async function* readJson(
  format: "json" | "ndjson",
  stream: ByteStream,
  { backend, lineSep, records, recordsPath, readerOptions }: Settings,
  warn: (message: string) => void,
): AsyncGenerator<LineBatch> {
  if (format === "ndjson") return yield* lineBatches(lineSep === undefined ? stream : chunkStream(withNewlines(stream, lineSep)));
  const syntax = withDefaults(readerOptions);
  const wrapper = new Wrapper(recordsPath, syntax);
  yield* jsonRecordBatches(stream, wrapper, syntax, backend !== "interpreted" && loadKernel());
  if (wrapper.misses === 0) return;
  const hint = suggest(String(recordsPath.findLast((step) => typeof step === "string")), [...wrapper.otherKeys]);
  warn(`no records at ${quoted(records ?? "$")} in ${counted(wrapper.misses, "document")}${hint ? `; ${hint}` : ""}`);
}

/** A newline of the text's own becomes a tab, which is space between tokens and as wrong in a string. */
async function* withNewlines(stream: ByteStream, separator: string): AsyncGenerator<Buffer> {
  const mark = Buffer.from(separator).toString("latin1");
  const asLines = (records: string[]): Buffer =>
    Buffer.from(records.map((text) => text.replaceAll("\n", "\t")).join("\n"), "latin1");
  let held = "";
  for await (const chunk of chunksOf(stream)) {
    const records = (held + chunk.toString("latin1")).split(mark);
    const last = records.pop() as string;
    // Its end may be the start of a separator.
    const cut = Math.max(last.length - mark.length + 1, 0);
    held = last.slice(cut);
    yield asLines([...records, last.slice(0, cut)]);
  }
  yield asLines([held]);
}
