import { sizeText } from "../amounts.js";
import type { TextFile } from "../jobs.js";
import { Refusal } from "./problems.js";

const MAX_FILE_BYTES = 200e6;
const MAX_OPENING_LENGTH = 100_000;

/** A file in UTF-8 or UTF-16, as UTF-8 with no byte-order mark. */
export async function readTextFile(file: Blob): Promise<TextFile> {
  if (file.size > MAX_FILE_BYTES)
    throw new Refusal({
      reason: `it is over ${sizeText(MAX_FILE_BYTES)}`,
      hint: "the tungsten-json command reads files of any size",
    });
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text === undefined || text.includes("\0"))
    throw new Refusal({
      reason: "it is not text in UTF-8 or UTF-16",
      hint: "the tungsten-json command reads gzip, Parquet, Arrow and other encodings",
    });
  const isCut = text.length > MAX_OPENING_LENGTH;
  const end = isCut ? text.lastIndexOf("\n", MAX_OPENING_LENGTH) + 1 || MAX_OPENING_LENGTH : text.length;
  return { rows: new Blob([text]), opening: text.slice(0, end), isCut };
}

function decode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** JSON starts with an ASCII character, so UTF-16 with no mark shows by its zero byte. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}
