import { availableParallelism } from "node:os";
import type { Batch, SourcedBatch } from "../batch.js";
import type { FormatChoice } from "../formats/writer.js";
import { LATE, Lookahead, within } from "../waiting.js";
import type { BatchRunner, Outcome } from "./batch-runner.js";
import type { PreparedJob } from "./job.js";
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

interface Task extends SourcedBatch {
  readonly outcome: Promise<Outcome>;
  isDone: boolean;
}

/** Shares batches between this thread and its workers, and gives their outcomes in the input's order. */
export class Schedule {
  readonly #prepared: PreparedJob;
  readonly #runner: BatchRunner;
  readonly #threading: Threading | undefined;
  #threads = 1;
  readonly #tasks: Task[] = [];
  #pool: WorkerPool | undefined;
  readonly #startTime = performance.now();
  #workMilliseconds = 0;

  constructor(prepared: PreparedJob, runner: BatchRunner, threading?: Threading) {
    this.#prepared = prepared;
    this.#runner = runner;
    // Only one thread can count rows up to a LIMIT.
    this.#threading = prepared.query.hasLimit ? undefined : threading;
  }

  get threadsUsed(): number {
    return 1 + (this.#pool?.used ?? 0);
  }

  /** Gives `LATE` when the input has stalled and all that came before is out. */
  async *outcomes(): AsyncGenerator<Done | typeof LATE> {
    const input = new Lookahead(this.#prepared.batches);
    try {
      while (!this.#runner.finished) {
        // A failure to read is thrown by the second wait, after the outcomes that come before it.
        const soon = await within(STALL_MILLISECONDS, input.peek()).catch(() => undefined);
        if (soon === LATE || soon === undefined) yield* this.#take(0);
        if (soon === LATE) yield LATE;
        const next = await input.peek();
        if (next === undefined) return;
        input.advance();
        await this.#start(next);
        yield* this.#take(IN_FLIGHT_A_THREAD * this.#threads);
      }
    } finally {
      input.close();
      this.#pool?.close();
    }
  }

  async #start(next: SourcedBatch): Promise<void> {
    await this.#addWorkersIfDue(next.batch);
    const shared = this.#pool?.offer(next.batch);
    const start = performance.now();
    const task: Task = { ...next, outcome: shared ?? Promise.resolve(this.#runner.run(next.batch)), isDone: !shared };
    this.#workMilliseconds += performance.now() - start;
    const finish = (): void => {
      task.isDone = true;
    };
    shared?.then(finish, finish);
    this.#tasks.push(task);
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
      const [{ source, batch, outcome }] = this.#tasks.splice(0, 1);
      yield { source, batch, outcome: await outcome };
    }
  }
}
