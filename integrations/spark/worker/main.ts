/**
 * Runs one query for one Spark task. The first frame holds the query, and each later one holds input.
 * A frame is answered by any number of Arrow streams, and then by `more`, `finished` or `error`.
 */
import { isUtf8 } from "node:buffer";
import { type CompileOptions, compile, type Outputs, type Query, QueryError } from "tungsten-json";
import { fromArrow, toArrow } from "tungsten-json/node";
import { describe } from "./describe.js";
import { type Frame, Kind, receive, send, sendJson } from "./frames.js";
import { dieWith } from "./watchdog.js";

/** Answers a frame of input, and says whether a `LIMIT` is reached. */
type Scan = (body: Buffer) => Promise<boolean>;

function compileFrame({ body }: Frame): Query {
  const { text, options }: { text: string; options: CompileOptions } = JSON.parse(body.toString());
  return compile(text, { ...options, dialect: "spark", timestamp: "string" });
}

/** Columns travel by position, since Spark's Arrow plumbing trips over names that hold a dot or differ only in case. */
function wireName(index: number): string {
  return `_${index}`;
}

async function sendRows({ columns }: Query, result: Outputs["packed"]): Promise<void> {
  const numbered = columns.map(({ type }, index) => ({ name: wireName(index), type }));
  const values = columns.map(({ name }, index) => [wireName(index), result[name] ?? []]);
  send(Kind.arrow, await toArrow(numbered, Object.fromEntries(values)));
}

function scanLines(query: Query): Scan {
  const cursor = query.open("ndjson", "packed");
  // A cursor drops a byte-order mark from its first line, but only Python knows where a file starts.
  cursor.push(Buffer.from("\n"));
  return async (lines) => {
    const linesBefore = cursor.counts.linesRead;
    try {
      // Spark reads bytes that are not UTF-8 as U+FFFD, where the compiler refuses them.
      await sendRows(query, cursor.push(isUtf8(lines) ? lines : Buffer.from(lines.toString())));
      return cursor.finished;
    } catch (error) {
      if (!(error instanceof QueryError) || error.inputLine === undefined) throw error;
      throw new QueryError(error.code, error.reason, error.hint).at({ inputLine: error.inputLine - linesBefore });
    }
  };
}

function scanArrow(query: Query): Scan {
  const cursor = query.open("columns", "packed");
  return async (stream) => {
    for await (const { columns, length } of fromArrow(stream)) {
      const named = query.inputColumns.map(({ name }, index) => [name, columns[wireName(index)]]);
      await sendRows(query, cursor.push({ columns: Object.fromEntries(named), length }));
      if (cursor.finished) break;
    }
    return cursor.finished;
  };
}

async function serve(): Promise<void> {
  const frames = receive();
  const first = frames.next();
  if (first.done) return;
  const query = compileFrame(first.value);
  sendJson(Kind.plan, describe(query));
  await sendRows(query, Object.create(null));
  send(Kind.more);

  let scan: Scan | undefined;
  for (const { kind, body } of frames) {
    scan ??= kind === Kind.lines ? scanLines(query) : scanArrow(query);
    send((await scan(body)) ? Kind.finished : Kind.more);
  }
}

dieWith(Number(process.argv[2]));
try {
  await serve();
} catch (error) {
  if (!(error instanceof QueryError)) throw error;
  sendJson(Kind.error, { ...error });
}
