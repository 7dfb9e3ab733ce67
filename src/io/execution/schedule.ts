import { availableParallelism } from "node:os";
import { BATCH_BYTES, type Batch, type SourcedBatch, withFile } from "../batch.js";
import { TableDecoder } from "../formats/decoder.js";
import type { FormatChoice } from "../formats/writer.js";
import { LATE, within } from "../waiting.js";
import type { BatchRunner, Outcome } from "./batch-runner.js";
import { linesFrom } from "./cut-batch.js";
import { ownFunctionIn, type PreparedJob } from "./job.js";
import type { Obstacle } from "./record-check.js";
import type { WorkerPool } from "./worker-pool.js";

export interface Done extends SourcedBatch {
  readonly outcome: Outcome;
}

export interface Threading {
  readonly threads: number | undefined;
  readonly format: FormatChoice;
}

/** Each thread has a heap of its own. These many keep the process under 300 MB; JSON needs least, since it stays as bytes. */
const MAX_DEFAULT_THREADS = { jsonToJson: 4, other: 2 };
/** A worker takes about this long to start, so shorter work is not worth sharing. */
const WORK_BEFORE_SHARING_MILLISECONDS = 60;
const STALL_MILLISECONDS = 100;
const IN_FLIGHT_A_THREAD = 4;
const ROOM_BYTES = 2 * BATCH_BYTES;

interface Task extends SourcedBatch {
  readonly outcome: Promise<Outcome>;
  /** Where its lines are kept, to be used again. */
  readonly room?: Buffer;
  isDone: boolean;
}

/** Shares batches between this thread and its workers, and gives their outcomes in the input's order. */
export class Schedule {
  readonly #prepared: PreparedJob;
  readonly #runner: BatchRunner;
  readonly #decoder: TableDecoder;
  readonly #threading: Threading | undefined;
  #threads = 1;
  readonly #tasks: Task[] = [];
  readonly #spareRooms: Buffer[] = [];
  #obstacle: Obstacle | undefined;
  #pool: WorkerPool | undefined;
  readonly #startTime = performance.now();
  #workMilliseconds = 0;

  constructor(prepared: PreparedJob, runner: BatchRunner, threading?: Threading) {
    this.#prepared = prepared;
    this.#runner = runner;
    this.#decoder = new TableDecoder(prepared.job.options);
    // Only one thread can count rows up to a LIMIT.
    this.#threading = prepared.query.hasLimit || ownFunctionIn(prepared.job) !== undefined ? undefined : threading;
  }

  get threadsUsed(): number {
    return 1 + (this.#pool?.used ?? 0);
  }

  /**
   * Gives `LATE` when the input has stalled and all that came before is out. It ends early after a record that widens the types,
   * which the feed then has next.
   */
  async *outcomes(): AsyncGenerator<Done | typeof LATE> {
    const { feed } = this.#prepared;
    try {
      while (!this.#runner.finished && this.#obstacle !== "wider") {
        this.#obstacle = undefined;
        // A failure to read is thrown by the second wait, after the outcomes that come before it.
        const soon = await within(STALL_MILLISECONDS, feed.peek()).catch(() => undefined);
        if (soon === LATE || soon === undefined) yield* this.#take(0);
        if (this.#obstacle) continue;
        if (soon === LATE) yield LATE;
        const next = await feed.peek();
        if (next === undefined) return;
        feed.advance();
        await this.#start(next);
        yield* this.#take(IN_FLIGHT_A_THREAD * this.#threads);
      }
    } finally {
      this.#pool?.close();
    }
  }

  async #start({ source, batch }: SourcedBatch): Promise<void> {
    await this.#addWorkersIfDue(batch);
    const placed = withFile({ source, batch });
    const shared = this.#pool?.offer(placed);
    const start = performance.now();
    const outcome = shared ?? Promise.resolve(this.#runner.run(await this.#decoder.decode(placed), this.#tasks.length > 0));
    this.#workMilliseconds += performance.now() - start;
    const waits = shared !== undefined || this.#tasks.length > 0;
    const task: Task = { source, ...(waits ? this.#kept(batch) : { batch }), outcome, isDone: !shared };
    const finish = (): void => {
      task.isDone = true;
    };
    shared?.then(finish, finish);
    this.#tasks.push(task);
  }

  /** Lines that wait for their turn may have to be run again, after later reads have overwritten them. */
  #kept(batch: Batch): Pick<Task, "batch" | "room"> {
    if (batch.shape !== "ndjson") return { batch };
    if (batch.bytes.length > ROOM_BYTES) return { batch: { ...batch, bytes: Buffer.from(batch.bytes) } };
    const room = this.#spareRooms.pop() ?? Buffer.allocUnsafeSlow(ROOM_BYTES);
    return { batch: { ...batch, bytes: room.subarray(0, batch.bytes.copy(room)) }, room };
  }

  async #addWorkersIfDue({ shape }: Batch): Promise<void> {
    if (this.#pool || !this.#threading) return;
    const { threads, format } = this.#threading;
    // Where the time goes on reading or writing, more threads would only add copying.
    const isBottleneck =
      this.#workMilliseconds > Math.max(WORK_BEFORE_SHARING_MILLISECONDS, (performance.now() - this.#startTime) / 3);
    if (threads === undefined ? !isBottleneck : threads === 1 || this.#workMilliseconds === 0) return;
    const isJsonToJson = shape === "ndjson" && (format.name === "ndjson" || format.name === "json");
    this.#threads = threads ?? Math.min(availableParallelism(), MAX_DEFAULT_THREADS[isJsonToJson ? "jsonToJson" : "other"]);
    const { WorkerPool } = await import("./worker-pool.js");
    this.#pool = new WorkerPool(this.#threads - 1, { job: this.#prepared.job, format });
  }

  /** Gives what is done at the front, and waits until at most `mayRemain` tasks are left. */
  async *#take(mayRemain: number): AsyncGenerator<Done> {
    while (this.#tasks.length > mayRemain || this.#tasks[0]?.isDone) {
      const [{ source, batch, room, outcome: promised }] = this.#tasks.splice(0, 1);
      const outcome = await promised;
      if (outcome.stop && batch.shape === "ndjson") {
        const later = this.#tasks.splice(0).map(({ source, batch }) => ({ source, batch }));
        this.#prepared.feed.putBack([{ source, batch: linesFrom(batch, outcome.stop.index) }, ...later]);
        this.#obstacle = outcome.stop.obstacle;
        if (this.#obstacle === "crowded") this.#prepared.feed.expectCrowdedLines();
      }
      yield { source, batch, outcome };
      if (room) this.#spareRooms.push(room);
    }
  }
}
