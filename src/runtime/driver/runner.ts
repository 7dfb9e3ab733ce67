import { QueryError } from "../../errors/query-error.js";
import { severalRowsFromEvaluate, unevenColumns, wrongInput } from "../../errors/rows.js";
import { isRow, ownValue } from "../values/input.js";
import type { Columns, Cursor, OutputShape, Row, Shape } from "../values/shapes.js";
import { BatchCursor, type RecordCheck } from "./batch-cursor.js";
import { lineStream } from "./line-stream.js";
import { LoopPool } from "./loop-pool.js";
import { Pass, type Program } from "./program.js";

const ITERATOR_BATCH_ROWS = 256;

export interface Runner {
  evaluate(row: Row): Row | undefined;
  run(rows: Iterable<Row>): Row[];
  runColumns(columns: Columns): Record<string, unknown[]>;
  runBytes(bytes: Uint8Array): Uint8Array;
  stream(): TransformStream<Uint8Array, Uint8Array>;
  open<From extends Shape, To extends OutputShape>(from: From, to: To, check?: RecordCheck): Cursor<From, To>;
}

/** The run methods of a live query and of a standalone module alike. None needs `this`. */
export function createRunner(program: Program): Runner {
  const rowLoops = new LoopPool(program, "rows", "rows");
  const pools = new Map([["rows rows", rowLoops]]);
  const unlimitedPass = new Pass();

  function open<From extends Shape, To extends OutputShape>(from: From, to: To, check?: RecordCheck): Cursor<From, To> {
    const loops = pools.get(`${from} ${to}`) ?? new LoopPool(program, from, to);
    pools.set(`${from} ${to}`, loops);
    return new BatchCursor(program, loops, from, to, check);
  }

  function evaluate(row: Row): Row | undefined {
    if (program.explodes) throw severalRowsFromEvaluate();
    const output: Row[] = [];
    const loop = rowLoops.borrow();
    try {
      loop.run([row], 0, 1, output, program.hasLimit ? new Pass() : unlimitedPass);
      return output[0];
    } catch (error) {
      throw error instanceof QueryError ? error.at({ row: 1 }) : error;
    } finally {
      rowLoops.giveBack(loop);
    }
  }

  function run(rows: Iterable<Row>): Row[] {
    const cursor = open("rows", "rows");
    if (Array.isArray(rows)) return cursor.push(rows);
    if (typeof rows !== "object" || !rows?.[Symbol.iterator]) throw wrongInput("the input of run", "an iterable of rows", rows);
    const output: Row[][] = [];
    let batch: Row[] = [];
    for (const row of rows) {
      batch.push(snapshot(row, program.input));
      // Under a LIMIT no row is taken that is not needed.
      if (batch.length < ITERATOR_BATCH_ROWS && !program.hasLimit) continue;
      output.push(cursor.push(batch));
      batch = [];
      if (cursor.finished) break;
    }
    output.push(cursor.push(batch));
    return output.flat();
  }

  return {
    evaluate,
    run,
    runColumns: (columns) => open("columns", "columns").push({ columns, length: lengthOf(columns) }),
    runBytes: (bytes) => open("ndjson", "ndjson").push(bytes),
    stream: () => lineStream(open("ndjson", "ndjson")),
    open,
  };
}

/** An iterator may hand out one object again and again. What is no row is left for the loop to refuse, with its number. */
function snapshot(row: Row, names: readonly string[]): Row {
  if (!isRow(row)) return row;
  const copy: Row = Object.create(null);
  for (const name of names) copy[name] = name in Object.prototype ? ownValue(row, name) : row[name];
  return copy;
}

function lengthOf(columns: Columns): number {
  if (!isRow(columns)) throw wrongInput("the input of runColumns", "an object of arrays", columns);
  let length: number | undefined;
  for (const [name, values] of Object.entries(columns)) {
    if (typeof values !== "object" || typeof values?.length !== "number") throw wrongInput(`column ${name}`, "an array", values);
    length ??= values.length;
    if (values.length !== length) throw unevenColumns(name, values.length, length);
  }
  return length ?? 0;
}
