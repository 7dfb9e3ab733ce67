import { type Fault, lateField, lateType, malformedRecord, wrongEncoding } from "../../errors/files.js";
import { QueryError, quoted } from "../../errors/query-error.js";
import type { Query } from "../../index.js";
import type { Counts, Cursor, MalformedRecord, OutputShape, Shape } from "../../runtime/values/shapes.js";
import { catalogString } from "../../types/data-type.js";
import type { Batch } from "../batch.js";
import type { Format } from "../formats/writer.js";
import { KeyWatch } from "../inference/key-watch.js";
import { linesBefore } from "../input/lines.js";
import { firstRecords, withoutRecords } from "./cut-batch.js";
import type { Job } from "./job.js";

export const MALFORMED_EXAMPLES = 5;

/** Something wrong with one record of a batch. */
export interface Finding {
  readonly index: number;
  readonly fault: Fault;
}

/** What came of one batch, as plain data. */
export interface Outcome {
  /** The encoded rows, if there are any. They stop short of a failure. */
  readonly piece?: unknown;
  readonly counts: Counts;
  readonly malformedCount: number;
  readonly malformed: readonly Finding[];
  readonly failure?: Finding;
  readonly unseen?: readonly string[];
}

/** Runs a job on batches, from any file and in any order: only a `LIMIT` carries over from one to the next. */
export class BatchRunner {
  readonly #job: Job;
  readonly #query: Query;
  readonly #format: Pick<Format, "shape" | "encode">;
  readonly #watch: KeyWatch | undefined;
  #cursor: Cursor<Shape, OutputShape> | undefined;
  #linesBefore = 0;
  #malformed: Finding[] = [];
  #malformedCount = 0;

  constructor(job: Job, query: Query, format: Pick<Format, "shape" | "encode">) {
    this.#job = job;
    this.#query = query;
    this.#format = format;
    this.#watch = job.watch && new KeyWatch(job.watch);
  }

  get finished(): boolean {
    return this.#cursor?.finished ?? false;
  }

  run(batch: Batch): Outcome {
    const obstacle = this.#firstObstacle(batch);
    const outcome = this.#push(obstacle ? firstRecords(batch, obstacle.index) : batch);
    if (!outcome.failure) return { ...outcome, failure: this.finished ? undefined : obstacle };
    // The rows before a failure are run again and written, so that output does not depend on where batches end.
    return this.#query.hasLimit
      ? outcome
      : { ...this.#push(firstRecords(batch, outcome.failure.index)), failure: outcome.failure };
  }

  /** The first record that is known to end the run before the query has seen it. */
  #firstObstacle(batch: Batch): Finding | undefined {
    if (this.#job.mode === "failfast" && batch.faults?.size) return findingsOf(batch)[0];
    if (batch.shape !== "ndjson") return undefined;
    const loss = this.#watch?.inspect(batch.bytes);
    return loss && { index: linesBefore(batch.bytes, loss.lineStart), fault: plain(lateField(loss.path)) };
  }

  #push(batch: Batch): Outcome {
    this.#cursor ??= this.#query.open(batch.shape, this.#format.shape, { onMalformed: (record) => this.#onMalformed(record) });
    const cursor = this.#cursor;
    const before = { ...cursor.counts };
    const unfit = findingsOf(batch);
    const { kept, indexes } = withoutRecords(batch, this.#job.mode === "dropmalformed" ? unfit.map(({ index }) => index) : []);
    this.#linesBefore = before.linesRead;
    this.#malformed = unfit.slice(0, MALFORMED_EXAMPLES);
    this.#malformedCount = unfit.length;
    let piece: unknown;
    let failure: Finding | undefined;
    try {
      const output = cursor.push(kept.shape === "ndjson" ? kept.bytes : kept);
      if (cursor.counts.rowsWritten > before.rowsWritten) piece = this.#format.encode(output);
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      const index = (error.inputLine ?? error.row ?? before.linesRead + 1) - before.linesRead - 1;
      failure = {
        index: indexes?.[index] ?? index,
        fault: plain(error.code === "INVALID_UTF8" ? wrongEncoding("utf-8") : error),
      };
      this.#cursor = undefined;
    }
    const counts = { ...cursor.counts };
    for (const name of Object.keys(counts) as (keyof Counts)[]) counts[name] -= before[name];
    return {
      piece,
      counts,
      malformed: this.#malformed,
      malformedCount: this.#malformedCount,
      failure,
      unseen: this.#watch?.unseen,
    };
  }

  #onMalformed({ line, column }: MalformedRecord): boolean {
    const { mode, watch } = this.#job;
    const type = this.#query.inputColumns.find(({ name }) => name === column)?.type;
    if (column !== undefined && type && watch?.isInferred) throw lateType(column, catalogString(type));
    if (mode === "failfast" || this.#malformed.length < MALFORMED_EXAMPLES) {
      const what = type
        ? `the value of ${quoted(column ?? "")} does not fit ${catalogString(type)}`
        : "the record is not a valid JSON object";
      if (mode === "failfast") throw malformedRecord(what);
      this.#malformed.push({ index: line - this.#linesBefore - 1, fault: plain(malformedRecord(what)) });
    }
    this.#malformedCount++;
    return mode === "permissive";
  }
}

function findingsOf({ faults = new Map() }: Batch): Finding[] {
  const { code, hint } = malformedRecord("");
  return Array.from(faults, ([index, reason]) => ({ index, fault: { code, reason, hint } })).sort(
    (one, other) => one.index - other.index,
  );
}

function plain({ code, reason, hint }: QueryError): Fault {
  return { code, reason, hint };
}
