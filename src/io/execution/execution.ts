import type { Column } from "../../compiler/query.js";
import { FileError, type FilePlace, lateConflict, lateField, lateType, placeInFile } from "../../errors/files.js";
import { QueryError, quoted } from "../../errors/query-error.js";
import { catalogString } from "../../types/data-type.js";
import { BATCH_BYTES } from "../batch.js";
import type { Reader } from "../formats/reader.js";
import type { Change } from "../inference/changes.js";
import type { Settings } from "../options.js";
import { LATE } from "../waiting.js";
import { BatchRunner, type Encoder } from "./batch-runner.js";
import type { Guess, PreparedJob } from "./job.js";
import { Schedule, type Threading } from "./schedule.js";
import { Tally } from "./tally.js";

/** How much of a pipe is kept, so that a run on it can start over. */
const MOST_REMEMBERED_BYTES = 32 * BATCH_BYTES;
/** Each start reads this many times as far for types as the last one came, so that all the starts cost little more than one. */
const LOOK_AHEAD_FACTOR = 3;

/** Where the result goes. */
export interface Target<Format extends Encoder> {
  /** Whether what has been written can be thrown away. */
  readonly isDraft: boolean;
  /** What a header fixes of the columns, once it is out. */
  readonly fixes?: "names" | "types";
  /** Set if the pieces are NDJSON, which nothing holds on to once the next is asked for. */
  readonly givesBackPieces?: boolean;
  readonly threading?: Threading;
  formatFor(columns: readonly Column[]): Promise<Format>;
}

/** Ends `pieces` when all that it has given must be thrown away. The next call starts from the first record. */
export const START_OVER = Symbol("start over");

/** Where a pass over the input ended early: at a record that widens the types, or at a failure. */
interface Halt {
  readonly place: FilePlace;
  readonly failure?: FileError;
}

/** Runs a job to the end of its input. Types that prove too narrow are widened, and it starts over if it can, or else goes on. */
export class Execution<Format extends Encoder> {
  prepared: PreparedJob;
  tally: Tally;
  threads = 1;
  readonly #reader: Reader;
  readonly #settings: Settings;
  readonly #target: Target<Format>;
  #hasWarnedOfChange = false;

  constructor(prepared: PreparedJob, reader: Reader, settings: Settings, target: Target<Format>) {
    this.prepared = prepared;
    this.tally = new Tally(prepared.job.mode);
    this.#reader = reader;
    this.#settings = settings;
    this.#target = target;
  }

  /** The encoded result in order, with `LATE` wherever the input stalls. */
  async *pieces(): AsyncGenerator<{ piece: unknown; format: Format } | typeof LATE | typeof START_OVER> {
    let before: BatchRunner | undefined;
    for (;;) {
      const { job, query } = this.prepared;
      const format = await this.#target.formatFor(query.columns);
      const runner = inSummary(() => new BatchRunner(job, query, format, before));
      const halt = yield* this.#runUntilHalt(runner, format);
      if (!halt) return yield* this.#finish(runner, format);
      const hasOutput = this.tally.counts.rowsWritten > 0;
      const goesOn = await this.#recover(halt);
      before = goesOn ? runner : undefined;
      if (!goesOn && hasOutput) return yield START_OVER;
    }
  }

  get #canStartOver(): boolean {
    return this.prepared.feed.canRewind && (this.#target.isDraft || this.tally.counts.rowsWritten === 0);
  }

  async *#runUntilHalt(
    runner: BatchRunner,
    format: Format,
  ): AsyncGenerator<{ piece: unknown; format: Format } | typeof LATE, Halt | undefined> {
    const { feed, guess } = this.prepared;
    const schedule = new Schedule(this.prepared, runner, this.#target.threading);
    try {
      for await (const done of schedule.outcomes()) {
        this.#settings.signal?.throwIfAborted();
        if (done === LATE) {
          yield LATE;
          continue;
        }
        const { piece, part, failure, stop, isBroken } = done.outcome;
        const place = this.tally.add(done);
        if (!guess || !this.#canStartOver || this.tally.bytes > MOST_REMEMBERED_BYTES) feed.forgetPast();
        this.#settings.onProgress?.(this.#reader.progress);
        if (part) inSummary(() => runner.merge(part));
        if (piece !== undefined) yield { piece, format };
        if (piece && this.#target.givesBackPieces) runner.reuse(piece as Uint8Array<ArrayBuffer>);
        if (!place || stop?.obstacle === "crowded") continue;
        const error = failure && new FileError(place.file, { ...failure.fault, ...place });
        if (error && (isBroken || !guess || !this.#canStartOver)) throw error;
        return { place, failure: error };
      }
      return undefined;
    } catch (error) {
      throw this.tally.locate(error);
    } finally {
      this.threads = Math.max(this.threads, schedule.threadsUsed);
    }
  }

  *#finish(runner: BatchRunner, format: Format): Generator<{ piece: unknown; format: Format }> {
    const pieces = runner.finish();
    for (let next = inSummary(() => pieces.next()); !next.done; next = inSummary(() => pieces.next())) {
      this.#settings.signal?.throwIfAborted();
      this.tally.counts.rowsWritten += next.value.rows;
      yield { piece: next.value.piece, format };
    }
    const remarks = this.tally.counts.rowsRead > 0 ? this.prepared.remarks() : [];
    for (const warning of [...this.tally.warnings(), ...remarks]) this.#settings.warn(warning);
  }

  /** Compiles again for wider types. Returns whether to go on from where the feed stands, rather than start over. */
  async #recover({ place, failure }: Halt): Promise<boolean> {
    const earlier = this.prepared;
    const guess = earlier.guess as Guess;
    if (failure) await this.#widenPastFailure(guess, failure);
    else if (this.#canStartOver) {
      const near = await guess.widen({ mayRewind: true });
      this.prepared = near.prepared;
      if (!near.mustRewind && readsTheSame(earlier, near.prepared)) return true;
      this.prepared = (await guess.widen({ bytes: LOOK_AHEAD_FACTOR * this.tally.bytes + 1, mayRewind: true })).prepared;
    } else {
      await this.#widenInPlace(guess, place);
      return true;
    }
    await earlier.feed.rewind();
    this.tally = new Tally(earlier.job.mode);
    return false;
  }

  /** A query may fail on a value only because of the type that it was read as, so the rest of the input has its say first. */
  async #widenPastFailure(guess: Guess, failure: FileError): Promise<void> {
    const earlier = this.prepared;
    await earlier.feed.rewind();
    const widened = await guess.widen({ bytes: Number.POSITIVE_INFINITY, mayRewind: true }).catch((error) => {
      throw error instanceof QueryError ? failure : error;
    });
    if (readsTheSame(earlier, widened.prepared)) throw failure;
    this.prepared = widened.prepared;
  }

  async #widenInPlace(guess: Guess, place: FilePlace): Promise<void> {
    const earlier = this.prepared;
    const fixes = this.tally.counts.rowsWritten > 0 ? this.#target.fixes : undefined;
    const failAt = (error: QueryError): FileError => new FileError(place.file, { ...error, ...place });
    // Under a header, only the one record is learnt from, so that a failure names the line that causes it.
    const { prepared } = await guess.widen({ bytes: fixes ? 1 : undefined, mayRewind: false }).catch((error) => {
      throw error instanceof QueryError && !(error instanceof FileError) ? failAt(lateConflict(error)) : error;
    });
    this.prepared = prepared;
    if (readsTheSame(earlier, prepared)) return;
    const change = guess.shownBy(prepared, this.tally.bytes);
    const broken = fixes && brokenHeader(earlier.query.columns, prepared.query.columns, fixes, change);
    if (broken) throw failAt(broken);
    if (!change || this.#hasWarnedOfChange || (this.tally.counts.rowsWritten === 0 && !prepared.query.summarises)) return;
    this.#hasWarnedOfChange = true;
    const advice = prepared.feed.canReopen ? "-o or --schema gives" : "--schema gives";
    this.#settings.warn(
      `from ${placeInFile(place)}, ${describe(change)}, and the rows before were read without that; ${advice} one schema throughout`,
    );
  }
}

function readsTheSame(one: PreparedJob, other: PreparedJob): boolean {
  return one.guess?.signature === other.guess?.signature;
}

function brokenHeader(
  before: readonly Column[],
  after: readonly Column[],
  fixes: "names" | "types",
  change: Change | boolean,
): QueryError | undefined {
  const added = after.find(({ name }, index) => name !== before[index]?.name);
  const retyped = before.find((column, index) => fixes === "types" && JSON.stringify(column) !== JSON.stringify(after[index]));
  if (typeof change === "object" && change.from === undefined && (added || retyped)) return lateField(change.path.join("."));
  return added ? lateField(added.name) : retyped && lateType(retyped.name, catalogString(retyped.type));
}

function describe(change: Change | true): string {
  if (change === true) return "a field that was null has a type";
  const name = quoted(change.path.join("."));
  return change.from === undefined ? `there is a new field ${name}` : `${name} is read as ${change.to}, not ${change.from}`;
}

/** A group or a sorted row has no place in the input. */
function inSummary<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof QueryError ? new FileError("the summary", error) : error;
  }
}
