import { Worker } from "node:worker_threads";
import { BATCH_BYTES, type Batch } from "../batch.js";
import type { FormatChoice } from "../formats/writer.js";
import type { Outcome } from "./batch-runner.js";
import type { Job } from "./job.js";

export interface WorkerSetup {
  readonly job: Job;
  readonly format: FormatChoice;
}

/** A worker sends `"ready"` once, and then one of these for each batch, in order. */
export interface Reply {
  readonly outcome: Outcome;
  /** The batch's memory, sent back to be filled again. */
  readonly spent?: ArrayBuffer;
}

/** Enough that a worker stays busy while the main thread runs a batch of its own. */
const BATCHES_A_WORKER = 3;
const BUFFER_BYTES = 2 * BATCH_BYTES;
const YOUNG_GENERATION_MB = 12;

interface Member {
  readonly worker: Worker;
  readonly waiting: { resolve(outcome: Outcome): void; reject(error: unknown): void }[];
  isReady: boolean;
  hasWorked: boolean;
}

export class WorkerPool {
  readonly #members: Member[];
  readonly #spare: ArrayBuffer[] = [];

  constructor(size: number, setup: WorkerSetup) {
    this.#members = Array.from({ length: size }, () => this.#start(setup));
  }

  get used(): number {
    return this.#members.filter(({ hasWorked }) => hasWorked).length;
  }

  /** Gives `undefined` if every worker is busy or still starting, or if the batch has a line too long to be worth copying. */
  offer(batch: Batch): Promise<Outcome> | undefined {
    const free = this.#members.filter(({ isReady, waiting }) => isReady && waiting.length < BATCHES_A_WORKER);
    const [member] = free.sort((one, other) => one.waiting.length - other.waiting.length);
    if (!member || (batch.shape === "ndjson" && batch.bytes.length > BUFFER_BYTES)) return undefined;
    if (batch.shape === "table") member.worker.postMessage({ ...batch, lines: undefined });
    else {
      const buffer = this.#spare.pop() ?? new ArrayBuffer(BUFFER_BYTES);
      const bytes = new Uint8Array(buffer, 0, batch.bytes.length);
      bytes.set(batch.bytes);
      member.worker.postMessage({ ...batch, lines: undefined, bytes }, [buffer]);
    }
    member.hasWorked = true;
    return new Promise((resolve, reject) => member.waiting.push({ resolve, reject }));
  }

  close(): void {
    for (const { worker } of this.#members) void worker.terminate();
  }

  #start(workerData: WorkerSetup): Member {
    // Every bundle lies in one folder.
    const worker = new Worker(new URL("./worker.js", import.meta.url), {
      workerData,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
    });
    const member: Member = { worker, waiting: [], isReady: false, hasWorked: false };
    worker.on("message", (reply: Reply | "ready") => {
      member.isReady = true;
      if (reply === "ready") return;
      if (reply.spent) this.#spare.push(reply.spent);
      member.waiting.shift()?.resolve(reply.outcome);
    });
    // A worker that cannot start is never ready, and the other threads do its share.
    worker.on("error", (error) => {
      member.isReady = false;
      for (const { reject } of member.waiting.splice(0)) reject(error);
    });
    return member;
  }
}
