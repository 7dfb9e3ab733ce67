import { unboundMarker } from "../../errors/bindings.js";
import { severalRowsFromEvaluate, wrongInput } from "../../errors/rows.js";
import { summaryFromEvaluate } from "../../errors/summary.js";
import { isRow } from "../values/input.js";
import type { BindOptions, Columns, Cursor, Inputs, OutputShape, Outputs, Row, Shape } from "../values/shapes.js";
import { readClock } from "../values/surroundings.js";
import { BatchCursor, type CursorSettings } from "./batch-cursor.js";
import { rebind } from "./bindings.js";
import { runEach, runIterable } from "./iterables.js";
import { lineStream } from "./line-stream.js";
import { loopPools } from "./loop-pool.js";
import { type Bindings, Pass, type Program } from "./program.js";
import { reportRowError } from "./row-errors.js";

export interface Runner {
  readonly bindings: Bindings;
  evaluate(row: Row): Row | undefined;
  run(rows: Iterable<Row>): Row[];
  rows(input: Iterable<Row> | AsyncIterable<Row>): AsyncGenerator<Row, void, undefined>;
  runColumns(columns: Columns): Record<string, unknown[]>;
  runBytes(bytes: Uint8Array): Uint8Array<ArrayBuffer>;
  stream(): TransformStream<Uint8Array, Uint8Array>;
  open<From extends Shape, To extends OutputShape>(from: From, to: To, settings?: CursorSettings): Cursor<From, To>;
  bind(parameters: object, options?: BindOptions): Runner;
}

/** The run methods of a live query and of a standalone module alike. None needs `this`. */
export function createRunner(program: Program, bindings: Bindings, pools = loopPools(program)): Runner {
  const [unbound] = bindings.unbound;
  const rowLoops = pools("rows", "rows");
  const keptPass = program.hasLimit || program.readsClock ? undefined : new Pass(bindings.parameters);

  function open<From extends Shape, To extends OutputShape>(from: From, to: To, settings: CursorSettings = {}): Cursor<From, To> {
    if (unbound !== undefined) throw unboundMarker(unbound);
    if (settings.now !== undefined && typeof settings.now !== "bigint")
      throw wrongInput("now", "a bigint of microseconds", settings.now);
    // A packed column cannot give back the value of a row that fails, and an array may always stand in its place.
    const loops = pools(from, to === "packed" && bindings.onRowError ? "columns" : to);
    return new (program.summaryCursor ?? BatchCursor)(program, loops, bindings, settings);
  }

  function evaluate(row: Row): Row | undefined {
    if (program.summarises) throw summaryFromEvaluate();
    if (program.explodes) throw severalRowsFromEvaluate();
    if (unbound !== undefined) throw unboundMarker(unbound);
    const pass = keptPass ?? new Pass(bindings.parameters);
    if (program.readsClock) pass.surroundings.now = readClock();
    const output: Row[] = [];
    const loop = rowLoops.borrow();
    try {
      loop.run([row], 0, 1, output, pass);
    } catch (error) {
      reportRowError(error, { row: 1 }, bindings);
    } finally {
      rowLoops.giveBack(loop);
    }
    return output[0];
  }

  function runWhole<Both extends Shape>(shape: Both, input: Inputs[Both]): Outputs[Both] {
    const cursor = open(shape, shape);
    const output = cursor.push(input);
    return program.summarises ? cursor.finish() : output;
  }

  function run(rows: Iterable<Row>): Row[] {
    if (Array.isArray(rows)) return runWhole("rows", rows);
    if (!has(rows, Symbol.iterator)) throw wrongInput("the input of run", "an iterable of rows", rows);
    return runIterable(open("rows", "rows", { now: readClock() }), rows, program);
  }

  return {
    bindings,
    evaluate,
    run,
    rows(input) {
      if (!has(input, Symbol.asyncIterator) && !has(input, Symbol.iterator))
        throw wrongInput("the input of rows", "an iterable or async iterable of rows", input);
      return runEach(open("rows", "rows"), input);
    },
    runColumns(columns) {
      if (!isRow(columns)) throw wrongInput("the input of runColumns", "an object of arrays", columns);
      return runWhole("columns", { columns });
    },
    runBytes: (bytes) => runWhole("ndjson", bytes),
    stream: () => lineStream(open("ndjson", "ndjson"), program.hasLimit),
    open,
    bind: (given, options = {}) => createRunner(program, rebind(bindings, program.parameters, given, options), pools),
  };
}

function has(value: unknown, method: symbol): boolean {
  return typeof value === "object" && value !== null && method in value;
}
