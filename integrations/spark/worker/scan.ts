/** Takes a task's input through the query, and sends Python the rows that come out. */
import { type Outputs, type Query, type QueryColumn, QueryError, type Row } from "tungsten-json";
import { arrowVectors, toArrow } from "tungsten-json/node";
import { Kind, send } from "./frames.js";
import { asSparkReads, type Lines, oneRecordALine } from "./lines.js";

/** Where the input in hand comes from. */
export interface Source {
  readonly fileName: string;
  readonly partition: Row;
}

/** Answers a frame of input, and says whether a `LIMIT` is reached. */
export type Scan = (body: Buffer, source: Source) => Promise<boolean>;

/** Columns travel by position, since Spark's Arrow plumbing trips over names that hold a dot or differ only in case. */
function numbered(columns: readonly QueryColumn[]): QueryColumn[] {
  return columns.map(({ type }, index) => ({ name: `_${index}`, type }));
}

export async function sendRows({ columns }: Query, result: Outputs["vectors"]): Promise<void> {
  const sent = numbered(columns);
  // A result with no rows may have no columns.
  const vectors = columns.flatMap(({ name }, index) => (Object.hasOwn(result, name) ? [[sent[index].name, result[name]]] : []));
  send(Kind.arrow, await toArrow(sent, Object.fromEntries(vectors)));
}

export function scanLines(query: Query, now: bigint): Scan {
  const cursor = query.open("ndjson", "vectors", { now });
  // A cursor drops a byte-order mark from its first line, but only Python knows where a file starts.
  cursor.push(Buffer.from("\n"));
  // As in Spark's text source, `_raw` is a whole line, whatever it holds.
  const readsLines = query.inputColumns.some(({ name }) => name.toLowerCase() === "_raw");
  return async (body, source) => {
    Object.assign(cursor, source);
    const text = asSparkReads(body);
    const { bytes, origins }: Lines = readsLines ? { bytes: text } : oneRecordALine(text);
    const linesBefore = cursor.counts.linesRead;
    try {
      await sendRows(query, cursor.push(bytes));
      return cursor.finished;
    } catch (error) {
      if (!(error instanceof QueryError) || error.inputLine === undefined) throw error;
      const line = error.inputLine - linesBefore;
      throw new QueryError(error.code, error.reason, error.hint).at({ inputLine: origins?.[line - 1] ?? line });
    }
  };
}

export function scanArrow(query: Query, now: bigint): Scan {
  const cursor = query.open("vectors", "vectors", { now });
  return async (stream, source) => {
    Object.assign(cursor, source);
    for await (const batch of arrowVectors(stream, numbered(query.inputColumns))) {
      await sendRows(query, cursor.push(batch));
      if (cursor.finished) break;
    }
    return cursor.finished;
  };
}
