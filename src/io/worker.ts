/** The entry point of a worker thread, which compiles the job's query for itself and runs the batches that it is sent. */
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { Batch } from "./batch.js";
import { BatchRunner } from "./execution/batch-runner.js";
import { compileJob } from "./execution/job.js";
import type { Reply, WorkerSetup } from "./execution/worker-pool.js";
import { TableDecoder } from "./formats/decoder.js";
import { loadFormat } from "./formats/writer.js";
import { asBuffer } from "./input/bytes.js";

const port = parentPort as MessagePort;
const { job, format } = workerData as WorkerSetup;
const query = compileJob(job);
const runner = new BatchRunner(job, query, await loadFormat(format, query.columns));

const decoder = new TableDecoder(job.options);
// Decoding may wait for a codec to load, and replies must keep their order.
let answered = Promise.resolve();

port.on("message", (batch: Batch) => {
  answered = answered.then(() => answer(batch));
});
port.postMessage("ready");

async function answer(batch: Batch): Promise<void> {
  const outcome = runner.run(
    batch.shape === "ndjson" ? { ...batch, bytes: asBuffer(batch.bytes) } : await decoder.decode(batch),
    true,
  );
  const reply: Reply = { outcome, spent: batch.shape === "ndjson" ? (batch.bytes.buffer as ArrayBuffer) : undefined };
  const { piece } = outcome;
  // A small Buffer shares its memory with others, so it must be copied.
  const written = piece instanceof Uint8Array && piece.length > Buffer.poolSize ? (piece.buffer as ArrayBuffer) : undefined;
  port.postMessage(
    reply,
    [reply.spent, written].filter((buffer) => buffer !== undefined),
  );
}
