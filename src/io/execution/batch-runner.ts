import { type Fault, malformedRecord, wrongEncoding } from "../../errors/files.js";
import { QueryError } from "../../errors/query-error.js";
import type { Query } from "../../index.js";
import type { CursorSettings } from "../../runtime/driver/batch-cursor.js";
import { ByteCollector } from "../../runtime/driver/collectors.js";
import type { Counts, OutputShape, Shape, SummarisingCursor } from "../../runtime/values/shapes.js";
import type { DecodedBatch } from "../batch.js";
import type { Format } from "../formats/writer.js";
import { firstRecords, withoutRecords } from "./cut-batch.js";
import type { Job } from "./job.js";
import { partitionReader } from "./partitions.js";
import { type Obstacle, RecordCheck } from "./record-check.js";

export const MALFORMED_EXAMPLES = 5;

export type Encoder = Pick<Format, "shape" | "encode">;

/** Something wrong with one record of a batch. */
export interface Finding {
  readonly index: number;
  readonly fault: Fault;
}

/** What came of one batch, as plain data. */
export interface Outcome extends Readonly<Notes> {
  /** The encoded rows, if there are any. They stop short of a failure or an obstacle. */
  readonly piece?: unknown;
  /** The batch's share of a summary, if it was run apart. It counts only once it is merged. */
  readonly part?: object;
  readonly counts: Counts;
  readonly failure?: Finding;
}

/** What is found of a batch's records as they are run. */
interface Notes {
  malformedCount: number;
  malformed: Finding[];
  /** The line that the batch was run up to. The rest is still to do. */
  stop?: { readonly index: number; readonly obstacle: Obstacle };
  /** The first line with records that the query does not see. */
  hidden?: number;
  /** Whether the failure is a record's syntax or encoding, which no other types would change. */
  isBroken?: boolean;
}

/** Runs a job on batches, from any file and in any order: only a `LIMIT` or a summary carries over from one to the next. */
export class BatchRunner {
  readonly #job: Job;
  readonly #query: Query;
  readonly #encoder: Encoder;
  readonly #check: RecordCheck;
  readonly #readPartition: ReturnType<typeof partitionReader>;
  #cursor: SummarisingCursor<Shape, OutputShape> | undefined;
  #batch: DecodedBatch | undefined;
  #linesBefore = 0;
  #spare: ArrayBuffer | undefined;
  #notes: Notes = { malformedCount: 0, malformed: [] };

  /** `before` ran the input so far, for narrower types. */
  constructor(job: Job, query: Query, encoder: Encoder, before?: BatchRunner) {
    this.#job = job;
    this.#query = query;
    this.#encoder = encoder;
    this.#check = new RecordCheck(job, query);
    this.#readPartition = partitionReader(job);
    if (before === undefined) return;
    if (before.#cursor) this.#open("ndjson", before.#cursor);
  }

  get finished(): boolean {
    return this.#cursor?.finished ?? false;
  }

  /** `isApart` leaves this runner's summary as it is, for a batch that may come out of turn or be run again. */
  run(batch: DecodedBatch, isApart: boolean): Outcome {
    if (batch.shape === "vectors" && batch.unreadable)
      return { ...this.#push(batch, isApart), failure: { index: 0, fault: plain(batch.unreadable) }, isBroken: true };
    const [unfit] = this.#job.mode === "failfast" ? findingsOf(batch) : [];
    const outcome = this.#push(unfit ? firstRecords(batch, unfit.index) : batch, isApart);
    const { failure, isBroken } = outcome;
    if (!failure) return unfit && !outcome.stop && !this.finished ? { ...outcome, failure: unfit, isBroken: true } : outcome;
    if (this.#query.summarises) return outcome;
    // The rows before a failure are run again and written, so that output does not depend on where batches end.
    return { ...this.#push(firstRecords(batch, failure.index), isApart), failure, isBroken };
  }

  /** Takes back a piece of NDJSON that has been written, to put the next in its memory. */
  reuse(piece: Uint8Array<ArrayBuffer>): void {
    this.#spare = piece.buffer;
  }

  merge(part: object): void {
    this.#cursor?.merge(part);
  }

  /** The encoded rows that were waiting for the end of the input, each piece with their number. */
  *finish(): Generator<{ piece: unknown; rows: number }> {
    if (!this.#query.summarises) return;
    const cursor = this.#cursor ?? this.#open("columns");
    let written = cursor.counts.rowsWritten;
    for (const output of cursor.finishInPieces()) {
      const rows = cursor.counts.rowsWritten - written;
      written += rows;
      if (rows > 0) yield { piece: this.#encoder.encode(output), rows };
    }
  }

  #open(from: Shape, after?: object): SummarisingCursor<Shape, OutputShape> {
    const collect = (): ByteCollector => {
      const room = this.#spare ?? new ArrayBuffer(0);
      this.#spare = undefined;
      return new ByteCollector(room);
    };
    const settings: CursorSettings = {
      now: this.#job.now,
      after,
      check: (text, line) => this.#judge(text, line),
      collect: this.#encoder.shape === "ndjson" ? collect : undefined,
    };
    this.#cursor = this.#query.open(from, this.#encoder.shape, settings) as SummarisingCursor<Shape, OutputShape>;
    return this.#cursor;
  }

  #push(batch: DecodedBatch, isApart: boolean): Outcome {
    const cursor = this.#cursor ?? this.#open(batch.shape);
    const before = { ...cursor.counts };
    const unfit = findingsOf(batch);
    const { kept, indexes } = withoutRecords(batch, this.#job.mode === "dropmalformed" ? unfit.map(({ index }) => index) : []);
    const notes: Notes = { malformedCount: 0, malformed: [] };
    this.#batch = batch;
    this.#linesBefore = before.linesRead;
    this.#notes = notes;
    let result: Pick<Outcome, "piece" | "part" | "failure"> = {};
    try {
      cursor.fileName = batch.file?.url ?? "";
      if (this.#readPartition) cursor.partition = this.#readPartition(batch.file?.partition ?? []);
      const input = kept.shape === "ndjson" ? kept.bytes : kept;
      if (isApart && this.#query.summarises) result = { part: cursor.pushApart(input) };
      else {
        const output = cursor.push(input);
        if (cursor.counts.rowsWritten > before.rowsWritten) result = { piece: this.#encoder.encode(output) };
      }
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      const index = (error.inputLine ?? error.row ?? before.linesRead + 1) - before.linesRead - 1;
      notes.isBroken ||= error.code === "INVALID_UTF8" || error.code === "LIMIT_EXCEEDED";
      const fault = plain(error.code === "INVALID_UTF8" ? wrongEncoding("utf-8", true) : error);
      result = { failure: { index: indexes?.[index] ?? index, fault } };
    }
    const counts = { ...cursor.counts };
    for (const name of Object.keys(counts) as (keyof Counts)[]) counts[name] -= before[name];
    const reached = unfit.filter(({ index }) => index < (notes.stop?.index ?? Number.POSITIVE_INFINITY));
    const malformed = [...reached.slice(0, MALFORMED_EXAMPLES), ...notes.malformed].sort((one, other) => one.index - other.index);
    return { ...notes, ...result, counts, malformed, malformedCount: notes.malformedCount + reached.length };
  }

  /** Whether to keep a line that the scanner does not vouch for. */
  #judge(text: string, line: number): boolean | "stop" {
    const [notes, batch, index] = [this.#notes, this.#batch, line - this.#linesBefore - 1];
    const obstacle = this.#check.obstacleIn(text, batch?.shape === "ndjson" && batch.isSplit === true);
    if (obstacle) {
      notes.stop = { index, obstacle };
      return "stop";
    }
    if (notes.hidden === undefined && this.#check.hidesRecords(text)) notes.hidden = index;
    const fault = batch?.faults?.has(index) ? undefined : this.#check.faultIn(text);
    if (!fault) return true;
    if (this.#job.mode === "failfast") {
      notes.isBroken = !fault.isMisfit;
      throw fault.error();
    }
    if (notes.malformedCount++ < MALFORMED_EXAMPLES) notes.malformed.push({ index, fault: plain(fault.error()) });
    return this.#job.mode === "permissive";
  }
}

function findingsOf({ faults }: DecodedBatch): Finding[] {
  if (!faults?.size) return [];
  const { code, hint } = malformedRecord("");
  return Array.from(faults, ([index, reason]) => ({ index, fault: { code, reason, hint } })).sort(
    (one, other) => one.index - other.index,
  );
}

function plain({ code, reason, hint }: Fault): Fault {
  return { code, reason, hint };
}
