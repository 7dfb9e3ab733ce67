/** Where Spark's JSON source takes lines otherwise than the compiler does. */
import { isUtf8 } from "node:buffer";
import { compile, type Query } from "tungsten-json";

const LF = 0x0a;
const CR = 0x0d;
const OPENS_ARRAY = /^[ \t]*\[/;
const BYTE_ORDER_MARK = "\ufeff";
const SIGNS_OF_ODD_LINES = ["\n[", "\n ", "\n\t", BYTE_ORDER_MARK];

export interface Lines {
  readonly bytes: Buffer;
  /** For each line, the number of the line that it came from, unless that is its own. */
  readonly origins?: readonly number[];
}

/** A CR by itself ends a line, and bytes that are not UTF-8 are U+FFFD. May change `bytes`. */
export function asSparkReads(bytes: Buffer): Buffer {
  for (let at = bytes.indexOf(CR); at >= 0; at = bytes.indexOf(CR, at + 1)) if (bytes[at + 1] !== LF) bytes[at] = LF;
  return isUtf8(bytes) ? bytes : Buffer.from(bytes.toString());
}

/** A line that is an array of records gives a line for each. Any line may start with a byte-order mark, as in joined files. */
export function oneRecordALine(bytes: Buffer): Lines {
  const mayBeOdd = bytes[0] !== "{".charCodeAt(0) || SIGNS_OF_ODD_LINES.some((sign) => bytes.includes(sign));
  if (!mayBeOdd) return { bytes };
  const records = bytes
    .toString()
    .split("\n")
    .map((line) => (line.startsWith(BYTE_ORDER_MARK) ? line.slice(1) : line))
    .map((line) => (OPENS_ARRAY.test(line) && recordsIn(firstArrayOf(line))) || [line]);
  return {
    bytes: Buffer.from(records.flat().join("\n")),
    origins: records.flatMap((made, index) => made.map(() => index + 1)),
  };
}

/** Spark ignores whatever follows a line's first value. */
function firstArrayOf(line: string): string {
  let quote: string | undefined;
  for (let at = 0, depth = 0; at < line.length; at++) {
    const character = line[at];
    if (character === "\\") at++;
    else if (quote) quote = character === quote ? undefined : quote;
    else if (character === '"' || character === "'") quote = character;
    else if (character === "[") depth++;
    else if (character === "]" && --depth === 0) return line.slice(0, at + 1);
  }
  return line;
}

type Elements = { items: (string | null)[] | null };

let elements: Query<Elements> | undefined;

/** The text of each element, if the array is well formed and holds only objects. */
function recordsIn(array: string): string[] | undefined {
  elements ??= compile<Elements>("items", { schema: "items ARRAY<STRING>", dialect: "spark" });
  // A field of type STRING takes an object as it is written.
  const [{ items }] = elements.open("ndjson", "rows").push(Buffer.from(`{"items":${array}}`)) as Elements[];
  // It takes a string without its quotes, so that one could pass for an object. Finding each in its place tells them apart.
  let at = array.indexOf("[");
  const isNext = (item: string | null): item is string => {
    do at++;
    while (" \t,".includes(array[at]));
    if (!item?.startsWith("{") || !array.startsWith(item, at)) return false;
    at += item.length - 1;
    return true;
  };
  return items?.every(isNext) ? items : undefined;
}
